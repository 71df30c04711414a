//! The prompt without a terminal: each entry is answered as soon as it is complete.

use std::io::{self, BufRead, Cursor, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use proust_base::{MAX_FILE_BYTES, Source};

use super::entry::Entries;
use super::files::File;
use super::state::Repl;
use crate::Failure;

/// The exit status of a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

pub fn converse(repl: &mut Repl, first: Option<File>) -> Result<(), Failure> {
    // Ctrl-C stops the entry that is running; with none running, it stops the program.
    let (is_waiting, interrupt) = (Arc::new(AtomicBool::new(false)), repl.work.interrupt.clone());
    let is_idle = is_waiting.clone();
    ctrlc::set_handler(move || match is_idle.load(Ordering::Relaxed) {
        true => std::process::exit(INTERRUPTED),
        false => interrupt.raise(),
    })
    .ok();
    first.into_iter().try_for_each(|file| file.run(repl))?;

    is_waiting.store(true, Ordering::Relaxed);
    let (mut input, mut entries) = (input()?, Entries::default());
    while let Some(line) = next_line(&mut input, entries.pending().len())? {
        is_waiting.store(false, Ordering::Relaxed);
        for entry in entries.add(&line) {
            if repl.enter(&entry)?.is_break() {
                return Ok(());
            }
        }
        is_waiting.store(true, Ordering::Relaxed);
    }
    repl.enter(entries.pending()).map(drop)
}

/// Standard input. UTF-16 cannot be cut into lines before it is decoded, so it is read whole.
fn input() -> Result<Box<dyn BufRead>, Failure> {
    let mut stdin = io::stdin().lock();
    Ok(match stdin.fill_buf().map_err(unreadable)? {
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => {
            Box::new(Cursor::new(Source::read("-", stdin).map_err(unreadable)?.text().to_owned()))
        }
        _ => Box::new(stdin),
    })
}

fn next_line(input: &mut impl BufRead, pending: usize) -> Result<Option<String>, Failure> {
    let mut line = Vec::new();
    let room = MAX_FILE_BYTES.saturating_sub(pending);
    match input.take(room as u64 + 1).read_until(b'\n', &mut line).map_err(unreadable)? {
        0 => Ok(None),
        length if length > room => Err(unreadable("one entry is larger than a file may be")),
        _ => Ok(Some(Source::read("-", &line[..]).map_err(unreadable)?.text().to_owned())),
    }
}

fn unreadable(reason: impl std::fmt::Display) -> Failure {
    Failure::usage(format!("cannot read standard input: {reason}"))
}
