//! The students' command line. It is read without clap, which every student would have to compile.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail, ensure};
use lexopt::{Arg, Parser};

/// What `cargo homework` does when it is given no subcommand.
pub const ABOUT: &str =
    "Shows the next unfinished exercise, and checks it again each time you save";

/// Each subcommand's name, its arguments, what it does, and what its arguments mean.
const COMMANDS: &[[&str; 4]] = &[
    [
        "list",
        "[--json]",
        "List the exercises and your progress",
        "  --json  Print {id, stage, kind, file, points} for each, and check nothing",
    ],
    [
        "check",
        "[ID | --summary FILE]",
        "Check one exercise, or all of them",
        "  ID              The exercise [default: all]
  --summary FILE  Also add a table of points, in Markdown, to the end of this file",
    ],
    ["hint", "[ID]", "Show one more hint", "  ID  The exercise [default: the next unfinished one]"],
    [
        "reset",
        "ID [--whole-file]",
        "Put an exercise back as it was handed out, and keep a backup",
        "  ID            The exercise
  --whole-file  Also reset the other exercises in its file",
    ],
    [
        "grammar",
        "N",
        "Print a stage's whole grammar, with what the earlier stages give it",
        "  N  The stage's number",
    ],
    [
        "update",
        "DIR [--take-solved]",
        "Bring your work in DIR up to date. Run this in the newer handout",
        "  DIR            Your own folder, with your answers in it
  --take-solved  Take the stages that this handout has solved, in place of your own",
    ],
];

pub(crate) enum Command {
    Watch,
    Help(String),
    List { json: bool },
    Check { id: Option<String>, summary: Option<PathBuf> },
    Hint { id: Option<String> },
    Reset { id: String, whole_file: bool },
    Grammar { stage: usize },
    Update { dir: PathBuf, take_solved: bool },
}

/// Whether this is the name of one of the students' subcommands.
pub fn is_command(word: &str) -> bool {
    COMMANDS.iter().any(|[name, ..]| *name == word)
}

/// The students' subcommands, a line each.
pub fn overview() -> String {
    COMMANDS.iter().map(|[name, _, about, _]| format!("  {name:<11} {about}\n")).collect()
}

fn help(word: &str) -> Command {
    Command::Help(match COMMANDS.iter().find(|[name, ..]| *name == word) {
        Some([name, usage, about, details]) => {
            format!("{about}\n\nUsage: cargo homework {name} {usage}\n\n{details}")
        }
        None => format!(
            "{ABOUT}\n\nUsage: cargo homework [COMMAND]\n\nCommands:\n{}\n\
             For a command's options, run `cargo homework COMMAND --help`.",
            overview()
        ),
    })
}

/// Reads what follows `cargo homework`.
pub(crate) fn parse(arguments: &[OsString]) -> Result<Command> {
    let word = |at: usize| arguments.get(at).map(|it| it.to_string_lossy());
    let Some(name) = word(0) else { return Ok(Command::Watch) };
    if ["help", "--help", "-h"].contains(&&*name) {
        return Ok(help(&word(1).unwrap_or_default()));
    }
    let Some([_, usage, ..]) = COMMANDS.iter().find(|[known, ..]| *known == name) else {
        bail!("there is no command `{name}`. These are the commands:\n{}", overview().trim_end());
    };
    subcommand(&name, Parser::from_args(&arguments[1..]))
        .map_err(|error| anyhow!("{error}\n\nUsage: cargo homework {name} {usage}"))
}

fn subcommand(name: &str, mut parser: Parser) -> Result<Command> {
    let (mut operand, mut switch, mut summary) = (None, false, None);
    while let Some(argument) = parser.next()? {
        match (name, argument) {
            (_, Arg::Long("help") | Arg::Short('h')) => return Ok(help(name)),
            ("list", Arg::Long("json"))
            | ("reset", Arg::Long("whole-file"))
            | ("update", Arg::Long("take-solved")) => switch = true,
            ("check", Arg::Long("summary")) => summary = Some(parser.value()?.into()),
            (_, Arg::Value(value)) if name != "list" && operand.is_none() => operand = Some(value),
            (_, other) => bail!(other.unexpected()),
        }
    }
    let id = operand.as_ref().map(|it| it.to_string_lossy().into_owned());
    ensure!(id.is_none() || summary.is_none(), "--summary is for all the exercises, not one");
    Ok(match name {
        "list" => Command::List { json: switch },
        "check" => Command::Check { id, summary },
        "hint" => Command::Hint { id },
        "reset" => Command::Reset { id: id.context("name the exercise")?, whole_file: switch },
        "grammar" => Command::Grammar {
            stage: id.and_then(|it| it.parse().ok()).context("name a stage by its number")?,
        },
        _ => {
            let dir = operand.context("name the folder that holds your work")?.into();
            Command::Update { dir, take_solved: switch }
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Result<Command> {
        parse(&line.split_whitespace().map(OsString::from).collect::<Vec<_>>())
    }

    #[test]
    fn options_come_in_any_order_and_spelling() {
        for line in ["check --summary a.md", "check --summary=a.md"] {
            let Ok(Command::Check { id: None, summary }) = read(line) else { panic!("{line}") };
            assert_eq!(summary, Some("a.md".into()));
        }
        for line in ["reset --whole-file x", "reset x --whole-file"] {
            assert!(matches!(read(line), Ok(Command::Reset { id, whole_file: true }) if id == "x"));
        }
        for line in ["help update", "update -h"] {
            assert!(matches!(read(line), Ok(Command::Help(it)) if it.contains("--take-solved")));
        }
    }

    #[test]
    fn a_mistake_shows_the_usage() {
        for line in ["reset", "update", "list x", "hint a b", "hint --json", "check a --summary b"]
        {
            let error = read(line).err().expect(line).to_string();
            assert!(error.contains("Usage: cargo homework "), "{line}: {error}");
        }
        assert!(read("chek").err().unwrap().to_string().contains("\n  check "));
    }
}
