//! Reading a submission's files out of folders and zip files, within limits.
//!
//! They are read into memory, and a zip file inside another into a nameless temporary file. So no
//! name that a student chose is ever a path that is written to.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use proust_runner::files::{self, LARGEST_ANSWER};
use zip::ZipArchive;

/// What one submission may use up.
#[derive(Clone, Copy)]
struct Allowance {
    /// Files and folders looked at.
    entries: u64,
    /// Bytes of the files that are kept.
    memory: u64,
    /// Bytes of the zip files inside others.
    disk: u64,
}

const ALLOWANCE: Allowance = Allowance { entries: 50_000, memory: 64 << 20, disk: 2 << 30 };

/// How many zip files may lie inside each other.
const DEEPEST: usize = 3;

#[derive(Default)]
pub struct Contents {
    /// By path, in which a zip file stands as a folder.
    pub files: BTreeMap<String, Vec<u8>>,
    /// What was not read, and why.
    pub notes: Vec<String>,
}

struct Reader<'a> {
    wanted: &'a dyn Fn(&str) -> bool,
    left: Allowance,
    contents: Contents,
}

/// A folder or a file, which may lie in a zip file.
#[derive(Clone, Debug)]
pub struct Piece {
    pub path: PathBuf,
    /// Its path inside `path`, if that is a zip file of a whole class.
    part: Option<String>,
}

impl Piece {
    pub fn at(path: &Path) -> Piece {
        Piece { path: path.into(), part: None }
    }

    /// What is at `path` inside this one.
    pub fn inner(&self, path: &str) -> Piece {
        match self.path.is_dir() {
            true => Piece::at(&self.path.join(path)),
            false => Piece { path: self.path.clone(), part: Some(path.into()) },
        }
    }

    /// The last part of its path.
    pub fn name(&self) -> String {
        let path = self.part.as_ref().map_or(&*self.path, Path::new);
        let real = if path.file_name().is_some() { None } else { path.canonicalize().ok() };
        real.as_deref()
            .unwrap_or(path)
            .file_name()
            .unwrap_or(path.as_os_str())
            .display()
            .to_string()
    }

    /// The paths of the files in it, if it is a folder or zip file on the disk.
    pub fn names(&self) -> Vec<String> {
        let zip = File::open(&self.path).ok().and_then(|it| ZipArchive::new(it).ok());
        let names: Vec<String> = match zip {
            Some(zip) => zip.file_names().flatten().map(Into::into).collect(),
            None => files::walk(&self.path, ""),
        };
        names.iter().filter_map(|name| plain_path(name)).collect()
    }
}

impl std::fmt::Display for Piece {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let path = self.part.as_ref().map_or(self.path.clone(), |it| self.path.join(it));
        path.display().fmt(out)
    }
}

/// The `wanted` files in these pieces. Of several, each stands as a folder. A fault in what was sent
/// is a note, and only the machine's is an error.
pub fn read(pieces: &[Piece], wanted: &dyn Fn(&str) -> bool) -> Result<Contents> {
    read_within(ALLOWANCE, pieces, wanted)
}

fn read_within(
    left: Allowance,
    pieces: &[Piece],
    wanted: &dyn Fn(&str) -> bool,
) -> Result<Contents> {
    let mut reader = Reader { wanted, left, contents: Contents::default() };
    for piece @ Piece { path, part } in pieces {
        let (name, is_alone) = (piece.name(), pieces.len() == 1);
        let place = if is_alone { String::new() } else { format!("{name}/") };
        let cannot = || format!("cannot read {}", path.display());
        let open = || File::open(path).with_context(cannot);
        if path.is_dir() {
            let root = path.canonicalize().with_context(cannot)?;
            reader.folder(&root, &root, &place)?;
        } else if part.is_some() || is_zip(&name) {
            reader.zip(open()?, part.as_deref(), &place, 1)?;
        } else if reader.is_of_use(&name) {
            reader.keep(open()?, name);
        } else if is_alone {
            reader.zip(open()?, None, "", 1)?;
        }
    }
    if reader.is_spent() {
        reader.note("", "it is too large, and only a part was read");
    }
    Ok(reader.contents)
}

