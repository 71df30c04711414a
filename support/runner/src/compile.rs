//! Reading cargo's report on a build, and telling the code's faults from the machine's.

use std::path::PathBuf;

use serde_json::Value;

use crate::process::Finished;

#[derive(Debug, PartialEq)]
pub(crate) enum Compiled {
    Program(PathBuf),
    /// What is wrong with the code.
    Faulty(String),
    /// The build failed, but not at any place in the code. This is all that cargo said.
    Broke(String),
}

/// The outcome of a run of cargo with `--message-format=json`.
pub(crate) fn outcome(run: &Finished) -> Compiled {
    let messages = run.stdout.lines().filter_map(|line| serde_json::from_str(line).ok());
    let messages: Vec<Value> = messages.collect();
    let program = messages.iter().rev().find_map(|it| it["executable"].as_str());
    if let Some(program) = program.filter(|_| run.succeeded()) {
        return Compiled::Program(program.into());
    }
    let errors = messages.iter().map(|it| &it["message"]).filter(|it| it["level"] == "error");
    let (placed, placeless): (Vec<_>, Vec<_>) =
        errors.partition(|it| it["spans"].as_array().is_some_and(|spans| !spans.is_empty()));
    let text = |errors: &[&Value]| -> String {
        errors.iter().filter_map(|it| it["rendered"].as_str()).map(unnumbered).collect()
    };
    if !placed.is_empty() {
        Compiled::Faulty(text(&placed))
    } else if let Some(complaint) = about_a_grammar(&run.stderr) {
        Compiled::Faulty(complaint)
    } else {
        Compiled::Broke(text(&placeless) + run.stderr.trim_end())
    }
}

/// An error without the line numbers in its margin, if they count the lines of a generated parser
/// and so mean nothing in the student's grammar.
fn unnumbered(error: &str) -> String {
    let place = error.lines().find(|line| line.trim_start().starts_with("--> "));
    let folder = place.and_then(|it| it.rsplit_once("grammar.rs:"));
    if !folder.is_some_and(|(it, _)| it.trim_end_matches(['/', '\\']).ends_with("out")) {
        return error.into();
    }
    let blank = |line: &str| {
        let rest = line.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit());
        match rest.starts_with(['|', '+', '-', '~']) {
            true => " ".repeat(line.len() - rest.len()) + rest,
            false => line.into(),
        }
    };
    error.split_inclusive('\n').map(blank).collect()
}

/// What a build script said, if it found fault with a grammar.
fn about_a_grammar(report: &str) -> Option<String> {
    let (how, said) = report.split_once("--- stderr\n")?;
    let lines =
        said.lines().map_while(|line| line.strip_prefix("  ").or(line.is_empty().then_some("")));
    let complaint = lines.collect::<Vec<_>>().join("\n");
    (complaint.contains(".lalrpop") && !how.contains("(signal: ")).then_some(complaint)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn after(messages: &[(&str, &str, usize)], stderr: &str) -> Compiled {
        let line = |&(level, text, places): &(&str, &str, usize)| {
            let message = json!({ "level": level, "rendered": text, "spans": vec![0; places] });
            json!({ "reason": "compiler-message", "message": message }).to_string() + "\n"
        };
        let stdout = messages.iter().map(line).collect();
        outcome(&Finished { status: None, stdout, stderr: stderr.into() })
    }

    #[test]
    fn an_error_at_a_place_is_the_fault_of_the_code() {
        let messages = [("warning", "unused", 1), ("error", "no x", 1), ("error", "aborting", 0)];
        assert_eq!(after(&messages, "error: could not compile"), Compiled::Faulty("no x".into()));
        let script = "error: failed to run custom build command\n  (exit status: 1)\n  --- stdout\n  \
                      cargo::rerun-if-changed=src/grammar.lalrpop\n\n  --- stderr\n  a.lalrpop:3: no";
        assert_eq!(after(&[], script), Compiled::Faulty("a.lalrpop:3: no".into()));
    }

    #[test]
    fn only_a_generated_parser_loses_its_line_numbers() {
        let error = |file: &str, number: &str| {
            format!("error: no f\n   --> {file}:870:5\n    |\n{number} |     f(2)\n    |     ^\n")
        };
        for (file, number) in [
            ("target/debug/build/stage-0a/out//grammar.rs", "   "),
            (r"target\debug\build\stage-0a\out/grammar.rs", "   "),
            ("stage/src/grammar.rs", "870"),
        ] {
            let outcome = after(&[("error", &error(file, "870"), 1)], "");
            assert_eq!(outcome, Compiled::Faulty(error(file, number)));
        }
    }

    #[test]
    fn any_other_failure_is_the_fault_of_the_machine() {
        let script = "error: failed to run custom build command for `stage`\n";
        for outcome in [
            after(&[("warning", "unused", 1)], "error: could not compile (signal: 9, SIGKILL)"),
            after(&[("error", "error: linking with `cc` failed", 0)], "error: could not compile"),
            after(&[("error", "No space left on device", 0)], "error: could not compile"),
            after(&[], &format!("{script}(signal: 9, SIGKILL)\n  --- stderr\n  at a.lalrpop")),
            after(&[], &format!("{script}(exit status: 1)\n  --- stderr\n  failed to find cc")),
        ] {
            assert!(matches!(outcome, Compiled::Broke(_)), "{outcome:?}");
        }
    }
}
