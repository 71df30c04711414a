//! Reading the output of Rust's test harness. An exit code alone proves nothing: it is 0 when no
//! test ran, and when the code under test called `exit(0)`.

use crate::process::Finished;
use crate::verdict::{Status, Verdict};

/// The tests of an exercise, out of the output of `--list`.
pub(crate) fn names<'a>(listing: &'a str, id: &str) -> Vec<&'a str> {
    let module = format!("{}::", id.replace('-', "_"));
    let tests = listing.lines().filter_map(|line| line.strip_suffix(": test"));
    tests.filter(|name| name.starts_with(&module)).collect()
}

/// The verdict on a run of exactly these tests, one at a time.
pub(crate) fn verdict(names: &[&str], run: &Finished) -> Verdict {
    let Finished { stdout, stderr, .. } = run;
    let ok = |name: &str| stdout.contains(&format!("\ntest {name} ... ok\n"));
    let passed = names.iter().filter(|name| ok(name)).count();
    let summary = stdout.lines().rfind(|line| !line.is_empty()).unwrap_or_default();
    let all = format!("test result: ok. {} passed; 0 failed; 0 ignored;", names.len());
    if run.succeeded() && passed == names.len() && passed > 0 && summary.starts_with(&all) {
        return Status::Passed.into();
    }
    if let Some((name, report)) = first_failure(stdout) {
        let total = names.len();
        let detail = format!("{passed} of {total} tests pass. The test {name} fails:\n\n{report}");
        return Verdict::new(Status::Failed, detail);
    }
    let started = |name: &&&str| stdout.contains(&format!("\ntest {name} ..."));
    let name = names.iter().rfind(started).or(names.first()).unwrap_or(&"");
    let (status, what) = if run.status.is_none() {
        (Status::TimedOut, "did not finish. Look for a loop that makes no progress.")
    } else if stderr.contains("overflowed its stack") {
        (
            Status::Failed,
            "overflowed the stack. Look for a function that calls itself on the same term.",
        )
    } else {
        (Status::Failed, "ended the program before it was over.")
    };
    // A test may name each input as it comes to it. Only the last is to blame.
    let stderr = &stderr[stderr.rfind("\ninput: ").unwrap_or(0)..];
    Verdict::new(status, format!("The test {name} {what}\n{}", stderr.trim()))
}

/// The name and output of the first test that failed, without advice meant for maintainers.
fn first_failure(stdout: &str) -> Option<(&str, String)> {
    let (_, failures) = stdout.split_once("\nfailures:\n\n---- ")?;
    let (name, rest) = failures.split_once(" stdout ----\n")?;
    let noise = ["RUST_BACKTRACE", "cargo insta", "/insta-", r"\insta-", "snapshot assertion for"];
    let lines = rest
        .lines()
        .take_while(|line| *line != "failures:" && !line.ends_with(" stdout ----"))
        .filter(|line| !line.is_empty() && !noise.iter().any(|word| line.contains(word)))
        // insta looks for the test's source beside the snapshots, where it is not.
        .filter(|line| !line.starts_with("Source: "))
        .map(|line| match line {
            "-old snapshot" => "-expected",
            "+new results" => "+yours",
            _ => line,
        })
        .map(|line| match line.split_once(" panicked at ") {
            Some((thread, place)) if thread.starts_with("thread '") => format!("at {place}"),
            _ => line.to_owned(),
        });
    Some((name, lines.collect::<Vec<_>>().join("\n")))
}

#[cfg(test)]
mod tests {
    use std::process::ExitStatus;

    use super::*;

    fn after_exit_0(names: &[&str], stdout: &str) -> Verdict {
        let status = Some(ExitStatus::default());
        verdict(names, &Finished { status, stdout: stdout.into(), stderr: String::new() })
    }

    #[test]
    fn an_exercise_owns_exactly_its_module() {
        let listing = "and_intro::a: test\nand_intro_more::b: test\nx::and_intro::c: test\n";
        assert_eq!(names(listing, "and-intro"), ["and_intro::a"]);
    }

    #[test]
    fn every_test_must_be_seen_to_pass() {
        let one = "\nrunning 1 test\ntest m::a ... ok\n\ntest result: ok. 1 passed; 0 failed; 0 ignored; …\n\n";
        assert!(after_exit_0(&["m::a"], one).passed());
        assert!(!after_exit_0(&["m::a", "m::b"], one).passed());
        assert!(!after_exit_0(&["m::b"], one).passed());
    }

    #[test]
    fn no_tests_is_no_pass() {
        let none = "\nrunning 0 tests\n\ntest result: ok. 0 passed; 0 failed; 0 ignored; …\n";
        assert!(!after_exit_0(&[], none).passed());
    }

    #[test]
    fn leaving_early_is_no_pass() {
        let verdict =
            after_exit_0(&["m::a", "m::b"], "\nrunning 2 tests\ntest m::a ... ok\ntest m::b ... ");
        assert_eq!(verdict.detail, "The test m::b ended the program before it was over.");
    }
}
