//! The commands of the five stages, by name. The electives declare their own, but their four names
//! are here too: an earlier stage must say when they arrive, and tools tell them apart.

macro_rules! verbs {
    ($($variant:ident, $stage:tt, $text:tt, $usage:tt, $summary:tt;)*) => {
        /// The name of a command.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Verb {
            $(#[doc = concat!("`", $usage, "`")] $variant,)*
        }

        impl Verb {
            const WITH_ELECTIVES: &[Verb] = &[$(Verb::$variant),*];

            /// The command called `text`, which may be an elective's.
            pub fn named(text: &str) -> Option<Verb> {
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
    Data,       6, "data",        "(data (D : Type) (c : T) …)", "declare a type with its constructors";
    Defrec,     6, "defrec",      "(defrec (f : T) clause …)",   "define a function by cases";
    By,         7, "by",          "(by tactic …)",               "work on the first goal with tactics";
    Theorem,    7, "theorem",     "(theorem name T tactic …)",   "prove T with tactics, and name the proof";
}

impl Verb {
    /// Every command of the five stages.
    pub const ALL: &[Verb] = Verb::WITH_ELECTIVES.split_at(Verb::Data as usize).0;

    /// The command of the five stages that is called `text`. Only these end a form that is still
    /// open, or are picked out of Racket code: a file may use an elective's word as its own.
    pub fn of(text: &str) -> Option<Verb> {
        Verb::named(text).filter(|verb| !verb.is_elective())
    }

    /// The commands that `stage` has.
    pub fn up_to(stage: u8) -> impl Iterator<Item = Verb> {
        Verb::WITH_ELECTIVES.iter().copied().filter(move |verb| verb.stage() <= stage)
    }

    pub(crate) fn is_elective(self) -> bool {
        self.stage() >= Verb::Data.stage()
    }

    /// Whether it starts the task, or takes a step in it or back.
    pub fn changes_task(self) -> bool {
        matches!(self, Verb::SetTask | Verb::Refine | Verb::Undo | Verb::By)
    }

    /// Whether the task that there was is gone after it.
    pub fn ends_task(self) -> bool {
        matches!(self, Verb::SetTask | Verb::Qed | Verb::ClearDefs)
    }

    /// Whether it is run only for what it prints about terms.
    pub fn only_asks(self) -> bool {
        matches!(self, Verb::CheckOne | Verb::ReduceOne | Verb::Equiv)
    }

    /// Whether it starts, changes or shows the task.
    pub fn is_about_task(self) -> bool {
        self.stage() == Verb::SetTask.stage() || self == Verb::By
    }
}
