//! The files of a handout, each with a fingerprint. It tells what a student has changed or added.

use std::collections::BTreeMap;
use std::path::Path;

use crate::modules;
use crate::workspace::Workspace;

/// Where the inventory is kept, relative to a student's workspace.
pub const INVENTORY: &str = "homework/kit.json";

/// Fingerprints by path.
pub(crate) type Inventory = BTreeMap<String, String>;

/// FNV-1a, which unlike Rust's own hash is the same in every release. White space and a byte-order
/// mark do not count, since editors and git change them.
pub(crate) fn fingerprint(contents: &[u8]) -> String {
    let bytes = contents.strip_prefix("\u{feff}".as_bytes()).unwrap_or(contents).iter();
    let mix = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3);
    format!(
        "{:016x}",
        bytes.filter(|it| !it.is_ascii_whitespace()).fold(0xcbf2_9ce4_8422_2325, mix)
    )
}

/// The text of the inventory of these files.
pub fn of(files: &BTreeMap<String, Vec<u8>>) -> String {
    let entries = files.iter().map(|(file, contents)| (file.clone(), fingerprint(contents)));
    format!("{:#}\n", serde_json::json!(entries.collect::<Inventory>()))
}

/// A workspace's inventory. The handouts of the first release have none.
pub(crate) fn load(root: &Path) -> Option<Inventory> {
    serde_json::from_slice(&std::fs::read(root.join(INVENTORY)).ok()?).ok()
}

/// Whether a change to this file can change a verdict.
pub(crate) fn bears_on_verdicts(file: &str) -> bool {
    let ends = [".rs", ".lalrpop", ".snap", "Cargo.toml", "Cargo.lock", "catalogue.json"];
    ends.iter().any(|end| file.ends_with(end))
}

/// The given files that the student has changed or removed, where grading uses its own.
pub(crate) fn changed(workspace: &Workspace) -> Vec<String> {
    let inventory = load(&workspace.root).unwrap_or_default();
    let own = modules::all(&workspace.sources(), |file| inventory.contains_key(file));
    let is_answer = |file: &str| workspace.catalogue.exercises.iter().any(|it| it.file == file);
    let differs = |(file, print): &(&String, &String)| {
        let contents = std::fs::read(workspace.root.join(file)).unwrap_or_default();
        fingerprint(&own.undeclared(file, contents)) != **print
    };
    let given = inventory.iter().filter(|(file, _)| bears_on_verdicts(file) && !is_answer(file));
    given.filter(differs).map(|(file, _)| file.clone()).collect()
}
