//! Running out of steps, being interrupted, and very large proofs.

use proust_base::{Claim, Finding, Interrupt, Kernel, Meter, Name, Result, Session};
use proust_kernel::Ledger;
use stage5_inductive::Inductive;

use crate::common::*;
use crate::gullible::Gullible;

/// Counts down from `n`, and is 0.
fn countdown(n: u64) -> String {
    format!("(nat-ind (λ _ => Nat) 0 (λ _ r => r) {n})")
}

/// A session in which the stage has believed `slow`, and the kernel has given up on it.
fn after_giving_up() -> (Session, Answer) {
    let mut session = checked(&Gullible).max_steps(50_000);
    let answer =
        last(&mut session, &format!("(def slow ((eq-refl 0) : ({} = 0)))", countdown(1 << 40)));
    (session, answer)
}

#[test]
fn out_of_steps_is_unchecked() {
    let (_, answer) = after_giving_up();
    assert_eq!(word(&answer), UNCHECKED);
    let warning = answer.unwrap().warning.unwrap();
    assert_eq!(warning.headline, "the kernel gave up, so only the stage has checked this");
    assert!(warning.to_string().contains("50000 steps; raise --max-steps"), "{warning}");
}

#[test]
fn what_rests_on_an_unchecked_proof_is_unchecked_and_nothing_else_is() {
    let (mut session, _) = after_giving_up();
    let text =
        "(def a (let ([s slow]) 0)) (axiom b (a = a)) (def c 0) (def d (let ([slow c]) slow))";
    assert_eq!(words(&mut session, text), [UNCHECKED, UNCHECKED, PREDICATIVE, PREDICATIVE]);
    let warning = last(&mut session, "(def e b)").unwrap().warning.unwrap();
    assert_eq!(warning.to_string(), "this rests on `slow`, which the kernel could not check");
    assert_eq!(
        words(&mut session, "(clear-defs) (def slow 0) (def a slow)")[1..],
        [PREDICATIVE; 2]
    );
}

#[test]
fn strict_makes_unchecked_an_error() {
    let (session, _) = after_giving_up();
    let text = "(def it slow) (def it 0)";
    assert_eq!(words(&mut session.strict(), text), ["limit", PREDICATIVE]);
}

/// Wherever the budget ends, a false statement is refused or unchecked, and the kernel goes on.
#[test]
fn running_out_at_any_point_is_never_sound() {
    let slow = countdown(300);
    let text = format!(
        "(def f ((λ n => (S n)) : (Nat -> Nat)))
         (def wrong ((eq-refl (f {slow})) : ((f {slow}) = (f (S {slow})))))
         (def loop (let ([U Type] [n ((eq-refl 0) : ({slow} = 0))]) ((U : U) : Type)))
         (def fine (f 0))"
    );
    let mut seen = std::collections::BTreeSet::new();
    for steps in (1..60).map(|n| 200 + n * n * 9) {
        let words = words(&mut checked(&Gullible).max_steps(steps), &text);
        assert!([UNCHECKED, "mismatch"].contains(&words[1]), "{steps}: {words:?}");
        assert!([UNCHECKED, TYPE_IN_TYPE].contains(&words[2]), "{steps}: {words:?}");
        assert_eq!(words[3], PREDICATIVE);
        seen.extend([(1, words[1]), (2, words[2])]);
    }
    assert_eq!(seen.len(), 4, "{seen:?}");
}

#[test]
fn the_stage_makes_a_long_comparison_as_it_would_with_no_kernel() {
    let claim = |n, value| format!("(def it ((eq-refl {value}) : ({} = {value})))", countdown(n));
    let cases = [(20_000, 0, PREDICATIVE), (20_000, 1, "mismatch"), (1 << 40, 0, "limit")];
    for (n, value, expected) in cases {
        let text = claim(n, value);
        let answer = last(&mut session().max_steps(500_000), &text);
        assert_eq!(word(&answer), expected);
        let alone = last(&mut Session::new(&Inductive).max_steps(500_000), &text);
        assert_eq!(answer.map(|it| it.output), alone.map(|it| it.output));
    }
}

#[test]
fn it_does_so_too_in_a_proof_that_the_kernel_does_not_see() {
    let wrong = format!("((eq-refl 1) : ({} = 1))", countdown(20_000));
    let proofs = [
        format!("(def it ((let ([e {wrong}]) ?) : Nat))"),
        format!("(def later (? : Nat)) (def it (∧-intro later {wrong}))"),
    ];
    expect("", "mismatch", &proofs.each_ref().map(String::as_str));
}

