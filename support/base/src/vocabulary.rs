//! The commands and tactics of a stage, each with its help. The prompt, completion, hover, errors
//! and the site's reference all read these tables.

use crate::Verb;

/// How a command or tactic is written, and what it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Help {
    usage: &'static str,
    summary: &'static str,
}

impl Help {
    /// `usage` starts with a bracket and the name, as `(undo)` does. `summary` is a few words.
    pub const fn new(usage: &'static str, summary: &'static str) -> Help {
        Help { usage, summary }
    }

    /// The first word of its usage.
    pub fn name(self) -> &'static str {
        self.usage.split(['(', ' ', ')']).find(|word| !word.is_empty()).unwrap_or_default()
    }

    /// How it is written.
    pub fn usage(self) -> &'static str {
        self.usage
    }

    /// What it does, in a few words.
    pub fn summary(self) -> &'static str {
        self.summary
    }

    /// The one of `all` that is called `name`.
    pub fn find(all: &[Help], name: &str) -> Option<Help> {
        all.iter().copied().find(|help| help.name() == name)
    }
}

impl From<Verb> for Help {
    fn from(verb: Verb) -> Help {
        Help::new(verb.usage(), verb.summary())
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
