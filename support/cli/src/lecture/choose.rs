//! Which of a file's commands to draw.

use proust_base::{Command, Run, Session, Source, Verb};
use proust_views::Tree;

use super::nothing_to_show;
use crate::Failure;

/// A command, and how many come before it.
type Choice = (usize, Command);

fn first_line(source: &Source, command: &Command) -> usize {
    source.line(command.span().range().start)
}

fn last(source: &Source, wanted: impl Fn(&Command) -> bool) -> Option<Choice> {
    source.commands().enumerate().filter(|(_, command)| wanted(command)).last()
}

pub fn last_proof(source: &Source) -> Result<Choice, Failure> {
    use Verb::*;
    // What cannot be read may have been meant as the last proof, so it is not passed over.
    let proves = |command: &Command| {
        matches!(
            command.verb(),
            Ok(CheckProof | Def | Defrec | Qed | SetTask | Refine | Undo | By | Theorem) | Err(_)
        )
    };
    let infers = |command: &Command| matches!(command.verb(), Ok(CheckOne));
    last(source, proves).or_else(|| last(source, infers)).ok_or_else(|| {
        nothing_to_show(format!(
            "there is no proof or task to draw in {}; \
             write one, such as (check-proof '((λ x => x) : (A -> A)))",
            source.name()
        ))
    })
}

/// Of several commands that define `name`, the last that succeeds in a `fresh` session.
pub fn by_name(fresh: &Session, source: &Source, name: &str) -> Result<Choice, Failure> {
    let defined = |command: &Command| command.defines().map(|(_, name)| name.text());
    let names = || source.commands().filter_map(|command| defined(&command));
    let defines = |command: &Command| defined(command) == Some(name);
    let is_contested = names().filter(|it| *it == name).count() > 1;
    let winner = is_contested.then(|| {
        let mut session = fresh.clone();
        let all = Run::new(&mut session, source).enumerate();
        let winners = all.filter(|(_, ran)| ran.result.is_ok() && defines(&ran.command));
        winners.last().map(|(count, ran)| (count, ran.command))
    });
    winner.flatten().or_else(|| last(source, defines)).ok_or_else(|| {
        let advice = match names().take(12).collect::<Vec<_>>().join(", ") {
            names if names.is_empty() => "only def and qed give names, so try --line".into(),
            names => format!("its names include {names}"),
        };
        Failure::usage(format!("nothing is called `{name}` in {}; {advice}", source.name()))
    })
}

pub fn by_line(source: &Source, line: usize) -> Result<Choice, Failure> {
    let lines = |it: &Command| first_line(source, it)..=source.line(it.span().range().end);
    let here = |command: &Command| lines(command).contains(&line);
    last(source, |it| here(it) && Tree::can_draw(it)).or_else(|| last(source, here)).ok_or_else(
        || {
            let starts = source.commands().map(|command| first_line(source, &command));
            let nearest = starts.min_by_key(|start| start.abs_diff(line));
            let advice = nearest.map(|line| format!("; the nearest starts on line {line}"));
            let (file, advice) = (source.name(), advice.unwrap_or_default());
            Failure::usage(format!("no command is on line {line} of {file}{advice}"))
        },
    )
}
