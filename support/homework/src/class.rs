//! Telling a folder or zip file of a whole class from one student's.
//!
//! An LMS's names settle it. Without them it is a guess from the names of the items inside, which
//! `grade` announces and `--no-split` overrules.

use std::collections::{BTreeMap, BTreeSet};

use crate::lms::Label;
use crate::unpack::{Piece, is_zip};

/// Words that say what an item is, and not whose.
const ABOUT_WORK: &str = "answers assignment attempt backup browser code copy download draft electives \
    examples exercises final first fixed handout homework hw last latest main master mine my new \
    old older part proof proofs proust rust second site solution solutions src stage tests try v \
    version web week work";

/// The items that are the students' in `whole`, if it holds a class. It is less likely to if it
/// was named `among_others`.
pub fn items(whole: &Piece, among_others: bool) -> Option<Vec<Piece>> {
    let files = whole.names();
    let mut wrapper = String::new();
    loop {
        // Each item at the top, and whether it may hold a copy of the homework.
        let mut items = BTreeMap::<&str, bool>::new();
        for file in files.iter().filter_map(|file| file.strip_prefix(&wrapper)) {
            let item = file.split_once('/').map_or(file, |(folder, _)| folder);
            let is_answer = [".rs", ".proust"].iter().any(|end| file.ends_with(end));
            *items.entry(item).or_default() |= is_zip(file) || is_answer && item != file;
        }
        // Brightspace's table of contents.
        items.remove("index.html");
        let piece = |item: &str| whole.inner(&format!("{wrapper}{item}"));
        let all = || Some(items.keys().map(|item| piece(item)).collect());
        match Vec::from_iter(items.keys().copied())[..] {
            ref names if names.iter().any(|it| is_of_a_handout(it)) => return None,
            [only] if Label::of(only).is_none() && !is_zip(only) => wrapper += &format!("{only}/"),
            // A download that was put in a folder.
            [only]
                if whole.path.is_dir()
                    && let Some(inner) = self::items(&piece(only), among_others)
                    && are_from_an_lms(&inner.iter().map(Piece::name).collect::<Vec<_>>()) =>
            {
                return Some(inner);
            }
            ref names if are_from_an_lms(names) => return all(),
            _ => {
                let holders = items.iter().filter(|it| *it.1).map(|it| *it.0);
                let by_owner: BTreeMap<_, _> =
                    holders.filter_map(|it| Some((owner(it)?, it))).collect();
                return match Vec::from_iter(by_owner.into_values())[..] {
                    [] | [_] => None,
                    // Two versions, or a handout and the site's download.
                    [a, b] if among_others || has_code(&piece(a)) != has_code(&piece(b)) => None,
                    _ => all(),
                };
            }
        }
    }
}

/// Whether these are the names in a download from an LMS.
pub fn are_from_an_lms(names: &[impl AsRef<str>]) -> bool {
    let labels: Vec<_> = names.iter().filter_map(|it| Label::of(it.as_ref())).collect();
    let owners: BTreeSet<_> = labels.iter().map(Label::owner).collect();
    2 * labels.len() > names.len() && (owners.len() > 1 || labels.iter().any(|it| it.is_sure))
}

fn is_of_a_handout(item: &str) -> bool {
    let stage = item.strip_prefix("stage").and_then(|it| it.split_once('-'));
    let is_crate =
        stage.is_some_and(|(number, _)| number.parse::<u8>().is_ok()) && !item.contains('.');
    is_crate || ["Cargo.toml", "proofs"].contains(&item)
}

/// What is left of a name without the words about work, and the numbers after those.
fn owner(name: &str) -> Option<String> {
    let name: Vec<char> = crate::unpack::title(name).to_lowercase().chars().collect();
    let words = name.chunk_by(|a, b| {
        a.is_alphabetic() && b.is_alphabetic() || a.is_numeric() && b.is_numeric()
    });
    let words: Vec<String> =
        words.filter(|it| it[0].is_alphanumeric()).map(String::from_iter).collect();
    let (mut left, mut is_about_work) = (String::new(), false);
    for word in &words {
        // A long number is a student's, wherever it stands.
        let is_count = word.len() < 5 && word.chars().all(char::is_numeric);
        is_about_work =
            is_count && is_about_work || ABOUT_WORK.split_whitespace().any(|it| it == word);
        left.extend((!is_about_work).then_some(word.as_str()));
    }
    (!left.is_empty()).then_some(left)
}

fn has_code(piece: &Piece) -> bool {
    let contents = crate::unpack::read(std::slice::from_ref(piece), &|it| it.ends_with(".rs"));
    contents.is_ok_and(|it| !it.files.is_empty())
}
