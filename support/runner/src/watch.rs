//! Plain `cargo homework`: shows the next exercise, and checks it again on each save.

use std::collections::BTreeMap;
use std::io::IsTerminal;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, SystemTime};

use anyhow::Result;

use crate::catalogue::Exercise;
use crate::files;
use crate::progress::{self, Progress};
use crate::verdict::Status;
use crate::view::{self, BAD, BOLD, BUSY, DIM, GOOD, say};
use crate::workspace::Workspace;

/// How often to look at the files. Looking works on network drives and in containers, where
/// notifications often do not.
const PAUSE: Duration = Duration::from_millis(100);

const KEYS: &str =
    "Save to check again, or type h (hint), s (skip), l (list) or q (quit) and Enter.";

/// When each file was last saved.
type Saves = BTreeMap<String, Option<SystemTime>>;

struct Watch<'a> {
    workspace: &'a Workspace,
    current: Option<&'a Exercise>,
    skipped: Vec<&'a str>,
    /// The stage whose code was saved last.
    stage: usize,
}

pub(crate) fn watch(workspace: &Workspace) -> Result<()> {
    let typed = lines();
    let mut watch = Watch { workspace, current: None, skipped: Vec::new(), stage: 0 };
    let mut seen = saves(workspace);
    report(watch.show(None));
    loop {
        match typed.recv_timeout(PAUSE).as_deref().map(str::trim) {
            Ok("q" | "quit") => return Ok(()),
            Ok(key) => report(watch.press(key)),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => std::thread::sleep(PAUSE),
        }
        if saves(workspace) != seen {
            // An editor may save in several steps.
            std::thread::sleep(PAUSE / 2);
            let now = saves(workspace);
            let is_saved = |it: &&Exercise| now.get(&it.file) != seen.get(&it.file);
            let mut saved = workspace.catalogue.exercises.iter().filter(is_saved);
            let proof = saved.clone().find(|it| !it.is_code());
            watch.stage = saved.rfind(|it| it.is_code()).map_or(watch.stage, |it| it.stage);
            seen = now;
            report(watch.show(proof));
        }
    }
}

/// An error, such as a compiler that was killed, need not end the watch.
fn report(result: Result<()>) {
    if let Err(error) = result {
        say(format!(
            "{BAD}error:{BAD:#} {error:#}\n\n{DIM}Press Enter to try again, or q to quit.{DIM:#}"
        ));
    }
}

fn clear_screen() {
    if std::io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|it| it != "dumb") {
        // Not through `say`, which drops escape codes when colour is off.
        println!("\x1b[2J\x1b[H");
    }
}

impl<'a> Watch<'a> {
    /// Shows the proof that was just saved, if it needs work, and otherwise the next exercise.
    fn show(&mut self, saved: Option<&'a Exercise>) -> Result<()> {
        let exercises = &self.workspace.catalogue.exercises;
        let mut progress = Progress::new(self.workspace);
        // Whoever writes a stage's code has put off the proofs of the stages before it.
        let is_put_off = |it: &Exercise| !it.is_code() && it.stage < self.stage;
        let mut order: Vec<_> = exercises.iter().collect();
        order.sort_by_key(|it| (self.skipped.contains(&&*it.id), is_put_off(it)));
        let score = |progress: &Progress| {
            say(view::score(exercises.iter().map(|it| (it, progress.last_passed(it)))));
        };
        // The last verdict is no longer true, so it goes before the wait for the next.
        clear_screen();
        score(&progress);
        say("");
        if let Some(exercise) = saved.or(self.current) {
            view::task(self.workspace, exercise);
        }
        say(format!("{BUSY}checking…{BUSY:#}"));
        let next = progress.next(saved.into_iter().chain(order))?;
        let next = next.map(|it| progress.verdict(it).map(|verdict| (it, verdict))).transpose()?;
        let suspects =
            next.as_ref().map(|(it, verdict)| progress.suspects(it, verdict)).transpose()?;
        let (next, verdict) = next.unzip();
        clear_screen();
        score(&progress);
        let before = saved.or(self.current).filter(|it| next.is_none_or(|next| next.id != it.id));
        if let Some(done) = before.filter(|it| progress.last_passed(it)) {
            say(format!("{GOOD}{}: done{GOOD:#}", done.id));
            view::warnings(progress.warning(done));
        }
        say("");
        self.current = next;
        match next.zip(verdict) {
            Some((exercise, verdict)) => {
                view::task(self.workspace, exercise);
                view::hints(exercise, progress::hints_shown(self.workspace, exercise));
                view::verdict(exercise, &verdict);
                view::suspects(&suspects.unwrap_or_default());
            }
            None => say(format!("{GOOD}Every exercise is done.{GOOD:#}")),
        }
        view::changed_files(self.workspace);
        say(format!("\n{DIM}{KEYS}{DIM:#}"));
        Ok(())
    }

    /// Lists the exercises of the current stage, under a line for each of the others.
    fn list(&self) -> Result<()> {
        let catalogue = &self.workspace.catalogue;
        let mut progress = Progress::new(self.workspace);
        let undone = catalogue.exercises.iter().find(|it| !it.solved && !progress.last_passed(it));
        let current = self.current.or(undone).map_or(catalogue.stages.len(), |it| it.stage);
        let mut rows = Vec::new();
        for exercise in catalogue.exercises.iter().filter(|it| it.stage == current) {
            let status = match self.workspace.untouched(exercise) {
                true => Status::NotStarted,
                false => view::standing(self.workspace, exercise, &progress.verdict(exercise)?),
            };
            // A compile error does not undo the exercises that had passed, in the score or here.
            rows.push((
                exercise,
                if progress.last_passed(exercise) { Status::Passed } else { status },
            ));
        }
        clear_screen();
        let mut stages: Vec<_> = catalogue.exercises.chunk_by(|a, b| a.stage == b.stage).collect();
        stages.sort_by_key(|stage| stage[0].stage == current);
        for stage in stages {
            let score = match stage.iter().all(|it| it.solved) {
                true => "given".into(),
                false => view::score(stage.iter().map(|it| (it, progress.last_passed(it)))),
            };
            say(format!("{BOLD}{}{BOLD:#}: {score}", catalogue.package(stage[0].stage)));
        }
        view::stage(&rows);
        Ok(())
    }

    fn press(&mut self, key: &str) -> Result<()> {
        match (key, self.current) {
            ("h" | "hint", Some(exercise)) => {
                view::asked_hints(exercise, progress::reveal_hint(self.workspace, exercise)?);
            }
            ("s" | "skip", Some(exercise)) => {
                if self.skipped.contains(&&*exercise.id) {
                    self.skipped.clear();
                }
                self.skipped.push(&exercise.id);
                return self.show(None);
            }
            ("l" | "list", _) => self.list()?,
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
