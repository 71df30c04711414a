//! The kernel's warnings about a file. On a terminal, commands in a row that rest on the same
//! doubtful proof share one line; anywhere else each has its own, for a program to read.

use std::io::{self, IsTerminal};

use proust_base::{Diagnostic, Remark, Source};

use crate::report::{self, Origins};

pub struct Warnings<'s> {
    source: &'s Source,
    folds: bool,
    /// The warnings that have been held back. All say the same.
    held: Vec<Remark>,
}

impl<'s> Warnings<'s> {
    pub fn new(source: &'s Source) -> Self {
        Warnings { source, folds: io::stderr().is_terminal(), held: Vec::new() }
    }

    /// What to tell before the results of a command with the warning `next`; with none, also last.
    pub fn before(&mut self, next: Option<&Diagnostic>) -> Option<String> {
        if next.is_some_and(|next| self.held.first().is_some_and(|it| it.text == next.headline)) {
            return None;
        }
        let mut held = std::mem::take(&mut self.held).into_iter();
        let (mut first, more) = (held.next()?, held.len());
        if let Some(last) = held.next_back().and_then(|it| it.span) {
            let line = self.source.line(last.range().start);
            first.text += &match more {
                1 => format!("; so does the command on line {line}"),
                _ => format!("; so do {more} more commands, up to line {line}"),
            };
        }
        first.is_warning = true;
        Some(report::remark(self.source, &first))
    }

    /// What to tell after them. `origin` tells where an earlier name was defined.
    pub fn after<'o>(
        &mut self,
        warning: Option<&Diagnostic>,
        origin: Origins<'_, 'o>,
    ) -> Option<String>
    where
        's: 'o,
    {
        let warning = warning?;
        if self.folds && warning.is_consequence {
            self.held.push(Remark::at(warning.span, &warning.headline));
            return None;
        }
        Some(report::warning(self.source, warning, origin))
    }
}

#[cfg(test)]
mod tests {
    use proust_base::Run;

    use super::*;

    /// The one-line warnings about `text`, which starts on line 2, after two doubtful definitions.
    fn told(text: &str, folds: bool) -> Vec<String> {
        let start = "(def Big (∀ (A : Type) -> A -> Type)) (def big ((λ A _ => A) : Big)) \
                     (def one (big Big big)) (def two (big Big big))";
        let source = Source::new("f", format!("{start}\n{text}"));
        let mut session = crate::stages::session(&stage4_dependent::Dependent);
        let (mut warnings, mut all) = (Warnings { folds, ..Warnings::new(&source) }, Vec::new());
        for ran in Run::new(&mut session, &source) {
            all.extend(warnings.before(ran.warning()));
            all.extend(warnings.after(ran.warning(), &|_| None));
        }
        all.extend(warnings.before(None));
        let plain = |it: &String| anstream::adapter::strip_str(it).to_string();
        all[2..].iter().map(|it| plain(it).replace(", which needs Type : Type", "")).collect()
    }

    #[test]
    fn only_a_run_with_one_culprit_is_folded_and_only_on_a_terminal() {
        let text =
            "(def a one)\n(def b a)\n(def c b)\n(def d two)\n(def e d)\n(def f Type)\n(def g e)";
        assert_eq!(
            told(text, true),
            [
                "warning: f:2:1: this rests on `one`; so do 2 more commands, up to line 4",
                "warning: f:5:1: this rests on `two`; so does the command on line 6",
                "warning: f:8:1: this rests on `two`",
            ]
        );
        assert_eq!(told(text, false).len(), 6);
    }
}
