//! Names for variables that say what they prove: `a` for `A`, `na` for `(¬ A)`, `f` for a function.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::formula::{Formula, Formulas, Shape};

/// The reserved words that an atom could turn into.
const KEYWORDS: [&str; 4] = ["lambda", "let", "forall", "exists"];

/// The names in scope. None hides another, nor an atom, since from stage 4 on those share a scope.
pub(super) struct Names<'a> {
    formulas: &'a Formulas,
    taken: FxHashSet<String>,
    /// For each stem, how many of its numbered names are known to be taken.
    counts: FxHashMap<String, usize>,
    /// Each name given out and still in scope, with its stem and that stem's count before.
    scope: Vec<(String, String, usize)>,
}

impl<'a> Names<'a> {
    pub fn new(formulas: &'a Formulas, taken: impl Iterator<Item = &'a str>) -> Self {
        let atoms = formulas.iter().filter_map(|(_, shape)| match shape {
            Shape::Atom(name) => Some(name.as_str()),
            _ => None,
        });
        let taken = taken.chain(atoms).chain(KEYWORDS).map(String::from).collect();
        Self { formulas, taken, counts: FxHashMap::default(), scope: Vec::new() }
    }

    /// Brings a new name for a proof of `formula` into scope.
    pub fn enter(&mut self, formula: Formula) -> String {
        let choices = self.choices(formula);
        let stem = choices[0].trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
        let count = self.counts.entry(stem.clone()).or_insert(1);
        let before = *count;
        let mut choices = choices.into_iter();
        let name = loop {
            let name = choices.next().unwrap_or_else(|| {
                *count += 1;
                format!("{stem}{count}")
            });
            if self.taken.insert(name.clone()) {
                break name;
            }
        };
        self.scope.push((name.clone(), stem, before));
        name
    }

    /// Ends the scope of the newest name.
    pub fn leave(&mut self) {
        if let Some((name, stem, count)) = self.scope.pop() {
            self.taken.remove(&name);
            self.counts.insert(stem, count);
        }
    }

    fn choices(&self, formula: Formula) -> Vec<String> {
        let letters: &[&str] = match *self.formulas.shape(formula) {
            Shape::Atom(ref atom) => match word(atom) {
                Some(word) if word == *atom => return vec![format!("h{word}")],
                Some(word) => return vec![word],
                None => &["x", "y", "z"],
            },
            Shape::False => &["absurd"],
            Shape::And(..) => &["p", "q", "r"],
            Shape::Or(..) => &["d", "e"],
            Shape::Implies(_, b) if !self.formulas.is_false(b) => &["f", "g", "h"],
            Shape::Implies(a, _) => match self.negated_atom(a) {
                Some(name) => return vec![name],
                None => &["n", "m", "k"],
            },
        };
        // Keep `p` for a proof of `P`, if there is such an atom.
        let free = letters.iter().filter(|letter| !self.taken.contains(&letter.to_uppercase()));
        let spare = matches!(self.formulas.shape(formula), Shape::And(..)).then_some("both");
        let choices: Vec<_> = free.copied().chain(spare).map(String::from).collect();
        if choices.is_empty() { vec!["h".into()] } else { choices }
    }

    /// `na` for a refutation of `A`, and `nna` for one of `(¬ A)`.
    fn negated_atom(&self, refuted: Formula) -> Option<String> {
        let (prefix, atom) = match *self.formulas.shape(refuted) {
            Shape::Implies(a, b) if self.formulas.is_false(b) => ("nn", a),
            _ => ("n", refuted),
        };
        let Shape::Atom(atom) = self.formulas.shape(atom) else { return None };
        let word = word(atom)?;
        Some(if word.len() > 2 {
            format!("{}{word}", "not-".repeat(prefix.len()))
        } else {
            format!("{prefix}{word}")
        })
    }
}

/// The atom in lower case, if that is sure to be a short, plain name.
fn word(atom: &str) -> Option<String> {
    let plain = atom.starts_with(|c: char| c.is_ascii_alphabetic())
        && atom.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    (plain && atom.len() <= 12).then(|| atom.to_ascii_lowercase())
}
