//! How an exercise fared.

use serde::{Deserialize, Serialize};

/// The most of a program's output that a verdict keeps.
const LONGEST_DETAIL: usize = 8000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Passed,
    /// The file is as it was handed out.
    NotStarted,
    Missing,
    /// The file uses something that answers may not.
    Refused,
    DoesNotCompile,
    Failed,
    TimedOut,
}

impl Status {
    pub fn label(self) -> &'static str {
        match self {
            Status::Passed => "done",
            Status::NotStarted => "not started",
            Status::Missing => "file missing",
            Status::Refused => "not allowed",
            Status::DoesNotCompile => "does not compile",
            Status::Failed => "not yet",
            Status::TimedOut => "timed out",
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Verdict {
    pub status: Status,
    /// What went wrong, for the student to read.
    pub detail: String,
}

impl Verdict {
    pub fn new(status: Status, detail: impl Into<String>) -> Self {
        let mut detail =
            detail.into().trim_end().lines().map(name_grammar).collect::<Vec<_>>().join("\n");
        if detail.len() > LONGEST_DETAIL {
            detail.truncate(detail.floor_char_boundary(LONGEST_DETAIL));
            detail.push_str("\n… (cut short)");
        }
        Verdict { status, detail }
    }

    pub fn passed(&self) -> bool {
        self.status == Status::Passed
    }
}

impl From<Status> for Verdict {
    fn from(status: Status) -> Self {
        Verdict::new(status, "")
    }
}

/// Turns a place in a generated parser, which is not the file to edit, into its grammar's name.
fn name_grammar(line: &str) -> String {
    let slashed = line.replace('\\', "/");
    let renamed = || {
        let (folder, file) = slashed.rsplit_once("/out/")?;
        let (package, _hash) = folder.rsplit_once("/build/")?.1.rsplit_once('-')?;
        let start =
            ["--> ", "::: ", "at "].iter().find_map(|sign| Some(line.find(sign)? + sign.len()))?;
        let place = format!("{}{package}/src/grammar.lalrpop, right of a =>", &line[..start]);
        file.contains("grammar.rs:").then_some(place)
    };
    renamed().unwrap_or_else(|| line.to_owned())
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_generated_parser_goes_by_its_grammar() {
        let line = r"  --> C:\my work\target\debug\build\stage3-holes-10ca\out\grammar.rs:24:5";
        assert_eq!(
            super::name_grammar(line),
            "  --> stage3-holes/src/grammar.lalrpop, right of a =>"
        );
    }
}
