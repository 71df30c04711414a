//! Updating the files that are given: tests, manifests, lectures and the support crates.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Context, Result};

use super::Report;
use super::folder::Folder;
use crate::catalogue::{self, CATALOGUE};
use crate::inventory::{self, INVENTORY, fingerprint};
use crate::workspace::Workspace;
use crate::{files, modules};

/// Contents by path.
type Files = BTreeMap<String, Vec<u8>>;

/// The given files of a handout, and whatever the instructor has put beside them.
pub(super) fn given(new: &Workspace) -> Result<Files> {
    let listed = inventory::load(&new.root)
        .with_context(|| format!("{INVENTORY} is missing or damaged: get this handout again"))?;
    let names = listed.into_keys().chain(walk(&new.root)).filter(|it| new.root.join(it).is_file());
    let homework = homework(new);
    let read = |file: String| {
        let contents = std::fs::read(new.root.join(&file));
        Ok((file.clone(), contents.with_context(|| format!("cannot read {file}"))?))
    };
    names.filter(|file| !homework.contains(file)).map(read).collect()
}

/// Makes the given files of `old` those of `new`, which are `kit`.
pub(super) fn refresh(
    (old, new): (&Workspace, &Workspace),
    kit: &Files,
    folder: &mut Folder,
    report: &mut Report,
) -> Result<()> {
    let (listed, sources) = (inventory::load(&old.root), old.sources());
    let homework: BTreeSet<_> = homework(old).into_iter().chain(homework(new)).collect();
    let is_ours = |file: &str| kit.contains_key(file) || homework.contains(file);
    let own = match &listed {
        Some(listed) => modules::all(&sources, |it| is_ours(it) || listed.contains_key(it)),
        None => modules::used(&old.catalogue, &sources, is_ours),
    };
    let now = |file: &str| {
        Some(fingerprint(&own.undeclared(file, std::fs::read(old.root.join(file)).ok()?)))
    };
    let was = |file: &str| listed.as_ref().and_then(|it| it.get(file).cloned());
    let edited = |file: &str| {
        listed.is_some()
            && file != "Cargo.lock"
            && now(file).is_some_and(|it| Some(it) != was(file))
    };
    let leftovers: Vec<_> = match &listed {
        Some(listed) => listed.keys().cloned().collect(),
        None => unlisted_leftovers(old, kit),
    };
    for file in leftovers.iter().filter(|file| !is_ours(file)) {
        // An edited page or example is in nobody's way.
        if !edited(file) || inventory::bears_on_verdicts(file) {
            report.overruled.extend(edited(file).then(|| file.clone()));
            report.removed += usize::from(folder.set(file, None)?);
        }
    }
    for (file, contents) in kit {
        let (print, edited) = (Some(fingerprint(contents)), edited(file));
        let stays = match own.declarations.contains_key(file) {
            true => now(file) == print,
            false => edited && was(file) == print && !inventory::bears_on_verdicts(file),
        };
        if !stays && folder.set(file, Some(&own.declared(file, contents.clone())))? {
            report.refreshed += 1;
            report.overruled.extend(edited.then(|| file.clone()));
        }
    }
    for file in new.answer_files().difference(&old.answer_files()) {
        report.overruled.extend(edited(file).then(|| file.to_string()));
    }
    report.unlisted = listed.is_none();
    Ok(())
}

/// The answer files, and the lists and originals that go with them.
fn homework(workspace: &Workspace) -> BTreeSet<String> {
    let answers = workspace.answer_files().into_iter();
    let files = answers.flat_map(|file| [file.into(), catalogue::original(file)]);
    files.chain([CATALOGUE, INVENTORY].map(String::from)).collect()
}

/// The files of a workspace, without those of any handout inside it.
fn walk(root: &Path) -> Vec<String> {
    let all = files::walk(root, "");
    let inner = all.iter().filter_map(|file| file.strip_suffix(CATALOGUE));
    let inner: Vec<_> = inner.filter(|folder| !folder.is_empty()).collect();
    all.iter().filter(|file| !inner.iter().any(|it| file.starts_with(it))).cloned().collect()
}

/// With no inventory to go by, the files that must be from the old handout: the source of its
/// packages that are no stage, and `m/mod.rs` where the new handout has `m.rs`, or the reverse.
fn unlisted_leftovers(old: &Workspace, kit: &Files) -> Vec<String> {
    let manifest = files::read(&old.root.join("Cargo.toml")).unwrap_or_default();
    let is_support = |folder: &&str| {
        old.root.join(folder).join("Cargo.toml").is_file()
            && ![".", ""].contains(folder)
            && !old.catalogue.stages.iter().any(|stage| stage == folder)
    };
    let packages: Vec<_> = manifest.split('"').skip(1).step_by(2).filter(is_support).collect();
    let is_leftover = |file: &String| {
        let mut inside = packages.iter().filter_map(|it| file.strip_prefix(it)?.strip_prefix('/'));
        let twin = match file.strip_suffix("/mod.rs") {
            Some(module) => Some(format!("{module}.rs")),
            None => file.strip_suffix(".rs").map(|module| format!("{module}/mod.rs")),
        };
        inside.any(|it| it.starts_with("src/") || ["Cargo.toml", "build.rs"].contains(&it))
            || twin.is_some_and(|it| kit.contains_key(&it))
    };
    walk(&old.root).into_iter().filter(is_leftover).collect()
}
