//! Assertions about commands.

use std::ops::Range;

use proust_base::{Diagnostic, ErrorKind, Outcome, Source, Token, lex};

use crate::{Tester, compare, fail, working_on};

/// The stage that brings substitution.
const RENAMING: u8 = 4;

impl Tester {
    /// The tester after `commands`, which must all succeed.
    #[track_caller]
    #[must_use]
    pub fn given(mut self, commands: &str) -> Tester {
        for command in Source::new("", commands).commands() {
            self.accepts(&commands[command.span().range()]);
        }
        self
    }

    /// `command` succeeds.
    #[track_caller]
    pub fn accepts(&mut self, command: &str) -> Outcome {
        match self.run(command) {
            Ok(outcome) => outcome,
            Err(error) => fail(command, "no error", shown(Err(error))),
        }
    }

    /// `command` succeeds and prints `expected`.
    #[track_caller]
    pub fn prints(&mut self, command: &str, expected: &str) {
        compare(command, expected, shown(self.run(command)));
    }

    /// `command` fails with an error of this `kind`, at the part marked `«…»` if there is one.
    #[track_caller]
    pub fn rejects(&mut self, command: &str, kind: ErrorKind) -> Diagnostic {
        let (command, place) = unmark(command);
        let describe = |kind: ErrorKind, at: Option<Range<usize>>| match at {
            Some(at) => {
                let column = command[..at.start].chars().count() + 1;
                format!("an error ({}) at `{}`, column {column}", kind.text(), &command[at])
            }
            None => format!("an error ({})", kind.text()),
        };
        let expected = describe(kind, place.clone());
        let error = match self.run(&command) {
            Ok(outcome) => fail(&command, expected, format!("no error\n{}", outcome.output)),
            Err(error) => error,
        };
        // A rule may rename a variable. The new one has no place, so the error falls on what holds it.
        let (at, may_rename) = (error.span.range(), self.session.stage().number() >= RENAMING);
        let is_renamed = |place: &Range<usize>| {
            let is_variable = matches!(Vec::from_iter(lex(&command[place.clone()]))[..], [word] if matches!(word.token, Token::Name(_)));
            may_rename && is_variable && at.start <= place.start && place.end <= at.end
        };
        let found =
            describe(error.kind, place.map(|it| if is_renamed(&it) { it } else { at.clone() }));
        if found != expected {
            fail(&command, expected, format!("{found}\n{error}"));
        }
        error
    }

    /// `proof` is a finished proof of `statement`.
    #[track_caller]
    pub fn proves(&mut self, proof: &str, statement: &str) {
        let command = check_proof(proof, statement);
        match self.run(&command) {
            Ok(outcome) if !outcome.is_open() => {}
            other => fail(&command, "a finished proof", shown(other)),
        }
    }

    /// `proof` does not prove `statement`: see [`Tester::rejects`].
    #[track_caller]
    pub fn refuses(&mut self, proof: &str, statement: &str, kind: ErrorKind) -> Diagnostic {
        self.rejects(&check_proof(proof, statement), kind)
    }

    /// The type inferred for `term` prints as `expected`.
    #[track_caller]
    pub fn infers(&mut self, term: &str, expected: &str) {
        self.prints(&format!("(check-one {term})"), expected);
    }

    /// No type is inferred for `term`: see [`Tester::rejects`].
    #[track_caller]
    pub fn infers_nothing(&mut self, term: &str, kind: ErrorKind) -> Diagnostic {
        self.rejects(&format!("(check-one {term})"), kind)
    }

    /// Each of `commands` after a `>`, then what it prints, or its error with the place marked.
    pub fn transcript(&mut self, commands: &str) -> String {
        let mut entries = Vec::new();
        for command in Source::new("", commands).commands() {
            let mut text = commands[command.span().range()].to_string();
            let result = self.run(&text);
            if let Err(error) = &result {
                text.insert(error.span.range().end, '»');
                text.insert(error.span.range().start, '«');
            }
            entries.push(format!("> {text}\n{}", shown(result)).trim_end().to_string());
        }
        entries.join("\n\n")
    }

    #[track_caller]
    fn run(&mut self, command: &str) -> Result<Outcome, Diagnostic> {
        match <[_; 1]>::try_from(working_on(command, || self.session.run_text(command))) {
            Ok([result]) => result,
            Err(results) => fail(command, "one command", results.len()),
        }
    }
}

fn check_proof(proof: &str, statement: &str) -> String {
    format!("(check-proof ({proof} : {statement}))")
}

fn shown(result: Result<Outcome, Diagnostic>) -> String {
    match result {
        Ok(outcome) => outcome.output,
        Err(error) => format!("error ({}): {error}", error.kind.text()),
    }
}

/// The text without its marks, and the bytes that were between them.
fn unmark(text: &str) -> (String, Option<Range<usize>>) {
    let place = text.find('«').zip(text.find('»')).map(|(start, end)| start..end - '«'.len_utf8());
    (text.replace(['«', '»'], ""), place)
}
