//! What a user sees of the kernel: verdicts, warnings and `--strict`.

use serde_json::Value;

use crate::common::{check_json, files_in, proust, root};

/// `same` is used at its own type, which no level allows.
pub const CIRCLE: &str = "\
(def Same (∀ (A : Type) -> A -> A))
(def Big (∀ (A : Type) -> A -> Type))
(def big ((λ A _ => A) : Big))
(def circle (big Big big))
(def later (circle -> circle))
(def apart 0)
";

#[test]
fn the_json_has_a_verdict_for_each_finished_proof() {
    let text = format!(
        "{CIRCLE}(def same ((λ A a => a) : Same)) (def twice (same Same same))
         (set-task! (A -> A)) (refine 0 (λ a => a)) (check-proof (? : A)) (reduce-one 0) (def bad x)"
    );
    let run = check_json(5, text);
    let verdict = |record: &Value| record["kernel"].as_str().unwrap_or("-").to_owned();
    let verdicts: Vec<_> = run.records().iter().map(verdict).collect();
    assert_eq!(
        verdicts[2..].join(" "),
        "predicative type-in-type type-in-type predicative predicative impredicative - predicative - - -"
    );
}

#[test]
fn a_warning_points_at_the_cycle_and_changes_no_result() {
    let run = proust(&["check", "-"], CIRCLE);
    assert_eq!((run.exit, run.stdout.lines().count()), (Some(0), 6));
    insta::assert_snapshot!(run.stderr);
    assert_eq!(check_json(5, CIRCLE).stderr, run.stderr);
    assert_eq!(proust(&["walk", "-"], CIRCLE).stderr, run.stderr);
    assert!(proust(&["walk", "-"], CIRCLE).stdout.contains("this needs Type : Type"));
}

#[test]
fn at_the_prompt_a_warning_quotes_the_entry_that_holds_the_type() {
    let run = proust(&["repl"], CIRCLE);
    assert_eq!(run.stdout, proust(&["check", "-"], CIRCLE).stdout);
    assert!(run.stderr.contains("1 | (def Big (∀ (A : Type) -> A -> Type))"), "{}", run.stderr);
    assert_eq!(run.stderr.matches("warning: ").count(), 2);
}

#[test]
fn strict_makes_a_warning_an_error() {
    let run = proust(&["check", "--strict", "--json", "-"], CIRCLE);
    assert_eq!(run.exit, Some(1));
    assert_eq!(run.verdicts(), ["ok", "ok", "ok", "universe", "unbound", "ok"]);
}

#[test]
fn strict_accepts_every_example() {
    let within = |folder: &str| root().join(folder).read_dir().into_iter().flatten();
    let folders = within(".").chain(within("electives")).map(|entry| entry.unwrap().path());
    let examples: Vec<_> =
        folders.flat_map(|it| files_in(&it.join("examples"), "proust")).collect();
    assert!(examples.len() >= 5);
    for example in examples {
        let name = example.to_str().unwrap();
        let (plain, strict) =
            (proust(&["check", name], ""), proust(&["check", "--strict", name], ""));
        assert_eq!(strict, plain, "{name}");
        assert!(!strict.stderr.contains("warning: "), "{name}: {}", strict.stderr);
    }
}

#[test]
fn a_definition_says_which_axioms_it_rests_on() {
    let text = "(axiom wild (0 = 1))\n(axiom odd (wild = wild))\n(def a wild)\n(def clean 0)\n\
                (set-task! (a = a))\n(refine 0 odd)\n(qed b)";
    assert_eq!(
        proust(&["check", "-"], text).stderr,
        "note: -:3:1: `a` rests on the axiom `wild`\nnote: -:7:1: `b` rests on the axioms `wild`, `odd`\n"
    );
    assert_eq!(proust(&["repl"], text).stderr.matches("rests on the axiom").count(), 2);
    assert_eq!(check_json(5, text).stderr, "");
}
