//! What a class hands in, sorted by student.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::class;
use crate::lms::Label;
use crate::unpack::{self, Contents, Piece, is_litter, is_zip, title};

/// One student's share of what was handed in.
pub struct Delivery {
    pub name: String,
    /// An LMS delivers a piece for each file. The likeliest to be the homework is first.
    pub pieces: Vec<Piece>,
}

impl Delivery {
    pub fn at(path: &Path) -> Delivery {
        Delivery::of(vec![Piece::at(path)])
    }

    fn of(mut pieces: Vec<Piece>) -> Delivery {
        let is_text = |name: &str| Label::of(name).is_some_and(|it| it.is_text);
        pieces.sort_by_cached_key(|it| (is_text(&it.name()), !is_zip(&it.name()), it.name()));
        Delivery { name: title(&pieces[0].name()).into(), pieces }
    }

    /// Whose it is, if an LMS has said.
    pub fn label(&self) -> Option<Label> {
        Label::of(&self.pieces[0].name())
    }

    /// Reads the files that are `wanted`.
    pub fn open(&self, wanted: &dyn Fn(&str) -> bool) -> Result<Contents> {
        unpack::read(&self.pieces, wanted)
    }
}

/// The deliveries in these files and folders, each with a name of its own. With `split`, any of them
/// may hold a class.
pub fn find(arguments: &[PathBuf], split: bool) -> Result<Vec<Delivery>> {
    let mut named = Vec::new();
    for argument in arguments {
        named.extend(expand(argument)?);
    }
    let mut found = match split {
        true => by_student(without_classes(named)),
        false => named.into_iter().map(|it| Delivery::of(vec![it])).collect(),
    };
    if found.iter().map(|it| &it.name).collect::<BTreeSet<_>>().len() < found.len() {
        for Delivery { name, pieces } in &mut found {
            *name = pieces[0].to_string();
        }
    }
    Ok(found)
}

/// No shell on Windows expands a pattern.
fn expand(argument: &Path) -> Result<Vec<Piece>> {
    if argument.exists() {
        return Ok(vec![Piece::at(argument)]);
    }
    let paths = glob::glob(&argument.to_string_lossy()).into_iter().flatten().flatten();
    let pieces: Vec<_> =
        paths.map(|it| Piece::at(&it)).filter(|it| !is_litter(&it.name())).collect();
    ensure!(!pieces.is_empty(), "there is no folder {}, nor such a file", argument.display());
    Ok(pieces)
}

/// These pieces, with each that holds a class replaced by its items.
fn without_classes(mut named: Vec<Piece>) -> Vec<Piece> {
    if class::are_from_an_lms(&named.iter().map(Piece::name).collect::<Vec<_>>()) {
        named.retain(|it| it.name() != "index.html");
    }
    let inside: Vec<_> = named.iter().map(|it| class::items(it, named.len() > 1)).collect();
    // What a student has uploaded is theirs, whoever the names inside it point to. But a download
    // may have a name like an upload's, if all with such names hold downloads.
    let holds_a_download = |items: &[Piece]| {
        let owners = items.iter().filter_map(|it| Some(Label::of(&it.name())?.owner()));
        owners.collect::<BTreeSet<_>>().len() > 1
    };
    let is_labelled = |piece: &Piece| Label::of(&piece.name()).is_some_and(|it| it.is_sure);
    let mut labelled = named.iter().zip(&inside).filter(|it| is_labelled(it.0));
    let are_uploads = labelled.any(|(_, items)| !items.as_deref().is_some_and(holds_a_download));
    let mut pieces = Vec::new();
    for (piece, items) in named.into_iter().zip(inside) {
        match items.filter(|_| !(are_uploads && is_labelled(&piece))) {
            Some(items) => {
                if !class::are_from_an_lms(&items.iter().map(Piece::name).collect::<Vec<_>>()) {
                    eprintln!(
                        "note: {piece} is taken for a class of {}. If it is one student's, add --no-split.",
                        items.len()
                    );
                }
                pieces.extend(items);
            }
            None => pieces.push(piece),
        }
    }
    pieces
}