pub fn is_zip(name: &str) -> bool {
    name.to_ascii_lowercase().ends_with(".zip")
}

/// A name without its `.zip`.
pub fn title(name: &str) -> &str {
    if is_zip(name) { &name[..name.len() - ".zip".len()] } else { name }
}

/// Whether a file or folder of this name is left by a tool, and holds nobody's work.
pub fn is_litter(name: &str) -> bool {
    name.starts_with('.') || ["target", "node_modules", "__MACOSX"].contains(&name)
}

/// The name of a file in a zip file, with `/` between folders, unless it leads out or is litter.
fn plain_path(name: &str) -> Option<String> {
    let parts: Vec<_> = name.split(['/', '\\']).filter(|part| *part != ".").collect();
    parts.iter().all(|part| !part.is_empty() && !is_litter(part)).then(|| parts.join("/"))
}

impl Reader<'_> {
    fn is_spent(&self) -> bool {
        [self.left.entries, self.left.memory, self.left.disk].contains(&0)
    }

    /// Counts one more entry, and says whether it may be looked at.
    fn next(&mut self) -> bool {
        self.left.entries = self.left.entries.saturating_sub(1);
        !self.is_spent()
    }

    fn note(&mut self, place: &str, what: impl std::fmt::Display) {
        let place = place.trim_end_matches('/');
        let note = if place.is_empty() { what.to_string() } else { format!("{place}: {what}") };
        if self.contents.notes.len() < 5 || place.is_empty() {
            self.contents.notes.push(note);
        }
    }

    fn folder(&mut self, root: &Path, dir: &Path, place: &str) -> Result<()> {
        let entries = dir.read_dir().with_context(|| format!("cannot read {}", dir.display()))?;
        for entry in entries.flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            let (path, place) = (entry.path(), format!("{place}{name}"));
            if is_litter(&name) || !self.next() {
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                self.folder(root, &path, &format!("{place}/"))?;
            } else if !self.is_of_use(&place) {
            } else if !path.canonicalize().is_ok_and(|it| it.starts_with(root) && it.is_file()) {
                self.note(&place, "it is a link out of the submission");
            } else {
                let file = File::open(&path);
                let file = file.with_context(|| format!("cannot read {}", path.display()))?;
                match is_zip(&name) {
                    true => self.zip(file, None, &format!("{place}/"), 1)?,
                    false => self.keep(file, place),
                }
            }
        }
        Ok(())
    }

    fn zip(&mut self, file: File, part: Option<&str>, place: &str, depth: usize) -> Result<()> {
        let Ok(mut zip) = ZipArchive::new(file) else {
            self.note(place, "it is no zip file, or a damaged one");
            return Ok(());
        };
        let names = zip.file_names().enumerate();
        let names = names.filter_map(|(index, name)| Some((index, plain_path(&name.ok()?)?)));
        for (index, name) in names.collect::<Vec<_>>() {
            let place = match part.map(|part| name.strip_prefix(part)) {
                None => format!("{place}{name}"),
                Some(Some("")) => name.rsplit('/').next().unwrap_or_default().to_owned(),
                Some(Some(rest)) if rest.starts_with('/') => format!("{place}{}", &rest[1..]),
                Some(_) => continue,
            };
            if !self.next() || !self.is_of_use(&place) {
                continue;
            }
            match zip.by_index(index) {
                Err(error) => self.note(&place, error),
                Ok(entry) if entry.is_symlink() => self.note(&place, "it is a link"),
                Ok(entry) if !is_zip(&name) => self.keep(entry, place),
                Ok(_) if depth > DEEPEST => self.note(&place, "it is inside too many zip files"),
                Ok(entry) => {
                    let mut inner = tempfile::tempfile().context("cannot make a temporary file")?;
                    let copied = io::copy(&mut entry.take(self.left.disk), &mut inner);
                    self.left.disk -= inner.metadata()?.len();
                    match copied {
                        Err(error) if error.raw_os_error().is_some() => {
                            return Err(error).with_context(|| format!("cannot unpack {place}"));
                        }
                        Err(error) => self.note(&place, error),
                        Ok(_) if self.is_spent() => {}
                        Ok(_) => self.zip(inner, None, &format!("{place}/"), depth + 1)?,
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether to open a file. An archive of another kind gets a note.
    fn is_of_use(&mut self, place: &str) -> bool {
        if [".tar", ".gz", ".tgz", ".xz", ".rar", ".7z"].iter().any(|end| place.ends_with(end)) {
            self.note(place, "only zip files are unpacked");
        }
        is_zip(place) || (self.wanted)(place)
    }

    /// Keeps a file, or enough of it to show that it is too large for an answer.
    fn keep(&mut self, file: impl Read, place: String) {
        let mut bytes = Vec::new();
        let read = file.take(LARGEST_ANSWER + 1).read_to_end(&mut bytes);
        self.left.memory = self.left.memory.saturating_sub((bytes.len() + place.len()) as u64);
        match read {
            Ok(_) => drop(self.contents.files.insert(place, bytes)),
            Err(error) => self.note(&place, error),
        }
    }
}

#[cfg(test)]
pub mod tests {
    use std::io::{Cursor, Write};

    use zip::write::SimpleFileOptions;

    use super::*;

    pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, contents) in files {
            zip.start_file(*name, SimpleFileOptions::default()).unwrap();
            zip.write_all(contents).unwrap();
        }
        zip.finish().unwrap().into_inner()
    }

    /// The names of the files that are read, and the notes.
    fn unzipped(left: Allowance, zip: &[u8]) -> (Vec<String>, String) {
        let dir = tempfile::tempdir().unwrap();
        let path = dir.path().join("sent.zip");
        std::fs::write(&path, zip).unwrap();
        let contents = read_within(left, &[Piece::at(&path)], &|it| it.ends_with(".rs")).unwrap();
        assert_eq!(dir.path().read_dir().unwrap().count(), 1);
        assert!(contents.files.values().all(|it| it.len() as u64 <= LARGEST_ANSWER + 1));
        (contents.files.into_keys().collect(), contents.notes.join("; "))
    }

    #[test]
    fn names_that_lead_out_and_litter_are_passed_over() {
        let names =
            ["../a.rs", "/b.rs", "c/../../c.rs", "__MACOSX/._d.rs", "target/e.rs", r".\f\g.rs"];
        let zip = zipped(&names.map(|name| (name, &b""[..])));
        assert_eq!(unzipped(ALLOWANCE, &zip), (vec!["f/g.rs".into()], String::new()));
    }

    #[test]
    fn each_limit_stops_the_reading_and_says_so() {
        let large = vec![0; 2 << 20];
        let inner = zipped(&[("b.rs", b"")]);
        let zip = zipped(&[("a.rs", &large), ("inner.zip", &inner), ("z.rs", b"")]);
        assert_eq!(unzipped(ALLOWANCE, &zip).0, ["a.rs", "inner.zip/b.rs", "z.rs"]);
        for left in [
            Allowance { entries: 2, ..ALLOWANCE },
            Allowance { memory: 1000, ..ALLOWANCE },
            Allowance { disk: 10, ..ALLOWANCE },
        ] {
            let (files, notes) = unzipped(left, &zip);
            assert!(files == ["a.rs"] && notes.contains("too large"), "{files:?} {notes}");
        }
        let deep = (0..=DEEPEST).fold(inner, |zip, _| zipped(&[("in.zip", &zip)]));
        assert!(unzipped(ALLOWANCE, &deep).1.contains("inside too many"));
    }

    #[test]
    fn what_cannot_be_opened_is_a_note() {
        assert!(unzipped(ALLOWANCE, b"PK no").1.contains("damaged"));
        let zip = zipped(&[("a.zip", b"?"), ("b.tar.gz", b"?"), ("c.rs", b"")]);
        let (files, notes) = unzipped(ALLOWANCE, &zip);
        assert!(files == ["c.rs"] && notes.contains("a.zip: ") && notes.contains("b.tar.gz: "));
    }
}
