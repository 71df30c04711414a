//! Where a session runs, which decides what an error may advise.

/// How the user of a session can change its stage and its budget, if at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// With flags.
    #[default]
    CommandLine,
    /// A web page has a menu of stages, and a small budget.
    Page,
    /// A proof exercise fixes both.
    Exercise,
    /// A stage's test pins what the command line prints, but on a small budget of its own.
    Test,
}

impl Setting {
    /// What to do about a command that needs more steps.
    pub fn for_more_steps(self) -> &'static str {
        match self {
            Setting::CommandLine => "raise --max-steps",
            Setting::Page => "use `proust check`, which allows more steps",
            Setting::Exercise | Setting::Test => "make it compute less",
        }
    }

    /// What to do about a word of the later stage `number`.
    pub(crate) fn for_stage(self, number: u8) -> String {
        match self {
            Setting::CommandLine | Setting::Test => format!("to use it, run with --stage {number}"),
            Setting::Page => format!("to use it, choose stage {number}"),
            Setting::Exercise => format!("do without it here: it belongs to stage {number}"),
        }
    }
}
