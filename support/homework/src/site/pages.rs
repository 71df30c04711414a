//! The pages and their script, which npm bundles from `editors/web`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::process::Command;

use anyhow::{Result, ensure};
use proust_runner::files;
use serde_json::json;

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
    Ok(all)
}

/// Adds the script that keeps a copy of `all` in the browser. It names their fingerprint, so a
/// browser sees a new script whenever the site has changed.
pub fn add_offline_copy(course: &Course, all: &mut Files) -> Result<()> {
    let mut hasher = DefaultHasher::new();
    all.hash(&mut hasher);
    let site =
        json!({ "version": format!("{:x}", hasher.finish()), "files": Vec::from_iter(all.keys()) });
    let script = course.read("editors/web/dist/offline.js")?;
    all.insert("offline.js".into(), format!("const SITE = {site};\n{script}").into());
    Ok(())
}
