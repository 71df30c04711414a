//! The commands and tactics that this stage adds, as the prompt and the editors list them.

use proust_base::Help;

pub const THEOREM: Help =
    Help::new("(theorem name T tactic …)", "prove T with tactics, and name the proof").explained("Proves T by running the tactics in order, each on the first open goal, and gives the proof a name.", "(theorem same (∀ (A : Type) -> A -> A) (intro A a) (exact a))");

pub const COMMANDS: &[Help] =
    &[Help::new("(by tactic …)", "work on the first goal with tactics").explained("Runs the tactics in order on the task, each on its first open goal, and prints the goals that are left.", "(set-task! (A -> A ∧ A))\n(by (intro a) (split))"), THEOREM];

pub const TACTICS: &[Help] = &[
    Help::new("(intro x …)", "assume what an -> or ∀ offers").explained("On a goal that is an -> or a ∀, assumes what it offers under these names.", "(theorem t (∀ (n : Nat) -> n = 0 -> n = 0) (intro n h))"),
    Help::new("(revert x …)", "put a hypothesis back into the goal").explained("Puts x back into the goal as an -> or a ∀, with the hypotheses that mention it.", "(theorem t (∀ (n : Nat) -> n = n) (intro n) (revert n))"),
    Help::new("(exact e)", "close the goal with e").explained("Closes the goal with the term e, which must prove it.", "(theorem t (2 = 2) (exact (eq-refl 2)))"),
    Help::new("(assumption)", "close the goal with a hypothesis").explained("Closes the goal with a hypothesis that proves it.", "(theorem t (∀ (A : Type) -> A -> A) (intro A a) (assumption))"),
    Help::new("(apply e)", "go back from e's conclusion to its premises; also `with a …` and `in h`").explained("Matches the conclusion of e, or of either half of an ↔, with the goal, and leaves its premises as goals; `with a …` gives what matching cannot find, and `in h` goes forward from a premise that h proves.", "(theorem t (∀ (A B C : Type) -> (A -> B) -> (C ↔ B) -> A -> C)\n  (intro A B C f e h) (apply e) (apply f in h) (exact h))"),
    Help::new("(split)", "prove both sides of an ∧").explained("Turns a goal (T ∧ W) into the two goals T and W.", "(theorem t (1 = 1 ∧ 2 = 2) (split))"),
    Help::new("(left)", "prove the left side of an ∨").explained("Turns a goal (T ∨ W) into the goal T.", "(theorem t (1 = 1 ∨ 1 = 2) (left) (refl))"),
    Help::new("(right)", "prove the right side of an ∨").explained("Turns a goal (T ∨ W) into the goal W.", "(theorem t (1 = 2 ∨ 2 = 2) (right) (refl))"),
    Help::new("(witness e)", "prove an ∃ for e").explained("Turns a goal (∃ (x : T) -> W) into the goal W, with e for x.", "(theorem t (∃ (n : Nat) -> (S n) = 3) (witness 2) (refl))"),
    Help::new("(exfalso)", "prove ⊥ instead").explained("Turns any goal into the goal ⊥, for when the hypotheses contradict each other.", "(theorem t (⊥ -> 1 = 2) (intro h) (exfalso) (exact h))"),
    Help::new("(cases e [x …] …)", "take e apart, with names for each case").explained("Takes apart an ∧, ∨, ∃, ⊥ or data value, with a goal and a list of names for each case.", "(theorem t (∀ (A : Type) -> A ∨ A -> A) (intro A h) (cases h [a] [b]))"),
    Help::new("(induction x [k ih] …)", "take x apart, with induction hypotheses").explained("Takes x apart as cases does, with an induction hypothesis after each recursive field.", "(defrec (copy : Nat -> Nat) [(copy Z) => 0] [(copy (S n)) => (S (copy n))])\n(theorem t (∀ (n : Nat) -> (copy n) = n) (intro n) (induction n [] [k ih]))"),
    Help::new("(refl)", "close an equation whose sides compute to the same").explained("Closes a goal that is an equation whose two sides compute to the same.", "(theorem t ((S 2) = 3) (refl))"),
    Help::new("(symmetry)", "turn an equation round; also with `in h`").explained("Swaps the sides of the equation that is the goal, or with `in h` of the one that h proves.", "(theorem t (∀ (n : Nat) -> n = 2 -> 2 = n) (intro n h) (symmetry) (exact h))"),
    Help::new("(rewrite e)", "replace e's left side by its right; also with `<-` and `in h`").explained("Replaces the left side of the equation e by its right side in the goal, and so on for any more equations; `<-` turns the next one round, and `in h` works on h.", "(theorem t (∀ (m n : Nat) -> m = n -> 2 = n -> (S m) = 3) (intro m n p q) (rewrite p <- q) (refl))"),
    Help::new("(simplify)", "compute where a definition meets a constructor; also with `in h`").explained("Computes in the goal, or with `in h` in h, wherever a definition meets a constructor.", "(defrec (copy : Nat -> Nat) [(copy Z) => 0] [(copy (S n)) => (S (copy n))])\n(theorem t (∀ (n : Nat) -> (copy (S n)) = (S n)) (intro n) (simplify))"),
    Help::new("(unfold name …)", "write out a definition; also with `in h`").explained("Writes out these definitions in the goal, or with `in h` in h.", "(def Small ((λ n => (n = 0 ∨ n = 1)) : (Nat -> Type)))\n(theorem t (Small 1) (unfold Small))"),
    Help::new("(show T)", "restate the goal as T").explained("Restates the goal as T, which must compute to the same.", "(theorem t ((S 2) = 3) (show (3 = 3)))"),
    Help::new("(have h T)", "prove T first, then go on with h : T; or name a proof").explained("Makes T the first goal, and then goes on with the old one, where h proves T; if T is no type but a proof, it gets the name h.", "(theorem t (1 = 1 ∧ 1 = 1) (have h (1 = 1)) (refl) (have both (∧-intro h h)) (exact both))"),
    Help::new("(discriminate e)", "close the goal, if e equates different constructors").explained("Closes any goal, if e proves an equation between different constructors.", "(theorem t (¬ (0 = 1)) (intro h) (discriminate h))"),
Help::new("(try tactic …)", "run the tactics, or do nothing if one fails").explained("Runs the tactics in order; if one does not fit, or names what is not in scope, nothing changes.", "(theorem t (1 = 2 ∨ 2 = 2) (try (left) (refl)) (right) (refl))"),
Help::new("(repeat tactic …)", "try the tactics again and again").explained("Does as try does, again and again, until that changes nothing.", "(theorem t (1 = 1 ∧ 2 = 2 ∧ 3 = 3) (repeat (split) (refl)) (refl))"),
Help::new("(all tactic …)", "run each tactic on every goal").explained("Runs the first tactic on each open goal by itself, then the second on each that is left, and so on.", "(theorem t (∀ (b : Bool) -> b = b) (intro b) (cases b) (all (refl)))"),
];
