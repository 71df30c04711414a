//! `proust decide`

use fastrand::Rng;
use serde_json::{Value, json};
use stage2_connectives::Connectives;
use stage5_inductive::Inductive;

use super::evidence::confirm;
use super::{doubling, pigeonhole, random_formulas};
use crate::common::{Run, proust};

/// With so much time that a busy machine changes nothing.
fn decide(options: &[&str], formula: &str) -> Run {
    proust(&[&["decide", "--timeout", "3600", "-"], options].concat(), formula)
}

/// The JSON answer, after its evidence has passed at stages 2 and 5.
fn confirmed(formula: &str) -> Value {
    let run = decide(&["--json"], formula);
    assert_eq!((run.exit, run.stderr.as_str()), (Some(0), ""), "{formula}");
    let answer = run.records().remove(0);
    let is_provable = answer["verdict"] == "provable";
    assert_eq!(confirm(formula, &answer, &Connectives), Ok(Some(is_provable)), "{formula}");
    if is_provable {
        assert_eq!(confirm(formula, &answer, &Inductive), Ok(Some(true)), "{formula}");
    }
    answer
}

#[test]
fn small_formulas_get_the_proof_a_person_would_write() {
    for (formula, proof) in [
        ("A -> B -> A", "(λ a => (λ _ => a))"),
        ("(A -> B) -> A -> B", "(λ f => f)"),
        ("(A -> B) -> (B -> C) -> A -> C", "(λ f => (λ g => (λ a => (g (f a)))))"),
        ("A ∧ B -> B ∧ A", "(λ p => (∧-intro (∧-elim1 p) (∧-elim0 p)))"),
        ("A ∨ B -> B ∨ A", "(λ d => (∨-elim d (λ a => (∨-intro1 a)) (λ b => (∨-intro0 b))))"),
        ("A ∨ B -> (A -> C) -> (B -> C) -> C", "(λ d => (λ f => (λ g => (∨-elim d f g))))"),
        ("A -> ¬ A -> B", "(λ a => (λ na => (⊥-elim (na a))))"),
        ("¬ ¬ (A ∨ ¬ A)", "(λ n => (n (∨-intro1 (λ a => (n (∨-intro0 a))))))"),
        ("Rain -> ¬ ¬ Rain", "(λ rain => (λ not-rain => (not-rain rain)))"),
    ] {
        assert_eq!(confirmed(formula), json!({"verdict": "provable", "proof": proof}));
    }
}

#[test]
fn variables_avoid_atoms_and_reserved_words() {
    for formula in [
        "Lambda -> Let -> Forall -> Exists -> Lambda ∧ Let ∧ Forall ∧ Exists",
        "a -> A -> ha -> a ∧ A ∧ ha",
        "(f -> g) -> (g -> h) -> f -> h",
        "雨 -> x' -> A1 -> (A1 -> B) -> 雨 ∧ x' ∧ B",
    ] {
        assert_eq!(confirmed(formula)["verdict"], "provable");
    }
}

#[test]
fn countermodels_are_smallest() {
    let worlds = json!([{"atoms": [], "above": [1]}, {"atoms": ["A"], "above": []}]);
    assert_eq!(
        confirmed("((A -> B) -> A) -> A"),
        json!({"verdict": "unprovable", "classical": true, "worlds": worlds})
    );
    let worlds = json!([{"atoms": ["A"], "above": []}]);
    assert_eq!(
        confirmed("A -> B ∨ C"),
        json!({"verdict": "unprovable", "classical": false, "worlds": worlds})
    );
}

#[test]
fn evidence_checks_and_agrees_with_the_truth_table() {
    let mut counts = [0; 3];
    for formula in random_formulas(200) {
        let answer = confirmed(&formula);
        let is_tautology =
            proust(&["truth-table", &formula], "").stdout.contains("True in every row");
        assert_eq!(answer["classical"] != false, is_tautology, "{formula}");
        counts[usize::from(is_tautology) + usize::from(answer["verdict"] == "provable")] += 1;
    }
    assert!(counts.iter().all(|&count| count > 0), "a kind of answer is not tested: {counts:?}");
}

#[test]
fn hard_formulas_get_proofs_that_share_their_parts() {
    let mut rng = Rng::with_seed(1935);
    let mut literal = || format!("{}X{}", if rng.bool() { "¬ " } else { "" }, rng.usize(..20));
    let clauses: String =
        (0..140).map(|_| format!("{} ∨ {} ∨ {} -> ", literal(), literal(), literal())).collect();
    let parity = "¬ ¬ ((A ↔ (B ↔ (C ↔ (D ↔ E)))) ↔ (C ↔ (A ↔ (E ↔ (B ↔ D)))))";
    for formula in [doubling(60), pigeonhole(4), clauses + "⊥", parity.into()] {
        let answer = confirmed(&formula);
        assert!(
            answer["proof"]
                .as_str()
                .is_some_and(|proof| proof.contains("(let ") && proof.len() < 100_000),
            "{formula}"
        );
    }
}

