//! Stage 6's tests. Each exercise has a module of its name, which needs only the exercises before.

mod case_type;
mod clauses;
mod coverage;
mod declarations;
mod eliminator_reduction;
mod eliminator_type;
mod positivity;
mod recursive_calls;
mod transcripts;

use proust_base::ErrorKind;
use proust_testing::{Tester, compare};

const SIGN: &str = "(data (Sign : Type) (minus : Sign) (zero : Sign) (positive : Sign))";
const TREE: &str = "(data (Tree (A : Type) : Type) (leaf : (Tree A)) (node : (Tree A) -> A -> (Tree A) -> (Tree A)))";
const VEC: &str = "(data (Vec (A : Type) : Nat -> Type)
  (vnil : (Vec A 0))
  (vcons : (∀ (n : Nat) -> A -> (Vec A n) -> (Vec A (S n)))))";
const WIDE: &str = "(data (Wide : Type) (stop : Wide) (branch : (Bool -> Nat -> Wide) -> Wide))";
const PLUS: &str =
    "(defrec (plus : Nat -> Nat -> Nat) [(plus Z n) => n] [(plus (S m) n) => (S (plus m n))])";

fn stage() -> Tester {
    Tester::new(&stage6_data::Data)
}

/// `command` cannot be carried out, for a reason that holds `words`.
#[track_caller]
fn refuses(proust: &mut Tester, command: &str, words: &str) {
    let message = proust.rejects(command, ErrorKind::Command).to_string();
    if !message.contains(words) {
        compare(command, format!("an error that says \"{words}\""), message);
    }
}
