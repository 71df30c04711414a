//! An error once it has been put into words.

use std::fmt;

use crate::{ErrorKind, Name, Span, WrittenType};

/// An error, ready to be shown. It displays as everything but its place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Which kind of error it is.
    pub kind: ErrorKind,
    /// The smallest part at fault.
    pub span: Span,
    /// What is wrong, in one line.
    pub headline: String,
    /// What was needed there.
    pub expected: Option<String>,
    /// What is there instead.
    pub found: Option<String>,
    /// The part at fault, if an earlier command wrote it, so that `span` cannot point at it.
    pub part: Option<String>,
    /// The variable that was meant, if a name is not in scope because it is only shown for one.
    pub hidden: Option<Box<Hidden>>,
    /// The variables in scope as `x : T`, or `x : T := e` for a `let`, newest first.
    pub context: Vec<String>,
    /// The goal as it stood, if a tactic failed.
    pub goal: Option<String>,
    /// What to do next.
    pub help: Option<String>,
    /// Whether this only follows from an error already reported, so that the headline is enough.
    pub is_consequence: bool,
    /// For a warning of the kernel's: the `Type`s for which no levels fit.
    pub cycle: Vec<WrittenType>,
    /// What an editor can add to the command.
    pub fix: Option<Box<Fix>>,
}

/// What a command lacks at its end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What adding it does, in a few words.
    pub title: &'static str,
    /// The forms to add, each on a line of its own.
    pub forms: Vec<String>,
}

/// A variable that cannot be written, because a newer one hides it or it was bound as `_`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hidden {
    /// The name that it was bound with.
    pub written: Name,
    /// The name that it is shown under.
    pub shown: Name,
    /// How many newer variables in scope were bound with the same name.
    pub hidden_by: usize,
    /// The word that binds it, if that is in this command.
    pub bound_at: Option<Span>,
    /// The word that binds the variable which `written` means here, if that is in this command.
    pub hider_at: Option<Span>,
}

impl Diagnostic {
    /// The parts below the headline, each with its label, and with later lines lined up.
    pub fn details(&self) -> Vec<String> {
        let context = (!self.context.is_empty()).then(|| self.context.join("\n"));
        let parts = [
            ("part:     ", &self.part),
            ("expected: ", &self.expected),
            ("found:    ", &self.found),
            ("goal:     ", &self.goal),
            ("context:  ", &context),
        ];
        let line_up = |text: &String| text.replace('\n', "\n          ");
        let parts = parts
            .iter()
            .filter_map(|(label, text)| Some(format!("{label}{}", line_up(text.as_ref()?))));
        parts.chain(self.help.iter().map(|help| format!("help:     {}", line_up(help)))).collect()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.headline)?;
        self.details().iter().try_for_each(|detail| write!(f, "\n{detail}"))
    }
}

impl std::error::Error for Diagnostic {}
