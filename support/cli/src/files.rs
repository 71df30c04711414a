//! Reading and writing the files that the user names.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use proust_base::Source;

use crate::{Exit, Failure};

/// Reads the file at `path`; `-` is standard input.
pub fn read(path: &Path) -> Result<Source, Failure> {
    let source =
        if path == "-" { Source::read("-", io::stdin().lock()) } else { Source::open(path) };
    source.map_err(|reason| Failure::usage(format!("cannot read {}: {reason}", path.display())))
}

/// Writes what was made of `source` to the file `out`, or else to standard output. It never takes
/// the place of proofs; `extension` is the one to suggest instead.
pub fn deliver(
    text: &str,
    out: Option<&Path>,
    source: &Source,
    extension: &str,
) -> Result<Exit, Failure> {
    let Some(out) = out.filter(|out| *out != "-") else {
        io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush())?;
        return Ok(Exit::Success);
    };
    let holds_proofs = fs::canonicalize(out).is_ok_and(|out| {
        out.extension().is_some_and(|it| it == "proust" || it == "rkt")
            || fs::canonicalize(source.name()).is_ok_and(|file| file == out)
    });
    if holds_proofs {
        let (name, better) = (out.display(), out.with_extension(extension));
        let message = format!("the output would replace the proofs in {name}");
        return Err(Failure::usage(format!("{message}; write it to {}", better.display())));
    }
    write(out, text).map(|()| Exit::Success)
}

/// Writes `contents` to `path` whole or not at all: to a new file beside it, which then takes its
/// place.
pub fn write(path: &Path, contents: &str) -> Result<(), Failure> {
    replace(path, contents).map_err(|error| {
        let reason = match error.kind() {
            io::ErrorKind::NotFound => {
                "its folder does not exist; create it, or choose another".into()
            }
            io::ErrorKind::IsADirectory => "it is a folder; name a file in it".into(),
            _ => error.to_string(),
        };
        Failure::usage(format!("cannot write {}: {reason}", path.display()))
    })
}

fn replace(path: &Path, contents: &str) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced, and a read-only file must not be.
    if existing.as_ref().is_some_and(|it| !it.is_file()) {
        return fs::write(path, contents);
    } else if existing.as_ref().is_some_and(|it| it.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let create = |name: &Path| File::create_new(name);
    let mut file = tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), create)?;
    file.write_all(contents.as_bytes())?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|failure| failure.error)
}
