//! The declarations and helpers at the top of the text: only those that the file needs.

use proust_base::Form;
use rustc_hash::FxHashSet;

use crate::item::Part;
use crate::target::{Snippet, Target};

/// What one file needs of its target.
pub struct Prelude {
    pub snippets: Vec<&'static Snippet>,
    /// The target's words that the file uses, which no name of the user's may hide.
    pub words: FxHashSet<&'static str>,
}

impl Prelude {
    pub fn new(target: &dyn Target, parts: &[Part]) -> Prelude {
        let mut words = FxHashSet::default();
        for item in parts.iter().flatten() {
            item.body.walk(&mut |term| {
                words.extend(target.word(term.form()));
                if let Form::ExistsElim(Some(ty), ..) = term.form() {
                    words.extend(target.word(&Form::Ann(term.clone(), ty.clone())));
                }
            });
            words.extend(target.helper(item));
        }
        let mut snippets = Vec::new();
        for snippet in target.snippets().iter().rev() {
            if snippet.gives.iter().any(|word| words.contains(word)) {
                words.extend(snippet.gives.iter().chain(snippet.needs));
                snippets.push(snippet);
            }
        }
        snippets.reverse();
        Prelude { snippets, words }
    }
}
