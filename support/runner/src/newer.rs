//! Finding code that only a newer Rust than the course's can compile, since grading may use the course's.

use std::process::Command;

use serde_json::Value;

use crate::files;
use crate::workspace::Workspace;

const LINT: &str = "clippy::incompatible_msrv";

/// A warning, if the stages up to `last` use a part of `std` that the course's Rust lacks. Clippy knows
/// when each part came.
pub(crate) fn warning(workspace: &Workspace, last: usize) -> Option<String> {
    let manifest = files::read(&workspace.root.join("Cargo.toml")).ok()?;
    let oldest =
        manifest.lines().find_map(|it| it.strip_prefix("rust-version = "))?.trim_matches('"');
    let rustc =
        Command::new("rustc").arg("--version").current_dir(&workspace.root).output().ok()?;
    if minor(&String::from_utf8_lossy(&rustc.stdout))? <= minor(oldest)? {
        return None;
    }
    let mut clippy = workspace.cargo();
    clippy.args(["clippy", "--quiet", "--no-deps", "--message-format=json"]);
    clippy
        .args((1..=last).map(|stage| format!("--package={}", workspace.catalogue.package(stage))));
    let run = clippy.args(["--", "--cap-lints=warn", "--force-warn", LINT]).output().ok()?;
    if run.stdout.is_empty() {
        return Some(format!(
            "grading may use Rust {oldest}, which is older than yours. To hear of anything that it\n\
             lacks, run `rustup component add clippy`, and check again."
        ));
    }
    let report = String::from_utf8_lossy(&run.stdout);
    let messages = report.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
    let places = messages.filter(|it| it["message"]["code"]["code"] == LINT).filter_map(|it| {
        let span = &it["message"]["spans"][0];
        let code = span["text"][0]["text"].as_str()?.trim();
        Some(format!("\n  {}:{}: {code}", span["file_name"].as_str()?, span["line_start"]))
    });
    let places: String = places.collect();
    (!places.is_empty()).then(|| {
        format!(
            "these lines use something that Rust {oldest} lacks. Grading may use that Rust, and\n\
             then their files earn nothing, so write them another way.{places}"
        )
    })
}

/// 95, for `rustc 1.95.0`.
fn minor(version: &str) -> Option<u32> {
    version.split('.').nth(1)?.parse().ok()
}
