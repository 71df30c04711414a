//! Assertions about terms, which are not checked first.

use proust_base::{Context, Diagnostic, Result, Source, Term};

use crate::alike::are_alike;
use crate::{Tester, compare, fail, working_on};

impl Tester {
    /// `text` as the parser gives it. Unlike in a command, binders keep the names they were written
    /// with, so one can hide or capture another.
    #[track_caller]
    pub fn parse(&mut self, text: &str) -> Term {
        term_of(text, self.try_parse(text))
    }

    /// `text` as a command would read it, with its names resolved.
    #[track_caller]
    pub fn read(&mut self, text: &str) -> Term {
        term_of(text, working_on(text, || self.session.read_term(&Source::new("", text))))
    }

    /// `text` parses to `tree`, written as `{:?}` shows it.
    #[track_caller]
    pub fn parses(&mut self, text: &str, tree: &str) {
        compare(text, tree, format!("{:?}", self.parse(text)));
    }

    /// `text` is not in the language.
    #[track_caller]
    pub fn does_not_parse(&mut self, text: &str) {
        if let Ok(term) = self.try_parse(text) {
            fail(text, "a syntax error", format!("{term:?}"));
        }
    }

    /// `text`, parsed and printed again.
    #[track_caller]
    pub fn reprint(&mut self, text: &str) -> String {
        let term = self.parse(text);
        self.compute(text, |cx| cx.show("", &term))
    }

    /// Each of `texts` after a `>`, and then [printed again](Tester::reprint): for a snapshot.
    #[track_caller]
    pub fn reprint_all(&mut self, texts: &[&str]) -> String {
        let entries = texts.iter().map(|text| format!("> {text}\n{}", self.reprint(text)));
        entries.collect::<Vec<_>>().join("\n\n")
    }

    /// `text`, parsed and printed again, is `expected`.
    #[track_caller]
    pub fn reprints(&mut self, text: &str, expected: &str) {
        compare(text, expected, self.reprint(text));
    }

    /// The result of `work`, which must not fail. `input` says what it is working on.
    #[track_caller]
    pub fn compute<T>(&self, input: &str, work: impl FnOnce(&Context) -> Result<T>) -> T {
        match working_on(input, || work(self.session.context())) {
            Ok(result) => result,
            Err(error) => fail(input, "a result", format!("an error ({})", error.kind().text())),
        }
    }

    /// `work` gives `expected`, up to the names of bound variables.
    #[track_caller]
    pub fn gives(&self, input: &str, expected: &Term, work: impl FnOnce(&Context) -> Result<Term>) {
        let found = self.compute(input, work);
        if !are_alike(expected, &found) {
            let show = |term| self.compute(input, |cx| cx.show("", term));
            fail(input, show(expected), show(&found));
        }
    }

    /// `text` takes the `expected` step, written as `by RULE: RESULT` or `no step`.
    #[track_caller]
    pub fn steps(&mut self, text: &str, expected: &str) {
        let term = self.read(text);
        let found = self.compute(text, |cx| match cx.contract(&term)? {
            Some(step) => cx.show(&format!("by {}:", step.rule), &step.result),
            None => Ok("no step".into()),
        });
        compare(text, expected, found);
    }

    /// Whether `text` has a type when its binders keep their names, as in [`Tester::parse`], is
    /// `expected`.
    #[track_caller]
    pub fn checks_as_written(&mut self, text: &str, expected: bool) {
        let term = self.parse(text);
        let found = self.compute(text, |cx| Ok(cx.clone().infer(&term).is_ok()));
        let verdict = |ok| if ok { "no error" } else { "an error" };
        compare(text, verdict(expected), verdict(found));
    }

    fn try_parse(&mut self, text: &str) -> std::result::Result<Term, Diagnostic> {
        working_on(text, || self.session.parse_term(&Source::new("", text)))
    }
}

#[track_caller]
fn term_of(text: &str, result: std::result::Result<Term, Diagnostic>) -> Term {
    match result {
        Ok(term) => term,
        Err(error) => fail(text, "a term", format!("error: {error}")),
    }
}
