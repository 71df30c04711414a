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
    /// Grading stopped before it came to this exercise.
    NotGraded,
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
            Status::NotGraded => "not graded",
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
        let mut detail = detail.into().trim_end().to_owned();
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
