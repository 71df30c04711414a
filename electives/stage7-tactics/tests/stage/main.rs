//! Stage 7's tests. Each exercise has a module of its name, which needs only the exercises before.

mod apply_tactic;
mod induction_tactic;
mod intro_tactic;
mod matching;
mod restating;
mod rewrite_tactic;
mod scripts;
mod shorter;
mod split_tactic;
mod transcripts;

use proust_base::ErrorKind;
use proust_testing::{Tester, compare};

const PRELUDE: &str = "
(defrec (plus : Nat -> Nat -> Nat) [(plus Z n) => n] [(plus (S m) n) => (S (plus m n))])
(data (Odd : Nat -> Type) (one : (Odd 1)) (later : (∀ (n : Nat) -> (Odd n) -> (Odd (S (S n))))))
(def Pair ((λ T => (T ∧ T)) : (Type -> Type)))
(def Step ((λ T => (T -> T)) : (Type -> Type)))
(axiom P (Nat -> Type))
(axiom R (Nat -> Nat -> Type))
(axiom neutral (∀ (n : Nat) -> (plus n 0) = n))";

fn task(statement: &str) -> Tester {
    Tester::new(&stage7_tactics::Tactics).given(PRELUDE).given(&format!("(set-task! {statement})"))
}

/// `tactics` take `statement` to the `expected` goals, each written `x : T, … ⊢ goal`.
#[track_caller]
fn leaves(statement: &str, tactics: &str, expected: &[&str]) {
    let mut proust = task(statement);
    let input = format!("{tactics} on {statement}");
    let goals = proust.accepts(&format!("(by {tactics})")).goals;
    let goals = goals.iter().map(|goal| {
        proust.compute(&input, |cx| {
            let (scope, mut context) = (cx.scope_of(goal), Vec::new());
            for (x, local) in scope.hypotheses() {
                context.insert(0, scope.show_type(&format!("{x} :"), &local.ty)?);
            }
            Ok(format!("{} ⊢ {}", context.join(", "), scope.show_type("", &goal.ty)?)
                .trim()
                .to_owned())
        })
    });
    compare(&input, expected.join("\n"), goals.collect::<Vec<_>>().join("\n"));
}

/// The tactic between `«` and `»` does not fit, for a reason that holds `words`.
#[track_caller]
fn fails(statement: &str, tactics: &str, words: &str) {
    let message =
        task(statement).rejects(&format!("(by {tactics})"), ErrorKind::Mismatch).to_string();
    if !message.contains(words) {
        compare(tactics, format!("an error that says \"{words}\""), message);
    }
}
