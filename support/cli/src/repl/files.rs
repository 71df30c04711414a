//! `:load`, `:reload` and `:save`

use std::fs;
use std::path::{Path, PathBuf};

use proust_base::{Command, Source, Verb};

use super::state::{Files, Repl};
use super::typed::file_name;
use super::work::Work;
use crate::report::{note, say, tell};
use crate::{Failure, files};

/// A file that has been read.
pub struct File {
    path: PathBuf,
    source: Source,
}

impl File {
    pub fn read(path: &Path) -> Result<File, Failure> {
        Ok(File { source: files::read(path)?, path: path.into() })
    }

    pub fn run(self, repl: &mut Repl) -> Result<(), Failure> {
        let text = (!self.source.is_racket()).then(|| self.source.text().to_owned());
        if self.path != Path::new("-") && !repl.files.has_loaded(&self.path) {
            repl.files.loaded.push(self.path);
        }
        repl.work.load(self.source)?;
        repl.files.absorbed.extend(text.filter(|_| !repl.work.interrupt.is_raised()));
        Ok(())
    }
}

/// A file's proofs must not pass for checked when its own definitions were refused.
pub fn load(repl: &mut Repl, argument: &str) -> Result<(), Failure> {
    let file = File::read(&file_name(":load", argument)?)?;
    let is_defined = |name: &_| repl.work.session.context().definition(*name).is_some();
    let before_clearing = |it: &Command| it.verb().ok() != Some(Verb::ClearDefs);
    let commands = file.source.commands().take_while(before_clearing);
    let taken = commands.flat_map(|it| it.new_names()).map(|(name, _)| name).find(is_defined);
    let (path, Some(name)) = (file.path.display().to_string(), taken) else {
        return file.run(repl);
    };
    if repl.files.has_loaded(&file.path) {
        tell(&note(&format!(
            "{path} has been loaded before, so this starts afresh, as :reload does"
        )))?;
        return reload(repl, "");
    }
    file.run(repl)?;
    Ok(tell(&note(&format!(
        "{path} was checked with the `{name}` that was already there, and not its own; \
         :reload {path} starts afresh from that file alone"
    )))?)
}

pub fn reload(repl: &mut Repl, argument: &str) -> Result<(), Failure> {
    let paths = match argument {
        "" if repl.files.loaded.is_empty() => {
            return Err(Failure::usage("no file has been loaded; try :reload FILE"));
        }
        "" => repl.files.loaded.clone(),
        name => vec![file_name(":reload", name)?],
    };
    let all = paths.iter().map(|path| File::read(path)).collect::<Result<Vec<_>, _>>()?;
    repl.work = Work::new(repl.work.fresh.clone(), &repl.work.interrupt);
    repl.files = Files::default();
    all.into_iter().try_for_each(|file| file.run(repl))
}

/// A file that was there before may hold comments or proofs that the prompt never saw, so it is kept.
pub fn save(repl: &mut Repl, argument: &str) -> Result<(), Failure> {
    let (path, saved) = (file_name(":save", argument)?, repl.work.saved());
    let count = saved.commands().count();
    if count == 0 {
        return Err(Failure::usage("there is nothing to save: no command has been accepted yet"));
    }
    let is_lost =
        |old: String| !saved.text().starts_with(&old) && !repl.files.absorbed.contains(&old);
    let mut kept = String::new();
    if path.is_file() && fs::read_to_string(&path).map_or(true, is_lost) {
        let endings = std::iter::once("bak".to_string()).chain((2..).map(|n| format!("{n}.bak")));
        let mut names = endings.map(|ending| path.with_added_extension(ending));
        let backup = names.find(|name| !name.exists()).unwrap_or_default();
        fs::copy(&path, &backup).map_err(|error| {
            Failure::usage(format!(
                "cannot keep a copy of {}: {error}; choose another name",
                path.display()
            ))
        })?;
        kept = format!(" What was there is now {}.", backup.display());
    }
    files::write(&path, saved.text())?;
    repl.files.absorbed.insert(saved.text().into());
    let commands = if count == 1 { "command" } else { "commands" };
    Ok(say(&format!("Saved {count} {commands} to {}.{kept}", path.display()))?)
}
