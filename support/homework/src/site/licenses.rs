//! The notices of all that the site is built from, which compiling and bundling drop.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result};
use proust_runner::files;
use proust_runner::workspace::cargo;
use serde_json::Value;

use super::{checker, output};
use crate::course::Course;

/// Our licence, then those of the crates and of the npm packages. A text that several have stands once.
pub fn text(course: &Course) -> Result<String> {
    let mut holders: BTreeMap<String, Vec<String>> = BTreeMap::new();
    let mut add = |text: String, name: &str| holders.entry(text).or_default().push(name.into());
    for package in crates(course)?.iter().filter(|it| !it["source"].is_null()) {
        let field = |key: &str| package[key].as_str().unwrap_or_default();
        let name = format!("{} {}", field("name"), field("version"));
        let texts = notices(Path::new(field("manifest_path")).parent().unwrap_or(Path::new("")));
        if texts.is_empty() {
            add(format!("Licensed under {}. See {}", field("license"), field("repository")), &name);
        }
        texts.into_iter().for_each(|text| add(text, &name));
    }
    let modules = course.root.join("editors/web/node_modules");
    for file in files::walk(&modules, "") {
        if let Some(package) = file.strip_suffix("/LICENSE") {
            add(files::read(&modules.join(&file))?, package);
        }
    }
    let mut parts = Vec::from_iter(
        holders.iter().map(|(text, names)| format!("{}\n\n{}", names.join(", "), text.trim())),
    );
    parts.sort();
    let own = format!("Proust\n\n{}", course.read("LICENSE-MIT")?.trim());
    let all = [own, STANDARD_LIBRARY.into()].into_iter().chain(parts);
    // The mark tells a browser the encoding, which a plain file server does not.
    Ok(format!("\u{feff}{}\n", Vec::from_iter(all).join(&format!("\n\n{}\n", "=".repeat(79)))))
}

const STANDARD_LIBRARY: &str = "The Rust standard library\n\n\
    Copyright (c) The Rust Project Contributors. Licensed under MIT OR Apache-2.0, whose terms are in this file.";

/// The crates that the checker is built with.
fn crates(course: &Course) -> Result<Vec<Value>> {
    let mut cargo = cargo(&checker::folder(course));
    cargo.args(["metadata", "--format-version", "1", "--filter-platform", checker::TARGET]);
    let text = output(&mut cargo).context("`cargo metadata` cannot list the checker's crates")?;
    Ok(serde_json::from_value(serde_json::from_str::<Value>(&text)?["packages"].take())?)
}

/// The texts of the licence files in a crate's folder.
fn notices(folder: &Path) -> Vec<String> {
    let is_notice = |name: &str| {
        ["LICEN", "COPYING", "COPYRIGHT", "NOTICE", "UNLICENSE"]
            .iter()
            .any(|it| name.starts_with(it))
    };
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let found = entries.filter(|it| is_notice(&it.file_name().to_string_lossy().to_uppercase()));
    found.filter_map(|it| files::read(&it.path()).ok()).collect()
}
