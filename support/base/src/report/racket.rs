//! The words for what is special to Racket files.

use std::fmt;

use super::{Words, words};
use crate::Unchecked;
use crate::read::racket::unchecked::Reason;

pub(super) fn failed_test(expected: bool) -> Words {
    let (expected, found) = if expected { ("#t", "#f") } else { ("#f", "#t") };
    words(
        format!("this gives {found}, but the test around it expects {expected}"),
        "mend the command, or the value that the test expects",
    )
}

pub(super) fn unquote() -> Words {
    words(
        "cannot fill in this unquote, because Proust runs no Racket code",
        "write the term here, or unquote a name that an earlier (define name '…) gives it",
    )
}

impl fmt::Display for Unchecked {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let verb = self.verb.text();
        match &self.reason {
            Reason::Inside(head, line) => {
                let head = if head.is_empty() {
                    "form".into()
                } else {
                    format!("`{}`", head.escape_debug())
                };
                write!(
                    f,
                    "this `{verb}` is not checked: it stands in the {head} on line {line}, where it \
                     may never run; write ({verb} …) at the top level"
                )
            }
            Reason::Misspelled(word) => {
                let word = word.escape_debug();
                write!(
                    f,
                    "this is not checked: there is no command `{word}`; did you mean `{verb}`?"
                )
            }
            Reason::Misshapen => {
                write!(f, "this `{verb}` is not checked: write it as {}", self.verb.usage())
            }
            Reason::NotCompared => write!(
                f,
                "the answer of this `{verb}` is printed, but not tested; \
                 to test two terms, write (check-expect (equiv? a b) #t)"
            ),
        }
    }
}
