//! The tactics that a stage 7 has if it declares none, and by which a Racket file's `by` is told
//! from a function of that name. Released programs use this list, so it never changes.

#![allow(deprecated)]

use crate::{Help, Verb};

/// The tactics of a stage with this number that declares none.
pub(crate) fn undeclared(stage: u8) -> Vec<Help> {
    let all = Tactic::ALL.iter().filter(|_| stage >= Verb::By.stage());
    all.map(|tactic| Help::new(tactic.usage(), tactic.summary())).collect()
}

/// Whether `word` is in the list, or is a later tactic with which a script may start.
pub(crate) fn is_listed(word: &str) -> bool {
    Tactic::named(word).is_some() || matches!(word, "try" | "repeat" | "all" | "inversion")
}

macro_rules! tactics {
    ($($variant:ident, $text:tt, $usage:tt, $summary:tt;)*) => {
        /// The name of a tactic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        #[deprecated = "a stage declares its tactics: see `Stage::tactics`"]
        pub enum Tactic {
            $(#[doc = concat!("`", $usage, "`")] $variant,)*
        }

        impl Tactic {
            /// Every tactic.
            pub const ALL: &[Tactic] = &[$(Tactic::$variant),*];

            /// The tactic called `text`.
            pub fn named(text: &str) -> Option<Tactic> {
                match text { $($text => Some(Tactic::$variant),)* _ => None }
            }

            /// Its name.
            pub fn text(self) -> &'static str {
                match self { $(Tactic::$variant => $text,)* }
            }

            /// How it is written.
            pub fn usage(self) -> &'static str {
                match self { $(Tactic::$variant => $usage,)* }
            }

            /// What it does, in a few words.
            pub fn summary(self) -> &'static str {
                match self { $(Tactic::$variant => $summary,)* }
            }
        }
    };
}

tactics! {
    Intro,        "intro",        "(intro x …)",             "assume what an -> or ∀ offers";
    Revert,       "revert",       "(revert x …)",            "put a hypothesis back into the goal";
    Exact,        "exact",        "(exact e)",               "close the goal with e";
    Assumption,   "assumption",   "(assumption)",            "close the goal with a hypothesis";
    Apply,        "apply",        "(apply e)",               "go back from e's conclusion to its premises";
    Split,        "split",        "(split)",                 "prove both sides of an ∧";
    Left,         "left",         "(left)",                  "prove the left side of an ∨";
    Right,        "right",        "(right)",                 "prove the right side of an ∨";
    Witness,      "witness",      "(witness e)",             "prove an ∃ for e";
    Exfalso,      "exfalso",      "(exfalso)",               "prove ⊥ instead";
    Cases,        "cases",        "(cases e [x …] …)",       "take e apart, with names for each case";
    Induction,    "induction",    "(induction x [k ih] …)",  "take x apart, with induction hypotheses";
    Refl,         "refl",         "(refl)",                  "close an equation whose sides compute to the same";
    Symmetry,     "symmetry",     "(symmetry)",              "turn an equation round; also with `in h`";
    Rewrite,      "rewrite",      "(rewrite e)",             "replace e's left side by its right; also with `<-` and `in h`";
    Simplify,     "simplify",     "(simplify)",              "compute where a definition meets a constructor; also with `in h`";
    Unfold,       "unfold",       "(unfold name …)",         "write out a definition; also with `in h`";
    Show,         "show",         "(show T)",                "restate the goal as T";
    Have,         "have",         "(have h T)",              "prove T first, then go on with h : T";
    Discriminate, "discriminate", "(discriminate e)",        "close the goal, if e equates different constructors";
}
