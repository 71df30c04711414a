//! "Did you mean …?"

use crate::{Constant, Context, Name};

/// So that a huge file with many errors does not compare every name with every other.
const MOST_CANDIDATES: usize = 2000;
const LONGEST_WORD: usize = 60;

/// The candidate that `word` is most likely a slip for, among equals one that starts as it
/// does, and then the earliest.
pub fn nearest<'c>(word: &str, candidates: impl Iterator<Item = &'c str>) -> Option<&'c str> {
    let length = word.chars().count();
    if length > LONGEST_WORD {
        return None;
    }
    let most_edits = if length < 3 { 0 } else { length.div_ceil(4).min(3) };
    let word_in_lower_case = word.to_lowercase();
    candidates
        .take(MOST_CANDIDATES)
        .filter(|&other| other != word && other.chars().count().abs_diff(length) <= most_edits)
        .map(|other| (strsim::osa_distance(&word_in_lower_case, &other.to_lowercase()), other))
        .filter(|(edits, _)| *edits <= most_edits)
        .min_by_key(|(edits, other)| (*edits, other.chars().next() != word.chars().next()))
        .map(|(_, other)| other)
}

/// The names that the stage in use predefines.
pub(crate) fn predefined(cx: &Context) -> impl Iterator<Item = Name> {
    let names = Constant::ALL.iter().copied().map(Name::of);
    names.filter(|name| cx.stage().free_name(*name, false).is_some())
}
