//! Puts errors into words that the stage in use has taught.

mod hidden;
mod holes;
mod kernel;
mod look_alike;
mod near;
mod parameters;
mod plain;
mod progress;
mod racket;
mod syntax;
mod typing;

pub use near::nearest;
pub(crate) use near::predefined;

use crate::error::Problem;
use crate::{Command, Context, Diagnostic, Error, ErrorKind, Name, NameMap, Span, Verb};

/// What is left of a line beside a label and the margin of a message.
const TERM_WIDTH: usize = crate::WIDTH - 18;

/// What is known of the moment at which an error came up.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'s> {
    /// With the variables that were in scope, to reduce and print types.
    pub cx: &'s Context,
    pub command: &'s Command,
    /// The names in the command that are neither bound nor defined.
    pub strangers: &'s [(Name, Span)],
    /// The names whose definition failed, and the command that tried.
    pub failed: &'s NameMap<Verb>,
}

impl Error {
    fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Problem::Other(kind, message.into()).into()
    }

    fn syntax(span: Span, (message, help): Words) -> Error {
        Error::new(ErrorKind::Syntax, message).help(help).at(span)
    }
}

/// What is wrong, and what to do next: empty if there is nothing to do.
type Words = (String, String);

fn words(message: impl Into<String>, help: impl Into<String>) -> Words {
    (message.into(), help.into())
}

/// Describes `error`, or a likelier cause behind it.
pub(crate) fn explain(scene: Scene, error: Error) -> Diagnostic {
    let Scene { cx, command, .. } = scene;
    // What the kernel or a test sees has been read and has passed the stage, so no slip is behind it.
    let has_passed = matches!(
        error.0.problem,
        Problem::Equations { .. }
            | Problem::IllTyped(_)
            | Problem::Doubt(..)
            | Problem::FailedTest(_)
    );
    let stood = error.0.stood.clone();
    let error = plain::put_into_words(cx, error);
    let consequence = failed_definition(scene, &error).filter(|_| !has_passed);
    let is_consequence = consequence.is_some();
    let error = consequence
        .or_else(|| look_alike::cause(scene, &error).filter(|_| !has_passed))
        .or_else(|| holes::cause(scene, &error).filter(|_| !has_passed))
        .unwrap_or(error);
    let mut diagnostic = Diagnostic {
        kind: error.kind(),
        span: error.0.span.unwrap_or(command.span()),
        headline: String::new(),
        expected: None,
        found: None,
        part: None,
        hidden: None,
        context: Vec::new(),
        goal: None,
        help: error.0.help.clone(),
        is_consequence,
        cycle: Vec::new(),
        fix: error.0.fix.clone(),
    };
    typing::describe(scene, &error, &mut diagnostic);
    if let Some((goal, fits)) = stood {
        typing::as_it_stood(cx, &goal, &fits, &mut diagnostic);
    }
    if !has_passed && look_alike::may_be_misread(command, diagnostic.kind) {
        diagnostic.help = Some(
            "this file is not UTF-8, and was read as Windows-1252; if its symbols look wrong here, \
             that is the wrong encoding: save it as UTF-8"
                .into(),
        );
    }
    diagnostic
}

/// A name whose definition failed is unbound, or else passes for an atom and fits nothing.
fn failed_definition(Scene { strangers, failed, .. }: Scene, error: &Error) -> Option<Error> {
    let is_at_fault = |name: Name| match &error.0.problem {
        Problem::Unbound(x) => *x == name || failed.contains_key(&name),
        _ => error.kind() == ErrorKind::Mismatch,
    };
    let suspects = strangers.iter().filter(|(name, _)| is_at_fault(*name));
    let (name, span, verb) = suspects
        .filter_map(|(name, span)| Some((name, span, failed.get(name)?.text())))
        .min_by_key(|(_, span, _)| Some(**span) != error.0.span)?;
    let message = format!("`{name}` is not defined, because its `{verb}` failed; mend that first");
    Some(Error::new(ErrorKind::Unbound, message).at(*span))
}

/// `no arguments`, `1 argument`, `2 arguments`
fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}
