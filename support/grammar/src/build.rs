//! A stage's build script.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

use crate::join::{Grammar, Joined};
use crate::page::Page;
use crate::{FILE, ambiguity};

/// Names the joined grammar in the copy of the build script that runs lalrpop.
const JOINED: &str = "PROUST_JOINED_GRAMMAR";

/// The key under which cargo passes a stage's pages on.
const KEY: &str = "PROUST_PAGES";

/// Joins `src/grammar.lalrpop` to the earlier stages' pages, and has `lalrpop` turn that file into
/// the `grammar.rs` beside it. Call it first in `main`: lalrpop prints its errors itself, so to
/// reword them the script runs itself a second time.
pub fn build(lalrpop: impl FnOnce(&Path) -> Result<(), Box<dyn Error>>) -> ExitCode {
    let result = match env::var_os(JOINED) {
        Some(file) => lalrpop(Path::new(&file)),
        None => generate(),
    };
    result.map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn generate() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={FILE}");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("run this as a build script")?);
    let mut pages = earlier_pages()?;
    pages.push(Page::open(Path::new(FILE), format!("{}/{FILE}", env::var("CARGO_PKG_NAME")?))?);
    let grammar = Grammar::join(&pages)?;
    let joined = grammar.write(true)?;
    let file = out.join("grammar.lalrpop");
    fs::write(&file, &joined.text)?;
    let run = Command::new(env::current_exe()?)
        .args(env::args_os().skip(1))
        .env(JOINED, file)
        .output()?;
    if !run.status.success() {
        let report = [run.stdout, run.stderr].concat();
        return Err(reword(&String::from_utf8_lossy(&report), &grammar, &joined).into());
    }
    // Copies, because cargo knows to correct a path under OUT_DIR when the workspace has moved.
    let copies: Vec<_> = pages.iter().flat_map(|page| [&*page.name, &*page.text]).collect();
    fs::write(out.join("pages"), copies.join("\0"))?;
    println!("cargo::metadata={KEY}={}", out.join("pages").display());
    Ok(())
}

/// The pages of the latest stage among the dependencies.
fn earlier_pages() -> std::io::Result<Vec<Page>> {
    let mut latest = Vec::new();
    for (name, file) in env::vars_os() {
        if name.to_str().is_some_and(|name| name.starts_with("DEP_") && name.ends_with(KEY)) {
            let copies: Vec<_> = fs::read_to_string(file)?.split('\0').map(String::from).collect();
            latest = std::cmp::max_by_key(latest, copies, Vec::len);
        }
    }
    Ok(latest.as_chunks().0.iter().cloned().map(|[name, text]| Page { name, text }).collect())
}

/// lalrpop's first complaint, at the line that someone wrote.
fn reword(report: &str, grammar: &Grammar, joined: &Joined) -> String {
    let complaints = report.lines().filter_map(|line| {
        let (number, rest) = line.split_once("grammar.lalrpop:")?.1.split_once(':')?;
        let place = joined.origins.get(number.parse::<usize>().ok()?.checked_sub(1)?)?;
        Some((*place, rest.split_once(" error: ").map(|(_, message)| message)))
    });
    let complaints: Vec<_> = complaints.collect();
    match complaints.first() {
        Some((Some(place), Some(message))) => place.error(message),
        Some((_, None)) => ambiguity::explain(grammar).unwrap_or_else(|| {
            let message = "the next token does not tell the parser which production it is reading";
            let place = complaints.iter().find_map(|(place, _)| *place);
            place.map_or(format!("error: {message}"), |place| place.error(message))
                + "\nhelp: two productions start alike; compare those that you changed with the others"
        }),
        _ => report.trim().into(),
    }
}
