//! Proofs that each have levels, but not the same ones.

use proust_base::{Diagnostic, ErrorKind, Session};

use crate::common::*;

const UNIVERSES: &str = "(def U Type) (def V Type) (def W Type)";

fn warnings(session: &mut Session, text: &str) -> Vec<Option<Box<Diagnostic>>> {
    session.run_text(text).into_iter().map(|answer| answer.unwrap().warning).collect()
}

/// The headline of the last command's warning. No other command may have one.
#[track_caller]
fn headline(text: &str) -> String {
    let mut all = warnings(&mut session(), &format!("{UNIVERSES} {text}"));
    let last = all.pop().unwrap().expect("a warning");
    assert!(all.iter().all(Option::is_none), "{all:?}");
    last.headline
}

#[test]
fn the_later_keeps_its_verdict_and_points_at_the_types_that_both_use() {
    let text = "(def U Type)\n(def V Type)\n(def W Type)\n(def up (∧-intro (U : V) (W : Type)))
                (def down (∧-intro ((V : Type) : Type) (V : U)))";
    let answer = last(&mut session(), text);
    assert_eq!(word(&answer), PREDICATIVE);
    let warning = answer.unwrap().warning.unwrap();
    assert_eq!(
        warning.headline,
        "this cannot stand together with `up`: they need different levels"
    );
    let owners: Vec<_> = warning.cycle.iter().map(|it| it.definition.unwrap().text()).collect();
    assert_eq!(owners, ["U", "V"]);
    assert!(warning.cycle.iter().all(|it| &text[it.span.unwrap().range()] == "Type"));
}

#[test]
fn every_kind_of_proof_counts_on_either_side() {
    let kinds = |a: &str, b: &str| {
        [
            format!("(def {a}-in-{b} ({a} : {b}))"),
            format!("(check-proof ({a} : {b}))"),
            format!("(check-one (let ([x ({a} : {b})]) 0))"),
            format!("(axiom {a}-in-{b} (({a} : {b}) = {a}))"),
            format!("(set-task! {b}) (refine 0 {a})"),
        ]
    };
    let names = ["`U-in-V`", "proof of V", "proof of Nat", "`U-in-V`", "proof of V"];
    for (first, name) in kinds("U", "V").iter().zip(names) {
        for second in kinds("V", "U") {
            let said = headline(&format!("{first} {second}"));
            assert!(said.contains(&format!("{name}: they need different levels")), "{said}");
        }
    }
}

#[test]
fn it_may_take_three_or_a_level_that_one_needs_at_0() {
    assert!(headline("(def a (U : V)) (def b (V : W)) (def c (W : U))").contains("`b`"));
    let (small, large) = ("(def small (Nat : U))", "(def large ((∀ (X : U) -> X) : U))");
    assert!(headline(&format!("{small} {large}")).contains("`small`"));
    assert!(headline(&format!("{large} {small}")).contains("`large`"));
}

/// Other proofs make the kernel start its search for levels afresh. It must not forget the first.
#[test]
fn no_proof_in_between_hides_a_clash() {
    let between = "(def large ((∀ (X : W) -> X) : W)) (check-proof (W : W)) (def small (Nat : W))";
    let text = format!("{UNIVERSES} (def up (U : V)) {between} (def down (V : U))");
    let last = warnings(&mut session(), &text).pop().unwrap().unwrap();
    assert!(last.headline.contains("`up`"), "{last}");
}

#[test]
fn what_rests_on_the_later_gets_one_line_and_the_earlier_stays_usable() {
    let mut session = session();
    last(&mut session, &format!("{UNIVERSES} (def up (U : V)) (def down (V : U))")).unwrap();
    let all = warnings(&mut session, "(def a down) (def b (∧-intro 0 a)) (def c up)");
    for warning in &all[..2] {
        let said = warning.as_ref().unwrap().to_string();
        assert_eq!(said, "this rests on `down`, which cannot stand together with `up`");
    }
    assert_eq!(all[2], None);
}

#[test]
fn strict_refuses_the_later_up_to_a_clear_defs() {
    let mut session = session().strict();
    let text = format!("{UNIVERSES} (def up (U : V)) (def down (V : U))");
    assert_eq!(last(&mut session, &text).unwrap_err().kind, ErrorKind::Universe);
    let text = format!("(def down (V : W)) (clear-defs) {UNIVERSES} (def down (V : U))");
    assert!(warnings(&mut session, &text).iter().all(Option::is_none));
}

/// Wherever the budget ends, the later proof never passes in silence.
#[test]
fn running_out_of_steps_hides_no_clash() {
    let mut start = session();
    let others: String = (0..40).map(|n| format!("(def T{n} (Type : Type))")).collect();
    last(&mut start, &format!("{UNIVERSES} {others} (def up (U : V))")).unwrap();
    let mut seen = std::collections::BTreeSet::new();
    for steps in 20..400 {
        if let Ok(outcome) = last(&mut start.clone().max_steps(steps), "(def down (V : U))") {
            seen.insert(outcome.warning.expect("a warning").headline);
        }
    }
    for rival in ["with an earlier proof", "with `up`"] {
        assert!(seen.iter().any(|headline| headline.contains(rival)), "{seen:?}");
    }
}
