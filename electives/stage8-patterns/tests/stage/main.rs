//! Stage 8's tests. Each exercise has a module of its name, which needs only the exercises before.

mod clause_matching;
mod clauses;
mod injectivity;
mod inversion;
mod missing_cases;
mod recursion;
mod solving;
mod transcripts;

use proust_base::ErrorKind;
use proust_testing::{Tester, compare};

const PRELUDE: &str = "
(defrec (plus : Nat -> Nat -> Nat) [(plus Z n) => n] [(plus (S m) n) => (S (plus m n))])
(data (Row : Nat -> Type) (end : (Row 0)) (more : (∀ (n : Nat) -> Bool -> (Row n) -> (Row (S n)))))
(data (Spot : Nat -> Type) (top : (∀ (n : Nat) -> (Spot (S n)))) (down : (∀ (n : Nat) -> (Spot n) -> (Spot (S n)))))
(data (Upto (m : Nat) : Nat -> Type) (same : (Upto m m)) (next : (∀ (n : Nat) -> (Upto m n) -> (Upto m (S n)))))
(axiom R (Nat -> Nat -> Type))";

fn proust() -> Tester {
    Tester::new(&stage8_patterns::Patterns).given(PRELUDE)
}

/// After `definition`, each call reduces to its result.
#[track_caller]
fn computes(definition: &str, calls: &[(&str, &str)]) {
    let mut proust = proust().given(definition);
    for (call, result) in calls {
        proust.prints(&format!("(reduce-one {call})"), result);
    }
}

/// `definition` is refused, at its `«…»` if it has one, for a reason that holds `words`.
#[track_caller]
fn refuses(definition: &str, words: &str) {
    let message = proust().rejects(definition, ErrorKind::Command).to_string();
    if !message.contains(words) {
        compare(definition, format!("an error that says \"{words}\""), message);
    }
}

/// `command` leaves the `expected` goals, each written `x : T, … ⊢ goal`, without any `f`.
#[track_caller]
fn leaves(command: &str, expected: &[&str]) {
    let mut proust = proust();
    let goals = proust.accepts(command).goals;
    let goals = goals.iter().map(|goal| {
        proust.compute(command, |cx| {
            let (scope, mut context) = (cx.scope_of(goal).width(usize::MAX), Vec::new());
            for (x, local) in scope.hypotheses().filter(|(x, _)| x.text() != "f") {
                context.insert(0, scope.show_type(&format!("{x} :"), &local.ty)?);
            }
            Ok(format!("{} ⊢ {}", context.join(", "), scope.show_type("", &goal.ty)?)
                .trim()
                .to_owned())
        })
    });
    compare(command, expected.join("\n"), goals.collect::<Vec<_>>().join("\n"));
}
