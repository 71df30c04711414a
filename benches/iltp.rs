//! Runs `proust decide` on the propositional problems of the ILTP library.
//!
//!     cargo bench --bench iltp -- FOLDER
//!
//! `FOLDER/problems/NAME.txt` holds one formula in Proust's syntax, and `FOLDER/status.tsv` has a
//! heading and then `NAME<tab>provable` or `NAME<tab>unprovable` on each line. A problem is solved
//! if the program answers within 10 s, its evidence checks again here, and the library agrees.

#[path = "../tests/product/semantics/evidence.rs"]
mod evidence;

use std::collections::BTreeMap;
use std::error::Error;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

const SECONDS: f64 = 10.0;

fn main() -> Result<(), Box<dyn Error>> {
    let Some(folder) = std::env::args().skip(1).find(|argument| !argument.starts_with("--")) else {
        println!(
            "skipped: give the folder of ILTP problems, as in `cargo bench --bench iltp -- FOLDER`"
        );
        return Ok(());
    };
    let folder = Path::new(&folder);
    let status = fs::read_to_string(folder.join("status.tsv"))?;
    // For each family, the time of each problem that was solved.
    let mut families: BTreeMap<&str, Vec<Option<f64>>> = BTreeMap::new();
    let mut wrong = 0;
    for (name, expected) in status.lines().skip(1).filter_map(|line| line.split_once('\t')) {
        let path = folder.join("problems").join(format!("{name}.txt"));
        let start = Instant::now();
        let output = Command::new(env!("CARGO_BIN_EXE_proust"))
            .args(["decide", "--json", "-"])
            .stdin(File::open(&path)?)
            .output()?;
        let seconds = start.elapsed().as_secs_f64();
        let answer = serde_json::from_slice(&output.stdout).unwrap_or_default();
        let verdict = evidence::confirm(
            &fs::read_to_string(&path)?,
            &answer,
            &stage2_connectives::Connectives,
        );
        let solved = verdict == Ok(Some(expected == "provable"));
        match verdict {
            Ok(None) => println!("{name}: unknown after {seconds:.1} s"),
            _ if !solved => {
                wrong += 1;
                println!("{name}: WRONG, it is {expected}: {verdict:?}");
            }
            Ok(Some(false)) if answer["classical"].is_null() => {
                println!("{name}: solved, but not classically")
            }
            _ => {}
        }
        let family = name.get(..6).filter(|family| family.starts_with("SYJ2")).unwrap_or("others");
        families.entry(family).or_default().push((solved && seconds <= SECONDS).then_some(seconds));
    }
    let all = families.values().flatten().copied().collect();
    println!("\nfamily  solved      within 0.1 s  slowest");
    for (family, results) in families.into_iter().chain([("all", all)]) {
        let times: Vec<f64> = results.iter().flatten().copied().collect();
        let instant = times.iter().filter(|&&seconds| seconds <= 0.1).count();
        let slowest = times.iter().copied().fold(0.0, f64::max);
        println!(
            "{family:6}  {:3} of {:3}  {instant:12}  {slowest:5.2} s",
            times.len(),
            results.len()
        );
    }
    if wrong > 0 { Err(format!("{wrong} wrong answers").into()) } else { Ok(()) }
}
