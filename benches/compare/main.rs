//! `cargo bench --bench compare`: generates the workloads, exports them, and times Proust, Coq and
//! Agda on them as whole processes. The result is a Markdown table on standard output.

mod measure;
mod workloads;

use std::error::Error;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::{Duration, Instant};

use clap::Parser;
use clap::builder::PossibleValuesParser;

use measure::{Cost, Run};
use workloads::{WORKLOADS, Workload};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const PROUST: &str = env!("CARGO_BIN_EXE_proust");
/// A checker is not started again once it has had this long on one workload.
const ENOUGH: Duration = Duration::from_secs(15);

/// Time Proust, Coq and Agda on the same workloads
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench compare --")]
struct Options {
    /// The rows to measure [default: all]
    #[arg(value_parser = PossibleValuesParser::new(WORKLOADS.iter().map(|it| it.name)))]
    rows: Vec<String>,

    /// Measure only these checkers, such as `--only proust` or `--only proust,coq`
    #[arg(long, value_name = "CHECKERS", value_delimiter = ',')]
    only: Vec<Checker>,

    /// Report the best of N runs; a slow checker gets as many as start within 15 seconds
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,

    /// Stop a run after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 40)]
    timeout: u64,

    /// Compare processor time, not time on the clock: steadier on a busy machine
    #[arg(long)]
    cpu: bool,

    /// Write the generated files to this folder, and keep them
    #[arg(long, value_name = "FOLDER")]
    keep: Option<PathBuf>,

    /// `cargo bench` passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
enum Checker {
    Proust,
    Coq,
    Agda,
}

impl Checker {
    /// The command that checks a workload from scratch: what an earlier run cached is removed.
    fn command(self, folder: &Path, name: &str) -> Command {
        let (program, options, extension): (_, &[_], _) = match self {
            Checker::Proust => (PROUST, &["check"], "proust"),
            Checker::Coq => ("coqc", &["-type-in-type", "-noglob"], "v"),
            Checker::Agda => ("agda", &["--no-libraries"], "agda"),
        };
        for cache in ["vo", "vok", "vos", "agdai"] {
            fs::remove_file(folder.join(name).with_extension(cache)).ok();
        }
        let mut command = Command::new(program);
        command.current_dir(folder).args(options).arg(format!("{name}.{extension}"));
        command
    }
}

fn main() -> ExitCode {
    let options = Options::parse();
    // `cargo test --benches` starts this program too, unoptimised and without the flag.
    if options.bench
        && let Err(error) = compare(&options)
    {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn compare(options: &Options) -> Result<()> {
    let temporary = tempfile::tempdir()?;
    let folder = options.keep.as_deref().unwrap_or(temporary.path());
    fs::create_dir_all(folder)?;

    println!(
        "| workload | Proust | Coq | Agda | faster than both by | memory, as a share of Coq's |"
    );
    println!("|---|---|---|---|---|---|");
    for workload in WORKLOADS {
        if options.rows.is_empty() || options.rows.iter().any(|row| row == workload.name) {
            generate(workload, folder)?;
            let runs = best_runs(workload, folder, options)?;
            println!("| {} | {} |", workload.description, cells(&runs, options).join(" | "));
        }
    }
    Ok(())
}

/// Writes the workload and its two exports or its scripts for Coq.
fn generate(workload: &Workload, folder: &Path) -> Result<()> {
    let path = folder.join(workload.name).with_extension("proust");
    fs::write(&path, (workload.text)())?;
    if let Some(scripts) = workload.coq {
        return Ok(fs::write(path.with_extension("v"), scripts())?);
    }
    for (target, extension) in [("coq", "v"), ("agda", "agda")] {
        let mut export = Command::new(PROUST);
        export.args(["export", "--to", target]).arg(&path);
        if !export.stdout(File::create(path.with_extension(extension))?).status()?.success() {
            return Err(format!("cannot export the workload `{}`", workload.name).into());
        }
    }
    Ok(())
}

/// For each checker the quickest of several runs, or the first that fails; `None` if it was left
/// out. They take turns, so that a machine whose speed drifts is as fast for one as for another.
fn best_runs(workload: &Workload, folder: &Path, options: &Options) -> Result<[Option<Run>; 3]> {
    let mut all =
        [Checker::Proust, Checker::Coq, Checker::Agda].map(|it| (it, None, Duration::ZERO));
    for _ in 0..options.runs {
        for (checker, best, spent) in &mut all {
            let is_wanted = (options.only.is_empty() || options.only.contains(checker))
                && (*checker != Checker::Agda || workload.coq.is_none());
            if !is_wanted || *spent >= ENOUGH || !matches!(best, None | Some(Run::Accepted(_))) {
                continue;
            }
            let start = Instant::now();
            *best = Some(match (best.take(), one_run(*checker, folder, workload.name, options)?) {
                (Some(Run::Accepted(old)), Run::Accepted(new)) => {
                    Run::Accepted(std::cmp::min_by_key(old, new, |cost| options.time(cost)))
                }
                (Some(old), Run::TimedOut) => old,
                (_, new) => new,
            });
            *spent += start.elapsed();
        }
    }
    Ok(all.map(|(_, best, _)| best))
}

fn one_run(checker: Checker, folder: &Path, name: &str, options: &Options) -> Result<Run> {
    // Coq compares terms by recursion, and would overflow the usual stack on the numerals.
    #[cfg(unix)]
    let _stack = (checker == Checker::Coq).then(measure::LargestStack::new).transpose()?;
    let run = measure::run(checker.command(folder, name), Duration::from_secs(options.timeout));
    let advice = "install it, or leave it out with --only";
    let run = run.map_err(|error| format!("cannot run {checker:?}: {error}; {advice}"))?;
    if let Run::Refused(reason) = &run {
        eprintln!("{checker:?} refused `{name}`, with {reason}");
    }
    Ok(run)
}

impl Options {
    fn time(&self, cost: &Cost) -> Duration {
        if self.cpu { cost.cpu } else { cost.wall }
    }
}

/// The three checkers' figures, and then the two ratios.
fn cells(runs: &[Option<Run>; 3], options: &Options) -> Vec<String> {
    let seconds = |cost: &Cost| options.time(cost).as_secs_f64();
    let figures = runs.iter().map(|run| match run {
        Some(Run::Accepted(cost)) => {
            format!("{}, {:.0} MB", duration(seconds(cost)), cost.peak_bytes as f64 / 1e6)
        }
        Some(Run::Refused(_)) => "failed".into(),
        Some(Run::TimedOut) => format!("over {} s", options.timeout),
        None => "–".into(),
    });
    let [proust, coq, agda] = runs.each_ref().map(|run| match run {
        Some(Run::Accepted(cost)) => Some(cost),
        _ => None,
    });
    let rival = [coq, agda].into_iter().flatten().map(seconds).min_by(f64::total_cmp);
    let speed = proust.zip(rival).map(|(proust, rival)| format!("{:.1}×", rival / seconds(proust)));
    let share = |(a, b): (&Cost, &Cost)| 100.0 * a.peak_bytes as f64 / b.peak_bytes as f64;
    let memory = proust.zip(coq).map(|both| format!("{:.1}%", share(both)));
    figures.chain([speed, memory].map(|ratio| ratio.unwrap_or("–".into()))).collect()
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..0.1 => format!("{:.1} ms", seconds * 1e3),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}
