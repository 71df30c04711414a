//! The words that differ between the languages that can be written.

use proust_base::{Form, Verdict};

use crate::item::{Item, Part};

/// A language to write.
pub trait Target {
    /// The lines that every file starts with.
    fn header(&self) -> &'static str;

    /// Everything that a file may need before its first item, each after what it needs.
    fn snippets(&self) -> &'static [Snippet];

    /// Adds to the terms of `part` what the language needs to be told, and Proust does not.
    fn prepare(&self, _part: &mut Part) {}

    /// What to tell the user about an item on which the kernel gave `verdict`.
    fn caveat(&self, verdict: Verdict) -> Option<&'static str>;

    /// A word of the prelude that `item` needs, besides those of its forms.
    fn helper(&self, _item: &Item) -> Option<&'static str> {
        None
    }

    /// The name or symbol that `form` is written with, if it has one.
    fn word(&self, form: &Form) -> Option<&'static str>;

    /// The words for `λ`, `∀` and `->`.
    fn punctuation(&self) -> &'static Punctuation;

    /// `name` in the characters that the language allows. It may still be a keyword.
    fn spell(&self, name: &str) -> String;

    /// Whether the language keeps `word` for itself.
    fn is_keyword(&self, word: &str) -> bool;

    /// The line that opens the module of this number, and the line that closes it.
    fn module(&self, number: usize) -> (String, Option<String>);

    /// One line of text as a comment.
    fn comment(&self, line: &str) -> String;
}

/// The words of the forms that both languages arrange alike.
pub struct Punctuation {
    /// Before and after the variables of a `λ`.
    pub lambda: (&'static str, &'static str),
    /// Before and after the variables of a `∀`.
    pub forall: (&'static str, &'static str),
    pub arrow: &'static str,
    pub universe: &'static str,
}

/// A few lines of the prelude.
pub struct Snippet {
    /// The words that it brings into scope or sets up.
    pub gives: &'static [&'static str],
    /// The words of earlier snippets that it uses.
    pub needs: &'static [&'static str],
    pub text: &'static str,
}
