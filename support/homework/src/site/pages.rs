//! The pages and their script, which npm bundles from `editors/web`.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use proust_runner::files;

use super::{output, run};
use crate::course::Course;
use crate::layout::Files;

const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

pub fn build(course: &Course) -> Result<Files> {
    let folder = course.root.join("editors/web");
    let npm = |arguments: &[&str]| {
        let mut npm = Command::new(NPM);
        npm.current_dir(&folder).args(arguments);
        npm
    };
    ensure!(
        output(&mut npm(&["--version"])).is_some(),
        "npm is missing, and it bundles the site's editor. Install Node.js 20 or later, which has it"
    );
    let lock = files::read(&folder.join("package-lock.json"))?;
    let installed = folder.join("node_modules/.installed-from");
    if !files::read(&installed).is_ok_and(|it| it == lock) {
        run(&mut npm(&["ci", "--ignore-scripts", "--no-audit", "--no-fund"]))?;
        files::write(&installed, lock)?;
    }
    run(&mut npm(&["run", "--silent", "build"]))?;
    let mut all = Files::new();
    for file in ["index.html", "style.css", "main.js", "worker.js"] {
        all.insert(file.into(), files::read(&folder.join("dist").join(file))?.into());
    }
    all.insert("licenses.txt".into(), licenses(course, &folder.join("node_modules"))?.into());
    Ok(all)
}

/// Our licence, and those of the packages in `modules`, whose notices the bundle drops.
fn licenses(course: &Course, modules: &Path) -> Result<String> {
    let mut text = format!("Proust\n\n{}", course.read("LICENSE-MIT")?);
    for file in files::walk(modules, "") {
        if let Some(package) = file.strip_suffix("/LICENSE") {
            text += &format!("\n\n{package}\n\n{}", files::read(&modules.join(&file))?);
        }
    }
    Ok(text)
}