#[test]
fn a_printed_proof_is_a_file_that_checks() {
    for formula in ["A -> A", "A ∧ (B ∨ C) ↔ A ∧ B ∨ A ∧ C", &doubling(9)] {
        let text = decide(&[], formula).stdout;
        assert!(text.lines().all(|line| line.chars().count() <= 100), "{text}");
        let run = proust(&["check", "--stage", "2", "-"], text);
        assert!(run.exit == Some(0) && run.stdout.starts_with("Proved"), "{run:?}");
    }
}

#[test]
fn answers_as_text() {
    let formulas = [
        "A ∧ (B ∨ C) ↔ A ∧ B ∨ A ∧ C",
        &doubling(6),
        "((A -> B) -> A) -> A",
        "(¬ A -> B ∨ C) -> (¬ A -> B) ∨ (¬ A -> C)",
        "A ∨ B -> A ∧ B",
    ];
    insta::assert_snapshot!(formulas.map(|formula| decide(&[], formula).stdout).join("\n"));
}

#[test]
fn a_picture_has_every_world_and_keeps_names_as_text() {
    let svg = decide(&["--format", "svg"], "(<b>&amp -> B) ∨ (B -> <b>&amp)").stdout;
    assert_eq!((svg.matches("<circle").count(), svg.matches("marker-end").count()), (3, 2));
    assert!(svg.contains(">{&lt;b&gt;&amp;amp}</text>") && !svg.contains("<b>"), "{svg}");
    let svg = decide(&["--format", "svg"], "<b> -> <b>").stdout;
    assert!(
        svg.starts_with("<svg") && svg.contains("check-proof") && !svg.contains("<b>"),
        "{svg}"
    );
}

#[test]
fn out_of_time_it_says_unknown() {
    let run = proust(&["decide", "--json", "--timeout", "0.05", "-"], pigeonhole(16));
    assert_eq!((run.exit, run.stdout.as_str()), (Some(3), "{\"verdict\":\"unknown\"}\n"));
    assert!(proust(&["decide", "--timeout", "0", "A -> A"], "").stdout.contains("--timeout"));
}

#[test]
fn deep_and_shared_formulas_are_answered() {
    let deep = format!("{}A", "A -> ".repeat(15_000));
    assert!(decide(&[], &deep).stdout.starts_with("; Provable"));
    let shared = (0..24).fold("A".to_owned(), |rest, n| format!("(B{n} ↔ {rest})"));
    assert_eq!(confirmed(&shared)["classical"], false);
}

#[test]
fn what_is_not_a_formula_is_refused() {
    let too_deep = format!("{}A", "¬ ".repeat(30_000));
    for (input, message) in [
        ("", "nothing to read"),
        ("A->B", "a space is missing"),
        ("((A->B)->A)->A", "a space is missing"),
        ("(A ∧ B)->A", "write `-> A`"),
        ("A & B -> A", "`&` looks like `∧`"),
        ("A B", "two types stand side by side"),
        ("(A -> B", "closed"),
        ("(∀ (x : A) -> B)", "write a formula with only atoms"),
        ("A -> ?", "write a formula with only atoms"),
        (&too_deep, "ask about a smaller formula"),
    ] {
        let run = decide(&["--json"], input);
        assert!(
            run.exit == Some(1) && run.stdout.is_empty() && run.stderr.contains(message),
            "{run:?}"
        );
    }
    for timeout in ["--timeout=-1", "--timeout=NaN", "--timeout=1e99", "--timeout=soon"] {
        assert_eq!(proust(&["decide", timeout, "A"], "").exit, Some(2), "{timeout}");
    }
}

#[test]
fn the_prompt_gives_the_same_answers_at_any_stage() {
    let expected = decide(&[], "A ∨ ¬ A").stdout + &proust(&["truth-table", "A -> A"], "").stdout;
    let run = proust(
        &["repl", "--stage", "1"],
        ":decide A ∨ ¬ A\n:decide\n:decide A ∧\n:truth-table 'A -> A'\n",
    );
    assert_eq!(run.stdout, expected);
    assert!(
        run.stderr.contains(":decide needs a formula") && run.stderr.contains("missing"),
        "{run:?}"
    );
}
