//! Reading and writing files, with errors that name them.

use std::fs;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use proust_base::Source;

/// No honest answer file is larger.
pub const LARGEST_ANSWER: u64 = 1 << 20;

pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// Reads an answer file as any editor may have saved it, into text with plain line ends.
pub fn read_answer(path: &Path) -> Result<String> {
    let Ok(metadata) = fs::metadata(path) else { bail!("the file is missing") };
    ensure!(metadata.is_file(), "it is not a file");
    let mut bytes = Vec::new();
    fs::File::open(path)?.take(LARGEST_ANSWER + 1).read_to_end(&mut bytes)?;
    decode_answer(&bytes)
}

/// The text of an answer file with these contents.
pub fn decode_answer(bytes: &[u8]) -> Result<String> {
    ensure!(bytes.len() as u64 <= LARGEST_ANSWER, "it is not a text file of at most 1 MiB");
    Ok(Source::read("", bytes)?.text().replace("\r\n", "\n"))
}

/// Writes a file and the folders above it. A file that already says this is left alone, so that
/// cargo does not build it again.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let contents = contents.as_ref();
    if fs::read(path).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(path, contents))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// Like [`write`], but whenever the program is stopped, the file is whole: the old one or the new.
pub fn replace(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let is_special = fs::symlink_metadata(path).is_ok_and(|it| !it.is_file());
    let Some(name) = path.file_name().filter(|_| !is_special) else { return write(path, contents) };
    let draft = path.with_file_name(format!(".{}.new", name.display()));
    write(&draft, contents)
        .and_then(|()| Ok(fs::rename(&draft, path)?))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// The files under `root/folder`, sorted, relative to `root` and with `/` between folders. Build
/// output, hidden files and what editors and insta leave behind are not listed.
pub fn walk(root: &Path, folder: &str) -> Vec<String> {
    let mut found = Vec::new();
    for entry in fs::read_dir(root.join(folder)).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        let litter = ["~", ".snap.new", ".orig", ".rej"].iter().any(|end| name.ends_with(end));
        if litter || name.starts_with(['.', '#']) || name == "target" {
            continue;
        }
        let path = if folder.is_empty() { name } else { format!("{folder}/{name}") };
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            found.extend(walk(root, &path));
        } else {
            found.push(path);
        }
    }
    found.sort();
    found
}