#[test]
fn nothing_runs_on_a_type_that_has_not_passed() {
    let slow = "(def Slow ((λ n => (nat-ind (λ _ => Type) (Type -> Type) (λ _ r => r) n))
                           : (Nat -> Type)))";
    let library: String = (0..300).map(|n| format!("(def n{n} {n})\n")).collect();
    for (prelude, ty) in [(slow, "(List : (Slow 30000))"), (&library, "List")] {
        let text = format!("{prelude} (theorem t (∀ (l : {ty}) -> l = l) (intro l) (induction l))");
        let error = last(&mut checked(&stage7_tactics::Tactics), &text).unwrap_err();
        assert_eq!(error.expected.as_deref(), Some("Type"), "{error}");
    }
}

/// A kernel that is interrupted once it has got under way.
#[derive(Clone)]
struct Interrupted(Ledger, Interrupt);

impl Kernel for Interrupted {
    fn check(&mut self, claim: Claim, meter: Meter) -> Result<Finding> {
        self.0.check(claim, &|steps| {
            if steps > 1000 {
                self.1.raise();
            }
            meter(steps)
        })
    }

    fn forget(&mut self, name: Name) {
        self.0.forget(name);
    }

    fn copy(&self) -> Box<dyn Kernel> {
        Box::new(self.clone())
    }
}

#[test]
fn an_interrupt_is_an_error_and_not_a_verdict() {
    let switch = Interrupt::default();
    let kernel = Interrupted(Ledger::default(), switch.clone());
    let mut session = Session::new(&Inductive).interruptible(&switch).checked_by(kernel);
    let text = format!("(def it ((eq-refl 0) : ({} = 0)))", countdown(20_000));
    let error = last(&mut session, &text).unwrap_err();
    assert_eq!(error.headline, "interrupted; nothing has changed");
    switch.clear();
    assert_eq!(words(&mut session, "(def it 0) (def again it)"), [PREDICATIVE; 2]);
}

fn nested(depth: usize, before: &str, inside: &str, after: &str) -> String {
    before.repeat(depth) + inside + &after.repeat(depth)
}

#[test]
fn the_deepest_terms_get_a_verdict() {
    const DEPTH: usize = 19_000;
    let number = nested(DEPTH, "(S ", "0", ")");
    let (function, ty) =
        (nested(DEPTH, "(λ x => ", "x", ")"), nested(DEPTH, "(Nat -> ", "Nat", ")"));
    let terms = [
        format!("((eq-refl {number}) : ({DEPTH} = {DEPTH}))"),
        format!("(let ([f ({function} : {ty})]) (f = f))"),
        nested(DEPTH, "(let ([x 0]) ", "x", ")"),
        nested(DEPTH, "(∀ (X : Type) -> ", "X", ")"),
        nested(DEPTH, "(", "Type", " : Type)"),
    ];
    for term in terms {
        let answer = last(&mut session(), &format!("(def it {term})"));
        assert_eq!(word(&answer), PREDICATIVE, "{}", &term[..40]);
    }
}

/// The budget is far too small for any one command to go over the whole tower again.
#[test]
fn a_tall_tower_of_levels_costs_each_command_little() {
    for upwards in [true, false] {
        let mut text = String::from("(def U0 Type) (def p0 0)");
        for (below, n) in (0..600).zip(1..) {
            let (low, high) = if upwards { (below, n) } else { (n, below) };
            text += &format!("(def U{n} Type) (def p{n} (let ([p p{below}]) (U{low} : U{high})))");
        }
        let words = words(&mut session().max_steps(300), &text);
        assert!(words.iter().all(|word| *word == PREDICATIVE), "{:?}", words.last());
    }
}

/// So long a `λ` is cut into many blocks, which hand its variables down.
#[test]
fn a_very_long_function_finds_each_of_its_variables() {
    let count = 1200;
    let names: String = (0..count).map(|i| format!("x{i} ")).collect();
    let numbers: String = (0..count).map(|i| format!("{i} ")).collect();
    for chosen in [0, 7, 8, 511, 512, 513, 900, count - 1] {
        let ty = format!("({}Nat)", "Nat -> ".repeat(count));
        let claim = |n| format!("(check-proof ((eq-refl {n}) : ((pick {numbers}) = {n})))");
        let pick = format!("(def pick ((λ {names}=> x{chosen}) : {ty}))");
        let text = [pick, claim(chosen), claim(chosen + 1)].join("\n");
        let answers = checked(&Gullible).run_text(&text);
        assert_eq!(word(&answers[1]), PREDICATIVE, "x{chosen}");
        assert!(answers[2].as_ref().is_err_and(|it| it.to_string().contains(STAGE_AT_FAULT)));
    }
}
