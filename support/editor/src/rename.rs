//! Renaming a variable that cannot be written, to the name that goals and errors show for it.

use proust_base::{Command, Hidden, Name, Token};

use crate::document::{Document, Place};
use crate::words::{Role, Words};

/// Stretches of a text that do not overlap, and what to put in each.
pub type Edits = Vec<(Place, String)>;

/// What to call the renaming, and its edits. The spans of `hidden` count from byte `start` of `document`.
pub fn unhide(
    document: &Document,
    command: &Command,
    hidden: &Hidden,
    start: usize,
) -> Option<(String, Edits)> {
    let Hidden { written, shown, .. } = *hidden;
    let binder = hidden.bound_at.or(hidden.hider_at.filter(|_| hidden.hidden_by == 1))?.range();
    let binder = start + binder.start..start + binder.end;
    let words = Words::around(document, command, binder.start);
    // What an unquote has brought in is written elsewhere.
    words.words.iter().find(|word| word.place == binder && word.role == Role::Binder)?;
    let mut edits = rename(&words, &binder, shown)?;
    if hidden.bound_at.is_some() {
        return Some((format!("rename the hidden {written} to {shown}"), edits));
    }
    // An earlier command binds it, so it is the newer variable that gives way.
    let meant =
        words.words.iter().filter(|it| it.role == Role::Other && it.token == Token::Name(shown));
    edits.extend(meant.map(|word| (word.place.clone(), written.to_string())));
    Some((format!("swap the names {written} and {shown}"), edits))
}

/// `None` if another binder would capture the new name.
fn rename(words: &Words, binder: &Place, new: Name) -> Option<Edits> {
    let role = Role::Bound(binder.clone());
    let uses = words.words.iter().filter(|word| word.role == role).map(|word| &word.place);
    let is_captured = |place: &Place| words.binders_at(place.start).any(|it| it.name == new);
    let all = uses.clone().chain([binder]).map(|place| (place.clone(), new.to_string()));
    (!uses.clone().any(is_captured)).then(|| all.collect())
}

/// The bytes `within` of `text`, with the `edits`, which all lie there.
pub fn edited(text: &str, within: Place, edits: &Edits) -> String {
    let mut edits: Vec<_> = edits.iter().collect();
    edits.sort_by_key(|(place, _)| place.start);
    let (mut result, mut done) = (String::new(), within.start);
    for (place, new) in edits {
        result.extend([&text[done..place.start], new]);
        done = place.end;
    }
    result + &text[done..within.end]
}
