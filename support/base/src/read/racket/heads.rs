//! The Racket forms whose parts plainly run, and what each expects of their values.

use super::syntax::Cursor;

/// How a form runs its parts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// One after another.
    Begin,
    /// The same, and what is defined inside is not seen outside.
    Block,
    Module,
    /// After the rest of the module around it.
    Submodule,
    Define,
    /// `let`, which gives all its names at once, or `let*`.
    Let {
        is_parallel: bool,
    },
    /// The list of a `let`'s bindings.
    Bindings {
        is_parallel: bool,
    },
    /// As the arguments of a function.
    Call,
    /// The same, and it calls a `(λ () …)` among them.
    CallsThunk,
    /// Its value is that of its part, or the opposite.
    Passes(bool),
    /// Each part runs if the one before was true.
    And,
    /// Only the first is sure to run.
    Condition,
    /// A test for this value.
    Is(bool),
    /// A test that two values are the same, or that they differ.
    Same(bool),
    OtherTest,
}

/// What the code around a command does with its value.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Fate {
    #[default]
    Dropped,
    /// Racket code goes on with it.
    Used,
    /// A test compares it with this, or with something that is neither `#t` nor `#f`.
    Tested(Option<bool>),
}

impl Kind {
    /// The kind of the form that starts with `head`, and how many names or titles follow that.
    pub fn of(head: &str) -> Option<(Kind, usize)> {
        use Kind::*;
        Some(match head {
            "begin" | "begin0" => (Begin, 0),
            "test-begin" => (Block, 0),
            "test-case" | "test-suite" => (Block, 1),
            "module" => (Module, 2),
            "module+" => (Submodule, 1),
            "module*" => (Submodule, 2),
            "define" => (Define, 0),
            "let" | "let*" | "letrec" => (Let { is_parallel: head == "let" }, 0),
            "display" | "displayln" | "print" | "println" | "write" | "writeln" | "printf"
            | "eprintf" | "pretty-display" | "pretty-print" | "pretty-write" | "format"
            | "list" | "values" | "void" | "run-tests" => (Call, 0),
            "check-not-exn" => (CallsThunk, 0),
            "test-not-exn" => (CallsThunk, 1),
            "time" | "not" => (Passes(head == "time"), 0),
            "and" => (And, 0),
            "if" | "when" | "unless" | "or" => (Condition, 0),
            "check-true" | "check-not-false" => (Is(true), 0),
            "test-true" | "test-not-false" => (Is(true), 1),
            "check-false" => (Is(false), 0),
            "test-false" => (Is(false), 1),
            "check-expect" | "check-equal?" | "check-eqv?" | "check-eq?" => (Same(true), 0),
            "test-equal?" | "test-eqv?" | "test-eq?" => (Same(true), 1),
            "check-not-equal?" | "check-not-eqv?" | "check-not-eq?" => (Same(false), 0),
            "check" | "check-pred" | "check-match" | "check-satisfied" | "check-member-of" => {
                (OtherTest, 0)
            }
            _ => return None,
        })
    }

    /// Whether each of its parts is a form in its own right, which counts if it is skipped.
    pub fn has_body(self) -> bool {
        use Kind::*;
        matches!(self, Begin | Block | Module | Submodule | Define | Let { .. })
    }

    /// The fate of its `parts`, given its `own`.
    pub fn fate(self, own: Fate, mut parts: Cursor) -> Fate {
        use {Fate::*, Kind::*};
        match (self, own) {
            (Is(value), _) => Tested(Some(value)),
            (Same(same), _) => {
                let first = boolean(parts);
                let value = first.or_else(|| parts.skip(1, 0).ok().and_then(|()| boolean(parts)));
                Tested(value.map(|value| value == same))
            }
            (Passes(same), Tested(value)) => Tested(value.map(|value| value == same)),
            (And, Tested(Some(true))) => own,
            (OtherTest, _) | (_, Tested(_)) => Tested(None),
            (Define | Bindings { .. } | And | Condition, _) => Used,
            _ => own,
        }
    }
}

fn boolean(mut cursor: Cursor) -> Option<bool> {
    match cursor.atom()? {
        "#t" | "#T" | "#true" | "true" => Some(true),
        "#f" | "#F" | "#false" | "false" => Some(false),
        _ => None,
    }
}
