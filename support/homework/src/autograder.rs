//! The zip file that Gradescope builds its grading container from.

use std::io::{Cursor, Write};
use std::path::Path;

use anyhow::{Context, Result};
use proust_runner::files;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::course::Course;
use crate::layout::TOP;

/// What `cargo homework grade` needs of the repository, besides the stages.
const FOLDERS: [&str; 6] = ["benches", "docs", "homework", "src", "support", "tests"];
const FILES: [&str; 4] = [".cargo/config.toml", "Cargo.lock", "Cargo.toml", "README.md"];

const SCRIPTS: [(&str, &str); 2] = [
    ("setup.sh", include_str!("../templates/setup.sh")),
    ("run_autograder", include_str!("../templates/run_autograder")),
];

/// Writes an autograder for these stages, or for all if none is named.
pub fn write(course: &Course, file: &Path, stages: &[u8]) -> Result<()> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mode = |bits| SimpleFileOptions::default().unix_permissions(bits);
    let flags: String = stages.iter().map(|stage| format!(" --stage {stage}")).collect();
    for (name, template) in SCRIPTS {
        let script =
            template.replace(" {stages}", &flags).replace("{rust}", env!("CARGO_PKG_RUST_VERSION"));
        zip.start_file(name, mode(0o755))?;
        zip.write_all(script.replace("\r\n", "\n").as_bytes())?;
    }
    let folders = FOLDERS.into_iter().chain(course.catalogue.stages.iter().map(String::as_str));
    for name in folders
        .flat_map(|folder| files::walk(&course.root, folder))
        .chain(FILES.into_iter().chain(TOP).map(String::from))
    {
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
