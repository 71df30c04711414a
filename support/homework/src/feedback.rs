//! A file of feedback for each student, named so that the LMS hands it to that student.

use std::collections::BTreeSet;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;
use proust_runner::files;
use zip::CompressionMethod::Stored;
use zip::write::SimpleFileOptions;

use crate::delivery::Delivery;
use crate::lms::{Label, Lms};
use crate::unpack::is_zip;

/// The folder that the feedback goes into.
pub struct Feedback {
    dir: PathBuf,
    /// The names so far, in small letters.
    taken: BTreeSet<String>,
}

impl Feedback {
    pub fn new(dir: &Path) -> Feedback {
        Feedback { dir: dir.into(), taken: BTreeSet::new() }
    }

    pub fn write(&mut self, delivery: &Delivery, text: &str) -> Result<()> {
        let (stem, kind) = name(delivery);
        let stem = stem.replace(|c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c), "-");
        let stem = stem.trim_start_matches(['.', '~', '-']);
        let mut names = (1..)
            .map(|n| if n == 1 { format!("{stem}.{kind}") } else { format!("{stem}-{n}.{kind}") });
        let name = names.find(|it| self.taken.insert(it.to_lowercase())).unwrap_or_default();
        // Without the byte-order mark, a browser may garble the symbols.
        let mut contents = format!("\u{feff}{text}").into_bytes();
        if kind == "zip" {
            let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
            zip.start_file(
                "feedback.txt",
                SimpleFileOptions::default().compression_method(Stored),
            )?;
            zip.write_all(&contents)?;
            contents = zip.finish()?.into_inner();
        }
        files::replace(&self.dir.join(name), contents)
    }
}

/// The file's name, and its extension.
fn name(delivery: &Delivery) -> (String, &'static str) {
    let Some(label) = delivery.label().filter(|it| it.lms != Lms::Blackboard) else {
        return (delivery.name.clone(), "txt");
    };
    match label.lms {
        // Canvas takes a reply to one of the student's files, and shows it under that file's name. So the
        // reply to a zip file must be one.
        Lms::Canvas => {
            let names: Vec<_> = delivery.pieces.iter().map(|it| it.name()).collect();
            let is_plain =
                |name: &&String| [".rs", ".proust", ".txt"].iter().any(|it| name.ends_with(it));
            let upload = names.iter().find(is_plain).unwrap_or(&names[0]);
            let stem = Label::of(upload).unwrap_or(label).stem;
            (format!("{stem}_feedback"), if is_zip(upload) { "zip" } else { "txt" })
        }
        Lms::Brightspace => (format!("{} - feedback", label.stem), "txt"),
        _ => (format!("{}_feedback", label.stem), "txt"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::unpack::Piece;

    #[test]
    fn each_student_gets_a_file_that_the_lms_knows() {
        let dir = tempfile::tempdir().unwrap();
        let mut feedback = Feedback::new(dir.path());
        for names in [
            &["a_LATE_1111_5001_hw.zip"][..],
            &["b_2222_5002_hw.zip", "b_2222_5003_prove-chain.proust"],
            &["anon_Ab3xQ_5004_check.rs"],
            &["C D_7_assignsubmission_onlinetext_"],
            &["12-34 - E F - Dec 20, 2026 1015 AM"],
            &["plain.zip"],
            &["Plain"],
        ] {
            let mut delivery = Delivery::at(Path::new(names[0]));
            delivery.pieces = names.iter().map(|it| Piece::at(Path::new(it))).collect();
            feedback.write(&delivery, "λ").unwrap();
        }
        let outside = Delivery { name: "../x:y".into(), ..Delivery::at(Path::new("y")) };
        feedback.write(&outside, "").unwrap();
        assert_eq!(
            files::walk(dir.path(), ""),
            [
                "12-34 - E F - feedback.txt",
                "C D_7_assignsubmission_file_feedback.txt",
                "Plain-2.txt",
                "a_LATE_1111_5001_feedback.zip",
                "anon_Ab3xQ_5004_feedback.txt",
                "b_2222_5003_feedback.txt",
                "plain.txt",
                "x-y.txt",
            ]
        );
        let reply = Delivery::at(&dir.path().join("a_LATE_1111_5001_feedback.zip"));
        assert_eq!(reply.open(&|_| true).unwrap().files["feedback.txt"], "\u{feff}λ".as_bytes());
    }
}
