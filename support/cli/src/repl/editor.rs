//! The prompt on a terminal: line editing, history and completion.

use std::io;
use std::path::PathBuf;

use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Editor};

use super::complete::Vocabulary;
use super::entry::Entries;
use super::files::File;
use super::meta;
use super::state::Repl;
use crate::Failure;
use crate::report::say;

const REMEMBERED_ENTRIES: usize = 1000;

pub fn converse(repl: &mut Repl, first: Option<File>) -> Result<(), Failure> {
    // Without the handler Ctrl-C ends the program, which is no reason not to start it.
    let interrupt = repl.work.interrupt.clone();
    ctrlc::set_handler(move || interrupt.raise()).ok();
    let config = Config::builder().completion_type(CompletionType::List);
    let config = config.max_history_size(REMEMBERED_ENTRIES).map_err(broken)?.build();
    let mut editor = Editor::<Helper, DefaultHistory>::with_config(config).map_err(broken)?;
    // Neither is a history that cannot be read or written.
    let history = history_file();
    history.as_ref().map(|file| editor.load_history(file));

    let stage = repl.work.session.stage().number();
    say(&format!("Proust, stage {stage}. :help lists the commands; Ctrl-D leaves."))?;
    first.into_iter().try_for_each(|file| file.run(repl))?;
    loop {
        editor.set_helper(Some(Helper(Vocabulary::of(&repl.work.session))));
        let entry = match editor.readline("> ") {
            Ok(entry) => entry,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Failure::usage(
                    "that was not UTF-8; set your terminal to UTF-8, or type lambda for λ",
                )
                .report();
                continue;
            }
            Err(error) => return Err(broken(error)),
        };
        editor.add_history_entry(&entry).ok();
        history.as_ref().map(|file| editor.append_history(file));
        for entry in Entries::of(&entry).unwrap_or_else(|| vec![entry]) {
            if repl.enter_or_recover(&entry)?.is_break() {
                return Ok(());
            } else if repl.work.interrupt.is_raised() {
                break;
            }
        }
    }
}

fn broken(error: ReadlineError) -> Failure {
    Failure::usage(format!("cannot read from the terminal: {error}"))
}

fn history_file() -> Option<PathBuf> {
    let folder = dirs::data_local_dir()?.join("proust");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

struct Helper(Vocabulary);

impl Completer for Helper {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let before = &line[..at];
        match before.split_once(' ').and_then(|(name, _)| meta::find(name)) {
            Some(meta) if meta.takes_file() => {
                let (start, files) = FilenameCompleter::new().complete_path(line, at)?;
                Ok((start, files.into_iter().map(|file| file.replacement).collect()))
            }
            _ => Ok(self.0.complete(before)),
        }
    }
}

impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let is_open = Entries::of(context.input()).is_none();
        Ok(if is_open { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl rustyline::hint::Hinter for Helper {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Helper {}

impl rustyline::Helper for Helper {}
