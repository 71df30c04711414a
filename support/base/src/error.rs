//! Errors as data. The `report` module puts them into words.

use crate::{Finding, Fix, Goal, Keyword, Lexeme, Locals, Name, Span, Term, Token, Verb, Verdict};

/// The result of anything that can go wrong while a command runs.
pub type Result<T> = std::result::Result<T, Error>;

/// The kinds of error that `proust check --json` tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not in the language.
    Syntax,
    /// The form belongs to a later stage.
    LaterStage,
    /// A name is not in scope.
    Unbound,
    /// A type is not the one that is needed.
    Mismatch,
    /// A form that can only be checked stands where a type must be inferred.
    CannotInfer,
    /// The command cannot be carried out: no such goal, no task, name taken, …
    Command,
    /// A limit was reached.
    Limit,
    /// The proof needs `Type : Type`, or other levels than an earlier proof does.
    Universe,
}

impl ErrorKind {
    /// The kind's name in JSON.
    pub fn text(self) -> &'static str {
        match self {
            ErrorKind::Syntax => "syntax",
            ErrorKind::LaterStage => "later-stage",
            ErrorKind::Unbound => "unbound",
            ErrorKind::Mismatch => "mismatch",
            ErrorKind::CannotInfer => "cannot-infer",
            ErrorKind::Command => "command",
            ErrorKind::Limit => "limit",
            ErrorKind::Universe => "universe",
        }
    }
}

/// Why a command failed. The context adds the place and the variables in scope as it passes by.
#[derive(Clone, Debug)]
pub struct Error(pub(crate) Box<Details>);

#[derive(Clone, Debug)]
pub(crate) struct Details {
    pub problem: Problem,
    pub help: Option<String>,
    pub fix: Option<Box<Fix>>,
    pub span: Option<Span>,
    pub locals: Option<Locals>,
    /// The terms that were being checked, from the one at fault outward.
    pub trail: Vec<Term>,
    /// What they were checked against, as far out as the same variables are in scope.
    pub goals: Vec<Term>,
    /// The goal at which a tactic failed, and the tactics that would fit it.
    pub stood: Option<(Goal, Vec<String>)>,
}

#[derive(Clone, Debug)]
pub(crate) enum Problem {
    Syntax(Slip),
    Limit(Limit),
    EarlyCommand(Verb),
    EarlyToken(Token),
    HoleInStatement,
    NoStatement,
    AlreadyDefined(Name),
    /// A Racket test expects this answer, and gets the other.
    FailedTest(bool),
    Unbound(Name),
    CannotInfer(Term),
    Mismatch {
        expected: Term,
        found: Term,
    },
    /// An introduction form was checked against a goal of another shape.
    WrongGoal {
        shape: Shape,
        goal: Term,
    },
    /// An eliminator was given something of another shape.
    WrongSubject {
        shape: Shape,
        subject: Term,
        found: Term,
    },
    /// The kernel met two equations that differ only in their types, which are these.
    Equations {
        expected: Term,
        found: Term,
    },
    /// The kernel refuses what the stage accepted, for this reason.
    IllTyped(String),
    /// The kernel does not vouch for the proof, and may have advice.
    Doubt(Finding, Option<String>),
    /// Already in words: a stage's own, or those that `report` has found.
    Other(ErrorKind, String),
}

