//! Running text with the kernel on, and saying in a word what came of each command.

use proust_base::{Diagnostic, Outcome, Session, Stage};
use proust_kernel::Ledger;
use stage5_inductive::Inductive;

pub type Answer = Result<Outcome, Diagnostic>;

pub const PREDICATIVE: &str = "predicative";
pub const IMPREDICATIVE: &str = "impredicative";
pub const TYPE_IN_TYPE: &str = "type-in-type";
pub const UNCHECKED: &str = "unchecked";

/// How the two kinds of refusal begin, or go on.
pub const OTHER_TYPE: &str = "an equation holds in one type";
pub const STAGE_AT_FAULT: &str = "checker accepted this, and should not have";

pub fn checked(stage: &'static dyn Stage) -> Session {
    Session::new(stage).checked_by(Ledger::default())
}

pub fn session() -> Session {
    checked(&Inductive)
}

/// The verdict; without one `open` or `ok`; or the kind of error.
pub fn word(answer: &Answer) -> &'static str {
    match answer {
        Ok(Outcome { kernel: Some(verdict), .. }) => verdict.text(),
        Ok(outcome) if outcome.is_open() => "open",
        Ok(_) => "ok",
        Err(error) => error.kind.text(),
    }
}

pub fn words(session: &mut Session, text: &str) -> Vec<&'static str> {
    session.run_text(text).iter().map(word).collect()
}

/// The answer to the last command of `text`. Those before it must succeed.
#[track_caller]
pub fn last(session: &mut Session, text: &str) -> Answer {
    let mut answers = session.run_text(text);
    let last = answers.pop().expect("a command");
    if let Some(error) = answers.into_iter().find_map(Result::err) {
        panic!("{error}\nin {text}");
    }
    last
}

/// Each of `commands`, alone after `prelude`, gets this word.
#[track_caller]
pub fn expect(prelude: &str, expected: &str, commands: &[&str]) {
    let mut start = session();
    last(&mut start, &format!("{prelude} (check-one 0)")).unwrap();
    for command in commands {
        let answer = last(&mut start.clone(), command);
        assert_eq!(word(&answer), expected, "{command}\n{answer:?}");
    }
}
