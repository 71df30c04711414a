//! At each limit the program works; past it, it says so and goes on. These run in a debug build,
//! whose stack frames are the largest.

use crate::common::{check_json, proust};

const AFTER: &str = "\n(check-proof ((λ x => x) : (A -> A)))";

fn nest(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

fn with_steps(stage: u8, steps: &str, input: &str) -> Vec<String> {
    proust(&["check", "--json", "--stage", &stage.to_string(), "--max-steps", steps, "-"], input)
        .verdicts()
}

#[test]
fn terms_may_be_20_000_deep_and_no_deeper() {
    for (depth, verdict) in [(20_000, "ok"), (20_001, "limit"), (300_000, "limit")] {
        let proof = format!(
            "(check-proof ((λ {}=> x) : {}A)){AFTER}",
            "x ".repeat(depth),
            "A -> ".repeat(depth)
        );
        for stage in [1, 5] {
            assert_eq!(
                check_json(stage, &proof).verdicts(),
                [verdict, "ok"],
                "{depth}, stage {stage}"
            );
        }
    }
}

#[test]
fn deep_terms_are_checked_reduced_compared_and_printed() {
    let depth = 19_990;
    let calls = |inside| {
        format!(
            "((λ T f x y => {}) : (∀ (T : Type) -> (T -> T) -> T -> T -> T))",
            nest("(f ", inside, ")", depth)
        )
    };
    let input = format!(
        "(def a {})\n(def b {})\n(equiv? a b)\n(reduce-one a)\n(set-task! {})\n(refine 0 x)\n(undo)\n(check-one {})",
        calls("x"),
        calls("y"),
        calls("?"),
        nest("(let ([T Type]) ", "T", ")", depth),
    );
    for stage in [4, 5] {
        let run = check_json(stage, &input);
        assert_eq!(
            run.verdicts(),
            ["ok", "ok", "ok", "ok", "open", "ok", "open", "ok"],
            "stage {stage}"
        );
        let records = run.records();
        assert_eq!(records[2]["output"], "#f");
        assert!(
            records[3]["output"].as_str().unwrap().lines().all(|line| line.chars().count() <= 100)
        );
    }
}

#[test]
fn a_result_that_is_too_deep_to_print_is_a_limit() {
    let input = format!(
        "(axiom f (Nat -> Nat))\n(reduce-one (nat-ind (λ _ => Nat) 0 (λ _ => f) 100000)){AFTER}"
    );
    assert_eq!(check_json(5, input).verdicts(), ["ok", "limit", "ok"]);
}

#[test]
fn brackets_without_end_are_survived() {
    for (junk, verdict) in [
        ("(".repeat(2_000_000), "limit"),
        (")".repeat(100_000), "syntax"),
        (format!("({}", "#;".repeat(100_000)), "syntax"),
    ] {
        let run = check_json(1, format!("{junk}\n(check-one){AFTER}"));
        assert_eq!(run.verdicts().first().unwrap(), verdict);
    }
}

#[test]
fn numerals_go_up_to_ten_to_the_fifteenth() {
    let run = check_json(
        5,
        "(reduce-one (S 999999999999999))\n(check-one 1000000000000001)\n(check-one 99999999999999999999999)\n\
        (reduce-one (nat-ind (λ _ => Nat) 0 (λ k _ => k) 1000000000000000))\n(equiv? (S (S 999999999999998)) 1000000000000000)",
    );
    assert_eq!(run.verdicts(), ["ok", "limit", "limit", "ok", "ok"]);
    let outputs: Vec<_> = run.records().iter().map(|record| record["output"].clone()).collect();
    assert_eq!(outputs, ["1000000000000000", "", "", "999999999999999", "#t"]);
}

#[test]
fn terms_that_double_meet_the_budget() {
    let formula = nest("(A ↔ ", "A", ")", 60);
    let pairs = nest("(let ([x (∧-intro x x)]) ", "x", ")", 60);
    let input = format!(
        "(check-proof ((λ x => x) : ({formula} -> {formula})))\n(axiom x A)\n(check-one {pairs})\n(check-proof ((let ([y {pairs}]) y) : B)){AFTER}"
    );
    for stage in [2, 4, 5] {
        let verdicts = with_steps(stage, "300000", &input);
        assert_eq!(
            [&verdicts[..3], &verdicts[4..]].concat(),
            ["limit", "ok", "limit", "ok"],
            "stage {stage}"
        );
        assert!(["limit", "mismatch"].contains(&verdicts[3].as_str()));
    }
}

#[test]
fn the_step_budget_is_for_each_command() {
    let count = "(reduce-one (nat-ind (λ _ => Nat) 0 (λ _ => S) 1000))\n";
    assert_eq!(with_steps(5, "100", &format!("{count}{AFTER}")), ["limit", "ok"]);
    assert_eq!(with_steps(5, "20000", &count.repeat(20)), ["ok"; 20]);
}

#[test]
fn a_file_may_be_64_mib_and_no_larger() {
    let mut file = format!("{AFTER};").into_bytes();
    file.resize((64 << 20) + 1, b' ');
    let run = check_json(1, &file);
    assert_eq!((run.exit, run.verdicts()), (Some(1), vec!["limit".into()]));
}

#[test]
fn a_message_shows_huge_terms_around_their_difference() {
    let chain = |middle| format!("({}{middle} -> {}A)", "A -> ".repeat(3000), "A -> ".repeat(3000));
    let input = format!("(check-proof ((λ x => x) : ({} -> {})))", chain("Here"), chain("There"));
    for stage in ["1", "5"] {
        let stderr = proust(&["check", "--stage", stage, "-"], &input).stderr;
        let (expected, found) = stderr.split_once("found:").unwrap();
        assert!(
            expected.contains("(There") && found.contains("(Here") && stderr.len() < 6000,
            "{stderr}"
        );
    }
}
