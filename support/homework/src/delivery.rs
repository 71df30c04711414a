//! What a class hands in: folders and zip files, for one student each or for all of them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use zip::ZipArchive;

use crate::unpack::{self, Contents, is_litter, is_zip};

/// One student's share of what was handed in.
pub struct Delivery {
    pub name: String,
    path: PathBuf,
    /// The student's file or folder, if `path` is a zip file of a whole class.
    part: Option<String>,
}

impl Delivery {
    pub fn at(path: &Path) -> Delivery {
        let real = if path.file_name().is_some() { None } else { path.canonicalize().ok() };
        let name = real.as_deref().unwrap_or(path).file_name().unwrap_or(path.as_os_str());
        Delivery { name: title(&name.to_string_lossy()).into(), path: path.into(), part: None }
    }

    /// Reads the files that are `wanted`.
    pub fn open(&self, wanted: &dyn Fn(&str) -> bool) -> Result<Contents> {
        unpack::read(&self.path, self.part.as_deref(), wanted)
    }

    /// The deliveries of a class, if this holds one, and otherwise just this.
    fn split(self) -> Vec<Delivery> {
        let mut parts = Vec::new();
        if is_from_lms(&self.name) {
        } else if let Ok(entries) = self.path.read_dir() {
            let entries =
                entries.flatten().filter(|it| !is_litter(&it.file_name().to_string_lossy()));
            parts.extend(entries.map(|it| Delivery::at(&it.path())));
            parts.sort_by(|a, b| a.name.cmp(&b.name));
            if parts.iter().filter(|it| is_from_lms(&it.name)).count() < 2 {
                parts.clear();
            }
        } else if let Some(zip) =
            File::open(&self.path).ok().and_then(|it| ZipArchive::new(it).ok())
        {
            let names = zip.file_names().flatten().filter_map(|name| unpack::plain_path(&name));
            parts.extend(students(names.collect()).into_iter().map(|part| Delivery {
                name: title(part.rsplit('/').next().unwrap_or_default()).into(),
                path: self.path.clone(),
                part: Some(part),
            }));
        }
        if parts.is_empty() { vec![self] } else { parts }
    }
}

/// The deliveries in these files and folders, each with a name of its own. Unless `one` is set, any
/// of them may hold a class.
pub fn find(arguments: &[PathBuf], one: bool) -> Result<Vec<Delivery>> {
    let mut found = Vec::new();
    for argument in arguments {
        // No shell on Windows expands a pattern.
        let paths: Vec<_> = match argument.exists() {
            true => vec![argument.clone()],
            false => {
                glob::glob(&argument.to_string_lossy()).into_iter().flatten().flatten().collect()
            }
        };
        let shown = |path: &&PathBuf| *path == argument || !is_litter(&Delivery::at(path).name);
        let deliveries: Vec<_> = paths.iter().filter(shown).map(|it| Delivery::at(it)).collect();
        ensure!(
            !deliveries.is_empty(),
            "there is no folder {}, nor such a file",
            argument.display()
        );
        found.extend(deliveries.into_iter().flat_map(|it| if one { vec![it] } else { it.split() }));
    }
    if found.iter().map(|it| &it.name).collect::<BTreeSet<_>>().len() < found.len() {
        for Delivery { name, path, part } in &mut found {
            *name = part.as_ref().map_or(path.clone(), |it| path.join(it)).display().to_string();
        }
    }
    Ok(found)
}

fn title(name: &str) -> &str {
    if is_zip(name) { &name[..name.len() - ".zip".len()] } else { name }
}

/// Whether Canvas (`name_12345_678901_file`), Moodle or Blackboard gave this name to a submission.
fn is_from_lms(name: &str) -> bool {
    let is_id = |part: &str| part.len() > 3 && part.bytes().all(|it| it.is_ascii_digit());
    let parts: Vec<_> = name.split('_').skip(1).collect();
    parts.windows(3).any(|it| is_id(it[0]) && is_id(it[1]))
        || ["_assignsubmission_", "_attempt_20"].iter().any(|sign| name.contains(sign))
}

/// The students' files and folders in a zip file of these files, if it holds a class: it has names
/// from an LMS, or several zip files that are in no handout.
fn students(files: Vec<String>) -> Vec<String> {
    let mut wrapper = String::new();
    loop {
        let mut has_zip = BTreeMap::new();
        for file in files.iter().filter_map(|file| file.strip_prefix(&wrapper)) {
            let item = file.split_once('/').map_or(file, |(folder, _)| folder);
            *has_zip.entry(item).or_default() |= is_zip(file);
        }
        let in_handout = ["Cargo.toml", "proofs"].iter().any(|it| has_zip.contains_key(it));
        let zips = has_zip.values().filter(|it| **it).count();
        if !in_handout && (zips > 1 || has_zip.keys().any(|item| is_from_lms(item))) {
            return has_zip.keys().map(|item| format!("{wrapper}{item}")).collect();
        }
        match has_zip.keys().next() {
            Some(only) if has_zip.len() == 1 => wrapper = format!("{wrapper}{only}/"),
            _ => return Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    fn students(files: &[&str]) -> Vec<String> {
        super::students(files.iter().map(|it| it.to_string()).collect())
    }

    #[test]
    fn a_zip_file_of_a_class_is_told_from_one_students() {
        assert_eq!(students(&["all/a.zip", "all/b/work.ZIP"]), ["all/a.zip", "all/b"]);
        assert_eq!(students(&["a_LATE_1234_56789_x.zip"]), ["a_LATE_1234_56789_x.zip"]);
        let moodle = "A B_7_assignsubmission_file_";
        assert_eq!(students(&[&format!("{moodle}/proofs/p.proust")]), [moodle]);
        for one in [
            &["work/a.zip"][..],
            &["week1/Cargo.toml", "week3/Cargo.toml"],
            &["work/Cargo.toml", "work/old.zip", "work/older.zip"],
            &[],
        ] {
            assert_eq!(students(one), [""; 0], "{one:?}");
        }
    }
}
