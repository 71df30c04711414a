//! The views as `:commands`, which show the conversation so far.

use std::path::PathBuf;

use clap::{Args, FromArgMatches};

use super::state::Repl;
use super::typed::file_name;
use crate::lecture::{Width, steps, tree, walk};
use crate::report::say;
use crate::{Exit, Failure, files};

/// `:tree [NAME] [OPTIONS]`
pub fn tree(repl: &mut Repl, argument: &str) -> Result<(), Failure> {
    let mut words = words(argument);
    if words.first().is_some_and(|first| !first.starts_with('-')) {
        words.insert(0, "--name");
    }
    let Some(mut view) = options::<tree::View>(":tree", words)? else { return Ok(()) };
    as_typed(":tree -o", &mut view.output)?;
    settle(repl, tree::show(repl.work.fresh.clone(), &repl.work.transcript(), &view))
}

/// `:steps TERM`
pub fn steps(repl: &mut Repl, term: &str) -> Result<(), Failure> {
    steps::require_reduction(&repl.work.session)?;
    if term.is_empty() {
        return Err(Failure::usage(":steps needs a term: :steps (plus 2 2)"));
    }
    let width = Width::default().columns();
    let mut inside = repl.work.inside_goal(term);
    let result = steps::show(
        inside.as_mut().unwrap_or(&mut repl.work.session),
        term,
        steps::DEFAULT_LIMIT,
        width,
    );
    settle(repl, result)
}

/// `:walk [FILE] [OPTIONS]`
pub fn walk(repl: &mut Repl, argument: &str) -> Result<(), Failure> {
    let first_option = if argument.starts_with('-') { Some(0) } else { argument.find(" -") };
    let (file, rest) = argument.split_at(first_option.unwrap_or(argument.len()));
    let Some(mut view) = options::<walk::View>(":walk", words(rest))? else { return Ok(()) };
    as_typed(":walk --html", &mut view.html)?;
    let source = match file.trim() {
        "" if repl.work.transcript().commands().next().is_none() => {
            return Err(Failure::usage("no command has been accepted yet; try :walk FILE"));
        }
        "" => repl.work.transcript(),
        file => files::read(&file_name(":walk", file)?)?,
    };
    settle(repl, walk::show(repl.work.fresh.clone(), &source, &view))
}

/// Reads the name of a file to write as the prompt reads any other.
fn as_typed(option: &str, out: &mut Option<PathBuf>) -> Result<(), Failure> {
    if let Some(out) = out.as_mut().filter(|out| *out != "-") {
        *out = file_name(option, &out.to_string_lossy())?;
    }
    Ok(())
}

/// Cuts `text` at its spaces, except inside quotes.
fn words(text: &str) -> Vec<&str> {
    let (mut words, mut rest) = (Vec::new(), text.trim());
    while !rest.is_empty() {
        let quoted = |quote| rest.strip_prefix(quote)?.split_once(quote);
        let split = quoted('"').or_else(|| quoted('\''));
        let (word, after) = split.or(rest.split_once(char::is_whitespace)).unwrap_or((rest, ""));
        words.push(word);
        rest = after.trim_start();
    }
    words
}

/// Reads the options of the command `name`. `None` if they asked for help, which has been given.
fn options<T: Args + FromArgMatches>(
    name: &'static str,
    words: Vec<&str>,
) -> Result<Option<T>, Failure> {
    let command = T::augment_args(clap::Command::new(name).no_binary_name(true)).about(None);
    match command.try_get_matches_from(words).and_then(|it| T::from_arg_matches(&it)) {
        Ok(options) => Ok(Some(options)),
        Err(help) if !help.use_stderr() => Ok(say(help.to_string().trim()).map(|()| None)?),
        Err(error) => Err(Failure::usage(error.to_string().trim_start_matches("error: ").trim())),
    }
}

/// After Ctrl-C everything fails as if it were too long, which is not worth reporting.
fn settle(repl: &Repl, result: Result<Exit, Failure>) -> Result<(), Failure> {
    match result {
        Err(Failure::Stop(..)) if repl.work.interrupt.is_raised() => {
            Err(Failure::usage("interrupted"))
        }
        other => other.map(drop),
    }
}