/// Why a text is not in the language.
#[derive(Clone, Debug)]
pub(crate) enum Slip {
    /// The bracket `opener` and others inside it, `count` in all, are never closed.
    Unclosed {
        opener: String,
        count: usize,
    },
    Unpaired {
        opener: char,
        closer: char,
    },
    Extra(char),
    Brace,
    UnclosedComment,
    UnclosedString,
    NothingToSkip,
    /// In a Racket file: an unquote of something whose value is not known.
    Unquote,
    Stray(char),
    NothingToRead,
    OutsideCommand,
    NotACommand,
    NoSuchCommand(&'static str),
    NoSuchTactic(&'static str),
    Arguments {
        name: &'static str,
        wanted: usize,
        found: usize,
    },
    Reserved(Keyword),
    NotAName,
    NotAGoal,
    /// An atom has a connective inside it.
    Glued(Name),
    /// The grammar refuses the token at `at`.
    Unparsed {
        lexemes: Vec<Lexeme>,
        at: usize,
        is_in_type: bool,
    },
    /// The grammar gives a reason of its own.
    Grammar(&'static str),
}

/// The limit that was reached.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Limit {
    File,
    Tokens,
    Numeral,
    Depth,
    Parts(u64),
    Steps(u64),
    Memory,
    Interrupt,
}

/// An outer form that a rule can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Function,
    And,
    Or,
    Exists,
    List,
}

impl Slip {
    pub fn at(self, span: Span) -> Error {
        Error::from(Problem::Syntax(self)).at(span)
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Error {
        Problem::Limit(limit).into()
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Error {
        Error(Box::new(Details {
            problem,
            help: None,
            fix: None,
            span: None,
            locals: None,
            trail: Vec::new(),
            goals: Vec::new(),
            stood: None,
        }))
    }
}

impl Error {
    /// `x` is not in scope.
    pub fn unbound(x: Name) -> Error {
        Problem::Unbound(x).into()
    }

    /// No rule infers a type for `term`.
    pub fn cannot_infer(term: &Term) -> Error {
        Problem::CannotInfer(term.clone()).into()
    }

    /// The command cannot be carried out.
    pub fn command(message: impl Into<String>) -> Error {
        Problem::Other(ErrorKind::Command, message.into()).into()
    }

    /// An argument that is not a term is not written as its command needs it.
    pub fn malformed(message: impl Into<String>) -> Error {
        Problem::Other(ErrorKind::Syntax, message.into()).into()
    }

    /// A tactic does not fit its goal.
    pub fn misfit(message: impl Into<String>) -> Error {
        Problem::Other(ErrorKind::Mismatch, message.into()).into()
    }

    /// There is no tactic called `word`.
    pub fn unknown_tactic(word: Name) -> Error {
        Problem::Syntax(Slip::NoSuchTactic(word.text())).into()
    }

    /// Places the error inside the tactic at `span`, which met `goal`. The tactics in `fits` would
    /// have suited that.
    #[must_use]
    pub fn in_tactic(mut self, span: Span, goal: &Goal, fits: Vec<String>) -> Error {
        self.0.span = self.0.span.filter(|inner| span.contains(*inner)).or(Some(span));
        self.0.locals.get_or_insert_with(|| goal.locals.clone());
        self.0.stood = Some((goal.clone(), fits));
        self
    }

    /// For a kernel: an equation in the type `found` stands where one in `expected` is needed.
    pub fn equations(expected: Term, found: Term) -> Error {
        Problem::Equations { expected, found }.into()
    }

    /// For a kernel: the stage has accepted something that breaks a rule.
    pub fn ill_typed(reason: impl Into<String>) -> Error {
        Problem::IllTyped(reason.into()).into()
    }

    /// Says what to do next.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Error {
        self.0.help = Some(help.into());
        self
    }

    /// Adds a line to what [`Error::help`] has said.
    #[must_use]
    pub fn also(self, more: &str) -> Error {
        let help = self.0.help.as_ref().map_or(more.into(), |help| format!("{help}\n{more}"));
        self.help(help)
    }

    /// Lets an editor mend the error, under this `title`, by adding `forms` to the command's end.
    #[must_use]
    pub fn mended_by(mut self, title: &'static str, forms: Vec<String>) -> Error {
        self.0.fix = Some(Box::new(Fix { title, forms }));
        self
    }

    /// Places the error, unless it already has a place.
    #[must_use]
    pub fn at(mut self, span: impl Into<Option<Span>>) -> Error {
        self.0.span = self.0.span.or(span.into());
        self
    }

    /// Which kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        match self.0.problem {
            Problem::Syntax(_) => ErrorKind::Syntax,
            Problem::Limit(_) => ErrorKind::Limit,
            Problem::EarlyCommand(_) | Problem::EarlyToken(_) => ErrorKind::LaterStage,
            Problem::HoleInStatement | Problem::NoStatement | Problem::AlreadyDefined(_) => {
                ErrorKind::Command
            }
            Problem::FailedTest(_) => ErrorKind::Mismatch,
            Problem::Unbound(_) => ErrorKind::Unbound,
            Problem::CannotInfer(_) => ErrorKind::CannotInfer,
            Problem::Mismatch { .. } | Problem::WrongGoal { .. } | Problem::WrongSubject { .. } => {
                ErrorKind::Mismatch
            }
            Problem::Equations { .. } | Problem::IllTyped(_) => ErrorKind::Mismatch,
            Problem::Doubt(Finding { verdict: Verdict::Unchecked, .. }, _) => ErrorKind::Limit,
            Problem::Doubt(..) => ErrorKind::Universe,
            Problem::Other(kind, _) => kind,
        }
    }
}
