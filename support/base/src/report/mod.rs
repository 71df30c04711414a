//! Puts errors into words that the stage in use has taught.

mod kernel;
mod look_alike;
mod near;
mod progress;
pub(crate) mod shorten;
mod syntax;
mod typing;

use std::fmt;

pub(crate) use look_alike::{glued_atom, lost_symbol};
pub(crate) use near::predefined;
pub(crate) use syntax::{Wanted, later_stage, syntax_error, unknown_command};

use crate::error::Problem;
use crate::{Command, Context, Error, ErrorKind, Name, NameMap, Span, Verb, WrittenType};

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
    /// The variables in scope as `x : T`, newest first.
    pub context: Vec<String>,
    /// What to do next.
    pub help: Option<String>,
    /// Whether this only follows from an error already reported, so that the headline is enough.
    pub is_consequence: bool,
    /// For a proof that needs `Type : Type`: the `Type`s for which no levels fit.
    pub cycle: Vec<WrittenType>,
}

impl Diagnostic {
    /// The parts below the headline, each with its label, and with later lines lined up.
    pub fn details(&self) -> Vec<String> {
        let context = (!self.context.is_empty()).then(|| self.context.join("\n"));
        let parts =
            [("expected: ", &self.expected), ("found:    ", &self.found), ("context:  ", &context)];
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

/// Describes `error`, or a likelier cause behind it.
pub(crate) fn explain(
    cx: &Context,
    command: &Command,
    failed: &NameMap<Verb>,
    error: Error,
) -> Diagnostic {
    // What the kernel sees has been read and has passed the stage, so no slip is behind it.
    let is_kernels = matches!(
        error.0.problem,
        Problem::Equations { .. } | Problem::IllTyped(_) | Problem::Doubt(_)
    );
    let consequence = failed_definition(cx, failed, &error).filter(|_| !is_kernels);
    let is_consequence = consequence.is_some();
    let error = consequence
        .or_else(|| look_alike::cause(cx, command, &error).filter(|_| !is_kernels))
        .unwrap_or(error);
    let mut diagnostic = Diagnostic {
        kind: error.kind(),
        span: error.0.span.unwrap_or(command.span()),
        headline: String::new(),
        expected: None,
        found: None,
        context: Vec::new(),
        help: error.0.help.clone(),
        is_consequence,
        cycle: Vec::new(),
    };
    typing::describe(cx, command, &error, &mut diagnostic);
    if !is_kernels && look_alike::may_be_misread(command, diagnostic.kind) {
        diagnostic.help = Some(
            "this file is not UTF-8, and was read as Windows-1252; if its symbols look wrong here, \
             that is the wrong encoding: save it as UTF-8"
                .into(),
        );
    }
    diagnostic
}

/// A name whose definition failed is unbound, or else passes for an atom and fits nothing.
fn failed_definition(cx: &Context, failed: &NameMap<Verb>, error: &Error) -> Option<Error> {
    let is_at_fault = |name: Name| match &error.0.problem {
        Problem::Unbound(x) => *x == name || failed.contains_key(&name),
        _ => error.kind() == ErrorKind::Mismatch,
    };
    let suspects = cx.strangers.iter().filter(|(name, _)| is_at_fault(*name));
    let (name, span, verb) = suspects
        .filter_map(|(name, span)| Some((name, span, failed.get(name)?.text())))
        .min_by_key(|(_, span, _)| Some(**span) != error.0.span)?;
    let message = format!("`{name}` is not defined, because its `{verb}` failed; mend that first");
    Some(Error::new(ErrorKind::Unbound, message).at(*span))
}

/// `no arguments`, `1 argument`, `2 arguments`
pub(crate) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}
