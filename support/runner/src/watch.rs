//! Plain `cargo homework`: shows the next exercise, and checks it again on each save.

use std::collections::BTreeMap;
use std::io::IsTerminal;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, SystemTime};

use anyhow::Result;

use crate::catalogue::Exercise;
use crate::progress::{self, Progress};
use crate::view::{self, DIM, GOOD, say};
use crate::workspace::Workspace;
use crate::{commands, files};

/// How often to look at the files. Looking works on network drives and in containers, where
/// notifications often do not.
const PAUSE: Duration = Duration::from_millis(100);

const KEYS: &str =
    "Save to check again. Or type h (hint), s (skip), l (list) or q (quit), then Enter.";

/// When each file was last saved.
type Saves = BTreeMap<String, Option<SystemTime>>;

struct Watch<'a> {
    workspace: &'a Workspace,
    current: Option<&'a Exercise>,
    skipped: Vec<&'a str>,
}

pub(crate) fn watch(workspace: &Workspace) -> Result<()> {
    let typed = lines();
    let mut watch = Watch { workspace, current: None, skipped: Vec::new() };
    let mut seen = saves(workspace);
    watch.show(None)?;
    loop {
        match typed.recv_timeout(PAUSE).as_deref().map(str::trim) {
            Ok("q" | "quit") => return Ok(()),
            Ok(key) => watch.press(key)?,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => std::thread::sleep(PAUSE),
        }
        if saves(workspace) != seen {
            // An editor may save in several steps.
            std::thread::sleep(PAUSE / 2);
            let now = saves(workspace);
            let saved = |it: &&Exercise| !it.is_code() && now.get(&it.file) != seen.get(&it.file);
            let proof = workspace.catalogue.exercises.iter().find(saved);
            seen = now;
            watch.show(proof)?;
        }
    }
}

impl<'a> Watch<'a> {
    /// Shows the proof that was just saved, if it needs work, and otherwise the next exercise.
    fn show(&mut self, saved: Option<&'a Exercise>) -> Result<()> {
        let exercises = &self.workspace.catalogue.exercises;
        let mut progress = Progress::new(self.workspace);
        let (later, sooner): (Vec<_>, Vec<_>) =
            exercises.iter().partition(|it| self.skipped.contains(&&*it.id));
        let next = progress.next(saved.into_iter().chain(sooner).chain(later))?;
        if std::io::stdout().is_terminal()
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
        {
            // Not through `say`, which drops escape codes when colour is off.
            println!("\x1b[2J\x1b[H");
        }
        say(view::score(exercises.iter().map(|it| (it, progress.last_passed(it)))));
        let before = saved.or(self.current).filter(|it| next.is_none_or(|next| next.id != it.id));
        if let Some(done) = before.filter(|it| progress.last_passed(it)) {
            say(format!("{GOOD}{}: done{GOOD:#}", done.id));
        }
        say("");
        self.current = next;
        match next {
            Some(exercise) => {
                view::task(self.workspace, exercise);
                view::hints(exercise, progress::hints_shown(self.workspace, exercise));
                view::verdict(exercise, &progress.verdict(exercise)?);
            }
            None => say(format!("{GOOD}Every exercise is done.{GOOD:#}")),
        }
        say(format!("\n{DIM}{KEYS}{DIM:#}"));
        Ok(())
    }

    fn press(&mut self, key: &str) -> Result<()> {
        match (key, self.current) {
            ("h" | "hint", Some(exercise)) => {
                view::hints(exercise, progress::reveal_hint(self.workspace, exercise)?);
            }
            ("s" | "skip", Some(exercise)) => {
                if self.skipped.contains(&&*exercise.id) {
                    self.skipped.clear();
                }
                self.skipped.push(&exercise.id);
                return self.show(None);
            }
            ("l" | "list", _) => drop(commands::list(self.workspace, Progress::verdict)?),
            ("", _) => return self.show(self.current),
            _ => {}
        }
        say(format!("{DIM}{KEYS}{DIM:#}"));
        Ok(())
    }
}

fn saves(workspace: &Workspace) -> Saves {
    let folders = workspace.catalogue.stages.iter().map(String::as_str).chain(["proofs"]);
    let saved = |file: String| {
        let time = workspace.root.join(&file).metadata().and_then(|it| it.modified()).ok();
        (file, time)
    };
    folders.flat_map(|folder| files::walk(&workspace.root, folder)).map(saved).collect()
}

/// The lines typed at the keyboard, as they come.
fn lines() -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        std::io::stdin().lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
    });
    receiver
}
