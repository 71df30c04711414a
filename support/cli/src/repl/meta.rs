//! The prompt's own commands, which start with a colon.

use proust_base::{Help, Keyword, Stage};
use proust_editor::SYMBOLS;
use proust_views::GoalView;

use super::files::{load, reload, save};
use super::state::{Meta, Repl};
use super::{lecture, semantics};
use crate::Failure;
use crate::report::say;

pub const COMMANDS: &[Meta] = &[
    Meta { name: ":goals", arguments: "", summary: "show every open goal", run: goals },
    #[cfg(feature = "decide")]
    semantics::HINT,
    #[cfg(feature = "decide")]
    semantics::DECIDE,
    semantics::TRUTH_TABLE,
    Meta { name: ":load", arguments: "FILE", summary: "run the commands in a file", run: load },
    Meta {
        name: ":reload",
        arguments: "[FILE]",
        summary: "start afresh from what was loaded",
        run: reload,
    },
    Meta {
        name: ":save",
        arguments: "FILE",
        summary: "write the accepted commands to a file",
        run: save,
    },
    Meta {
        name: ":tree",
        arguments: "[NAME] [--terms]",
        summary: "draw the last proof or task",
        run: lecture::tree,
    },
    Meta {
        name: ":steps",
        arguments: "TERM",
        summary: "reduce a term one step at a time",
        run: lecture::steps,
    },
    Meta {
        name: ":walk",
        arguments: "[FILE] [--html OUT]",
        summary: "step through the commands so far, or a file",
        run: lecture::walk,
    },
    Meta {
        name: ":help",
        arguments: "[WORD]",
        summary: "show this list, or explain a word of the language",
        run: help,
    },
    Meta { name: ":quit", arguments: "", summary: "leave; so does Ctrl-D", run: |_, _| Ok(()) },
];

/// The name and the rest, if `entry` is a `:command`.
pub fn parse(entry: &str) -> Option<(&str, &str)> {
    let entry = entry.trim_start_matches('\u{feff}').trim();
    // What a newcomer tries first; alone, neither word could be anything else.
    let entry = match entry {
        "help" => ":help",
        "quit" | "exit" => ":quit",
        _ => entry,
    };
    let (name, rest) = entry.split_once(char::is_whitespace).unwrap_or((entry, ""));
    name.starts_with(':').then_some((name, rest.trim()))
}

pub fn is_quit(name: &str) -> bool {
    matches!(name, ":quit" | ":q" | ":exit")
}

pub fn find(name: &str) -> Option<&'static Meta> {
    COMMANDS.iter().find(|meta| meta.name == name)
}

pub fn run(repl: &mut Repl, name: &str, argument: &str) -> Result<(), Failure> {
    let name = if matches!(name, ":h" | ":?") { ":help" } else { name };
    let unknown = || Failure::usage(format!("there is no command {name}; :help lists them"));
    (find(name).ok_or_else(unknown)?.run)(repl, argument)
}

fn goals(repl: &mut Repl, _: &str) -> Result<(), Failure> {
    let goals = repl.work.session.goals();
    let goals = goals.map_err(|_| Failure::usage("checking the task was cut short; try again"))?;
    if goals.is_empty() {
        say("No goal is open.")?;
    }
    Ok(goals
        .iter()
        .try_for_each(|it| say(&format!("{}\n", GoalView::over_bar(&mut repl.work.session, it))))?)
}

const HELP_WIDTH: usize = 80;

/// `:help WORD`. With no such word, it lists those that there are.
fn explain(stage: &dyn Stage, word: &str) -> Result<(), Failure> {
    let Some(help) = Help::about(stage, word) else {
        let line = |(heading, entries): &(&str, Vec<Help>)| {
            let names = Vec::from_iter(entries.iter().map(|it| it.name()));
            let rows = Vec::from_iter(names.chunks(10).map(|row| row.join("  ")));
            format!("\n{heading}:\n  {}", rows.join("\n  "))
        };
        let all: String = Help::reference(stage).iter().map(line).collect();
        let number = stage.number();
        return Err(Failure::usage(format!(
            "stage {number} has no `{word}`; :help explains these{all}"
        )));
    };
    Ok(say(&textwrap::fill(&help.to_string(), HELP_WIDTH))?)
}

fn help(repl: &mut Repl, word: &str) -> Result<(), Failure> {
    if !word.is_empty() {
        return explain(repl.work.session.stage(), word);
    }
    let stage = repl.work.session.stage().number();
    let row = |usage: &str, summary: &str| format!("  {usage:<28}  {summary}\n");
    let rows = |all: Vec<Help>| all.iter().map(|it| row(it.usage(), it.summary())).collect();
    let [mut verbs, tactics]: [String; 2] =
        [repl.work.session.stage().commands(), repl.work.session.stage().tactics()].map(rows);
    if !tactics.is_empty() {
        verbs += &format!("\nTactics, each of which may be typed alone:\n{tactics}");
    }
    let metas = COMMANDS.iter().map(|it| row(&format!("{} {}", it.name, it.arguments), it.summary));
    let is_typed = |keyword: &&Keyword| keyword.stage() <= stage && !keyword.text().is_ascii();
    let symbols = Keyword::ALL.iter().filter(is_typed).filter_map(|keyword| {
        let (typed, _) = SYMBOLS.iter().find(|(_, symbol)| symbol == keyword)?;
        Some(format!("{typed} {}", keyword.text()))
    });
    Ok(say(&format!(
        "Commands of stage {stage}:\n{verbs}\nAt this prompt:\n{}\n\
         Tab completes a name, and turns these into symbols:\n  {}\n\
         An entry goes on over lines until its brackets close. Ctrl-C drops or stops it.",
        metas.collect::<String>(),
        symbols.collect::<Vec<_>>().join("   "),
    ))?)
}
