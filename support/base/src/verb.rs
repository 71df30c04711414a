//! The commands of all five stages, by name.

macro_rules! verbs {
    ($($variant:ident, $stage:tt, $text:tt, $usage:tt, $summary:tt;)*) => {
        /// The name of a command.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Verb {
            $(#[doc = concat!("`", $usage, "`")] $variant,)*
        }

        impl Verb {
            /// Every command.
            pub const ALL: &[Verb] = &[$(Verb::$variant),*];

            /// The command called `text`.
            pub fn of(text: &str) -> Option<Verb> {
                match text { $($text => Some(Verb::$variant),)* _ => None }
            }

            /// The stage that brings it.
            pub fn stage(self) -> u8 {
                match self { $(Verb::$variant => $stage,)* }
            }

            /// Its name.
            pub fn text(self) -> &'static str {
                match self { $(Verb::$variant => $text,)* }
            }

            /// How it is written.
            pub fn usage(self) -> &'static str {
                match self { $(Verb::$variant => $usage,)* }
            }

            /// What it does, in a few words.
            pub fn summary(self) -> &'static str {
                match self { $(Verb::$variant => $summary,)* }
            }
        }
    };
}

verbs! {
    CheckProof, 1, "check-proof", "(check-proof (e : T))", "check that e proves T";
    CheckOne,   1, "check-one",   "(check-one e)",         "print the type of e";
    Axiom,      2, "axiom",       "(axiom name T)",        "assume T without proof";
    SetTask,    3, "set-task!",   "(set-task! T)",         "start a proof of T";
    Refine,     3, "refine",      "(refine n e)",          "fill goal n with e";
    Undo,       3, "undo",        "(undo)",                "take back one refine";
    PrintTask,  3, "print-task",  "(print-task)",          "print the proof so far";
    PrintGoal,  3, "print-goal",  "(print-goal n)",        "print goal n, or without n all goals";
    Def,        4, "def",         "(def name e)",          "give e a name";
    Qed,        4, "qed",         "(qed name)",            "give the finished task a name";
    ReduceOne,  4, "reduce-one",  "(reduce-one e)",        "print the normal form of e";
    Equiv,      4, "equiv?",      "(equiv? a b)",          "say whether a and b have one normal form";
    ClearDefs,  4, "clear-defs",  "(clear-defs)",          "drop all definitions and the task";
}

impl Verb {
    /// Whether it starts, changes or shows the task.
    pub fn is_about_task(self) -> bool {
        self.stage() == Verb::SetTask.stage()
    }
}
