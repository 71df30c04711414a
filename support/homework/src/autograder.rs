//! The zip file that Gradescope builds its grading container from.

use std::collections::BTreeSet;
use std::io::{Cursor, Write};
use std::path::Path;

use anyhow::{Context, Result};
use proust_runner::files;
use toml_edit::DocumentMut;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::course::Course;
use crate::layout::TOP;

/// What `cargo homework grade` needs of the repository, besides the workspace's members.
const FOLDERS: [&str; 5] = ["benches", "docs", "homework", "src", "tests"];
const FILES: [&str; 4] = [".cargo/config.toml", "Cargo.lock", "Cargo.toml", "README.md"];

const SCRIPTS: [(&str, &str); 2] = [
    ("setup.sh", include_str!("../templates/setup.sh")),
    ("run_autograder", include_str!("../templates/run_autograder")),
];

/// Writes an autograder for the exercises that `flags` choose, which stops after `deadline` seconds.
pub fn write(course: &Course, file: &Path, flags: &str, deadline: u32) -> Result<()> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mode = |bits| SimpleFileOptions::default().unix_permissions(bits);
    for (name, template) in SCRIPTS {
        let script =
            template.replace(" {stages}", flags).replace("{rust}", env!("CARGO_PKG_RUST_VERSION"));
        let script = script.replace("{deadline}", &deadline.to_string());
        let script = script.replace("{last}", &course.catalogue.stages.len().to_string());
        zip.start_file(name, mode(0o755))?;
        zip.write_all(script.replace("\r\n", "\n").as_bytes())?;
    }
    // Cargo will not start unless every member of the workspace is there.
    let manifest: DocumentMut = course.read("Cargo.toml")?.parse()?;
    let members = manifest["workspace"]["members"].as_array().into_iter().flatten();
    let members = members.filter_map(|it| Some(it.as_str()?.trim_end_matches("/*")));
    let folders = FOLDERS
        .into_iter()
        .chain(members)
        .chain(course.catalogue.stages.iter().map(String::as_str));
    let names = folders
        .flat_map(|folder| files::walk(&course.root, folder))
        .chain(FILES.into_iter().chain(TOP).map(String::from));
    for name in names.collect::<BTreeSet<_>>() {
        let contents = std::fs::read(course.root.join(&name))
            .with_context(|| format!("cannot read {name}"))?;
        zip.start_file(format!("proust/{name}"), mode(0o644))?;
        zip.write_all(&contents)?;
    }
    files::write(file, zip.finish()?.into_inner())?;
    println!(
        "Wrote {}. It holds the model answers: upload it to Gradescope, and nowhere else.",
        file.display()
    );
    Ok(())
}