/// Puts together the pieces that an LMS has named for one student.
fn by_student(pieces: Vec<Piece>) -> Vec<Delivery> {
    let from_an_lms = class::are_from_an_lms(&pieces.iter().map(Piece::name).collect::<Vec<_>>());
    let (mut groups, mut places) = (Vec::<Vec<Piece>>::new(), BTreeMap::new());
    for piece in pieces {
        let label = Label::of(&piece.name()).filter(|it| it.is_sure || from_an_lms);
        let place = label.map(|it| *places.entry((it.owner(), it.student)).or_insert(groups.len()));
        match place.and_then(|it| groups.get_mut(it)) {
            Some(group) => group.push(piece),
            None => groups.push(vec![piece]),
        }
    }
    groups.into_iter().map(Delivery::of).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::unpack::tests::zipped;

    /// The students that `arguments` name in a folder of these files, each with a `+` for each further
    /// piece. A `>` in a name leads into a zip file.
    fn students(files: &[&str], arguments: &str) -> String {
        fn entries(files: &[&str]) -> Vec<(String, Vec<u8>)> {
            let mut inside = BTreeMap::<_, Vec<_>>::new();
            for file in files {
                let (name, rest) =
                    file.split_once('>').map_or((*file, None), |(a, b)| (a, Some(b)));
                inside.entry(name).or_default().extend(rest);
            }
            let bytes = |files: Vec<&str>| {
                let entries = entries(&files);
                zipped(&Vec::from_iter(entries.iter().map(|(name, it)| (&**name, &**it))))
            };
            inside.into_iter().map(|(name, files)| (name.into(), bytes(files))).collect()
        }
        let dir = tempfile::tempdir().unwrap();
        for (name, bytes) in entries(files) {
            proust_runner::files::write(&dir.path().join(name), bytes).unwrap();
        }
        let found = find(&[dir.path().join(arguments)], true).unwrap();
        let names = found.iter().map(|it| it.name.clone() + &"+".repeat(it.pieces.len() - 1));
        names.collect::<Vec<_>>().join(", ")
    }

    /// Checks a class as a zip file, in a wrapper, as a folder, and item by item.
    #[track_caller]
    fn class(name: &str, files: &[&str], expected: &str) {
        for (start, arguments) in [
            (format!("{name}.zip>"), format!("{name}.zip")),
            (format!("{name}.zip>all/"), format!("{name}.zip")),
            (format!("{name}/"), name.to_owned()),
            (format!("{name}/"), format!("{name}/*")),
        ] {
            let files: Vec<_> = files.iter().map(|it| format!("{start}{it}")).collect();
            let files: Vec<_> = files.iter().map(String::as_str).collect();
            assert_eq!(students(&files, &arguments), expected, "{files:?} {arguments}");
        }
    }

    #[test]
    fn each_student_in_a_download_is_one_delivery() {
        let canvas = ["a_1111_5001_check.rs", "a_1111_5002_hw.zip>x.rs", "b_LATE_2222_text.html"];
        class("submissions", &canvas, "a_1111_5002_hw+, b_LATE_2222_text.html");
        class("cs_2026_1001_download", &canvas, "a_1111_5002_hw+, b_LATE_2222_text.html");
        class("small", &["a_7_31_x.zip", "a_7_32_y.zip", "b_8_33_x.zip"], "a_7_31_x+, b_8_33_x");
        class(
            "anonymous",
            &["LATE_anon_Qq1Zz_5003_x.zip", "anon_Ab3xQ_5001_x.zip", "anon_Ab3xQ_5002_y.zip"],
            "LATE_anon_Qq1Zz_5003_x, anon_Ab3xQ_5001_x+",
        );
        class(
            "CS-Stage 1-42",
            &[
                "A B_7_assignsubmission_file/hw.zip",
                "A B_7_assignsubmission_onlinetext/onlinetext.html",
                "A B_8_assignsubmission_file/proofs/p.proust",
            ],
            "A B_7_assignsubmission_file+, A B_8_assignsubmission_file",
        );
        class(
            "gradebook_202627_4711_Stage201_2026-12-20-10-00-00",
            &[
                "S1_a_attempt_2026-12-19-09-00-00.txt",
                "S1_a_attempt_2026-12-19-09-00-00_hw.zip",
                "S1_b_attempt_2026-12-19-09-30-00.txt",
            ],
            "S1_a_attempt_2026-12-19-09-00-00_hw+, S1_b_attempt_2026-12-19-09-30-00.txt",
        );
        class(
            "Stage 1 Download",
            &[
                "1-9 - A - Dec 1/hw.zip",
                "1-9 - A - Dec 2/hw.zip",
                "2-9 - B - Dec 1 - x.zip",
                "index.html",
            ],
            "1-9 - A - Dec 1+, 2-9 - B - Dec 1 - x",
        );
        assert_eq!(
            students(&["in/all.zip>a_1111_5001_x.zip", "in/all.zip>b_2222_5002_x.zip"], "in"),
            "a_1111_5001_x, b_2222_5002_x"
        );
    }

    #[test]
    fn a_class_with_plain_names_is_split() {
        class("all", &["s1/proofs/p.proust", "s2/proofs/p.proust"], "s1, s2");
        class("all", &["a.zip>x.rs", "b/work.ZIP>x.rs", "c/src/x.rs", "d.pdf"], "a, b, c, d.pdf");
        class("all", &["hw1-a/x.rs", "hw1-b/x.rs"], "hw1-a, hw1-b");
        class(
            "all",
            &["homework-20261/x.rs", "homework-20262/x.rs"],
            "homework-20261, homework-20262",
        );
    }

    #[test]
    fn one_students_files_stay_together() {
        for files in [
            &["s.zip>homework.zip>x.rs", "s.zip>proofs.zip>p.proust"][..],
            &["s.zip>checker.zip>x.rs", "s.zip>theorems.zip>p.proust"],
            &["s.zip>week1.zip>x.rs", "s.zip>week 2 (1).zip>x.rs", "s.zip>week3-mine/x.rs"],
            &["s.zip>me-hw.zip>x.rs", "s.zip>me-hw-final.zip>x.rs"],
            &["s.zip>Cargo.toml", "s.zip>b.zip>x.rs", "s.zip>c.zip>x.rs", "s.zip>d.zip>x.rs"],
            &["s.zip>stage1-implication/src/x.rs", "s.zip>stage2-connectives/src/x.rs"],
            &["s.zip>proofs 2/stage1/p.proust", "s.zip>proofs 3/stage1/p.proust"],
            &["s.zip>p.proust", "s.zip>q.proust", "s.zip>x.rs"],
            &["s.zip"],
        ] {
            assert_eq!(students(files, "s.zip"), "s", "{files:?}");
        }
        assert_eq!(students(&["s.zip>b.zip>x.rs", "s.zip>c.zip>x.rs", "t.zip"], "*"), "s, t");
    }

    #[test]
    fn an_upload_is_not_split_among_those_whom_it_names() {
        let forged = ["b_2222_6001_x.zip>x.rs", "c_3333_6002_x.zip>x.rs"]
            .map(|it| format!("a_1111_5001_x.zip>{it}"));
        class(
            "all",
            &[&forged[0], &forged[1], "b_2222_5002_x.zip"],
            "a_1111_5001_x, b_2222_5002_x",
        );
    }
}
