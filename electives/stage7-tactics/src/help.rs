//! The commands and tactics that this stage adds, as the prompt and the editors list them.

use proust_base::Help;

pub const THEOREM: Help =
    Help::new("(theorem name T tactic …)", "prove T with tactics, and name the proof");

pub const COMMANDS: &[Help] =
    &[Help::new("(by tactic …)", "work on the first goal with tactics"), THEOREM];

pub const TACTICS: &[Help] = &[
    Help::new("(intro x …)", "assume what an -> or ∀ offers"),
    Help::new("(revert x …)", "put a hypothesis back into the goal"),
    Help::new("(exact e)", "close the goal with e"),
    Help::new("(assumption)", "close the goal with a hypothesis"),
    Help::new("(apply e)", "go back from e's conclusion to its premises"),
    Help::new("(split)", "prove both sides of an ∧"),
    Help::new("(left)", "prove the left side of an ∨"),
    Help::new("(right)", "prove the right side of an ∨"),
    Help::new("(witness e)", "prove an ∃ for e"),
    Help::new("(exfalso)", "prove ⊥ instead"),
    Help::new("(cases e [x …] …)", "take e apart, with names for each case"),
    Help::new("(induction x [k ih] …)", "take x apart, with induction hypotheses"),
    Help::new("(refl)", "close an equation whose sides compute to the same"),
    Help::new("(symmetry)", "turn an equation round; also with `in h`"),
    Help::new("(rewrite e)", "replace e's left side by its right; also with `<-` and `in h`"),
    Help::new("(simplify)", "compute where a definition meets a constructor; also with `in h`"),
    Help::new("(unfold name …)", "write out a definition; also with `in h`"),
    Help::new("(show T)", "restate the goal as T"),
    Help::new("(have h T)", "prove T first, then go on with h : T"),
    Help::new("(discriminate e)", "close the goal, if e equates different constructors"),
];
