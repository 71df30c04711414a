//! The commands and tactics of a stage, each with its help. The prompt, completion, hover, errors
//! and the site's reference all read these tables.

use std::fmt;

use crate::Verb;
use crate::reference::{self, Entry};

/// How a form, command or tactic is written, and what it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Help {
    name: Option<&'static str>,
    usage: &'static str,
    summary: &'static str,
    rule: &'static str,
    example: &'static str,
}

impl Help {
    /// `usage` starts with a bracket and the name, as `(undo)` does. `summary` is a few words.
    pub const fn new(usage: &'static str, summary: &'static str) -> Help {
        Help { name: None, usage, summary, rule: summary, example: "" }
    }

    /// The same, with its `rule` in a sentence, and an `example` that checks as a file by itself.
    #[must_use]
    pub const fn explained(self, rule: &'static str, example: &'static str) -> Help {
        Help { rule, example, ..self }
    }

    /// The help for a form, whose usage need not start with its name.
    pub(crate) fn of_form(name: &'static str, usage: &'static str, entry: Entry) -> Help {
        Help { name: Some(name), ..Help::new(usage, entry.0).explained(entry.0, entry.1) }
    }

    /// What it is called: for a command or tactic, the first word of its usage.
    pub fn name(self) -> &'static str {
        let first = || self.usage.split(['(', ' ', ')']).find(|word| !word.is_empty());
        self.name.or_else(first).unwrap_or_default()
    }

    /// How it is written.
    pub fn usage(self) -> &'static str {
        self.usage
    }

    /// What it does, in a few words.
    pub fn summary(self) -> &'static str {
        self.summary
    }

    /// What it does, in a sentence. That is the summary, unless it is [explained](Help::explained).
    pub fn rule(self) -> &'static str {
        self.rule
    }

    /// A file that uses it. Empty unless it is [explained](Help::explained).
    pub fn example(self) -> &'static str {
        self.example
    }

    /// The one of `all` that is called `name`.
    pub fn find(all: &[Help], name: &str) -> Option<Help> {
        all.iter().copied().find(|help| help.name() == name)
    }
}

impl From<Verb> for Help {
    fn from(verb: Verb) -> Help {
        let help = Help::new(verb.usage(), verb.summary());
        reference::command(verb).map_or(help, |(rule, example)| help.explained(rule, example))
    }
}

/// Its usage, its rule and its example.
impl fmt::Display for Help {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.usage, self.rule)?;
        if !self.example.is_empty() {
            write!(f, "\n\nFor example:\n  {}", self.example.replace('\n', "\n  "))?;
        }
        Ok(())
    }
}

/// The commands, or the tactics, that a stage and those before it have added to the paper's.
#[derive(Clone, Copy, Debug)]
pub struct Table {
    earlier: Option<&'static Table>,
    own: &'static [Help],
}

impl Table {
    /// The table of the five stages, whose commands are the [`Verb`]s, and which have no tactic.
    pub const EMPTY: Table = Table { earlier: None, own: &[] };

    /// This table with `more`. One that has the name of an earlier one takes its place.
    pub const fn and(&'static self, more: &'static [Help]) -> Table {
        Table { earlier: Some(self), own: more }
    }

    /// `all` with the table's own, or `None` if no stage has added to it.
    pub(crate) fn after(&self, all: Vec<Help>) -> Option<Vec<Help>> {
        let mut all = self.earlier?.after(all.clone()).unwrap_or(all);
        for help in self.own {
            match all.iter_mut().find(|old| old.name() == help.name()) {
                Some(old) => *old = *help,
                None => all.push(*help),
            }
        }
        Some(all)
    }
}
