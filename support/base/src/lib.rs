//! What Proust's five stages share. There is no typing rule here, and you need not read it to do
//! the course: the stages use it through a handful of types.
//!
//! - [`Term`] and [`Form`]: proofs and types as trees, from `proust-term`.
//! - [`Context`]: Γ, and the way into [`Context::check`] and [`Context::infer`].
//! - [`Stage`]: what a stage supplies, and [`Rules`], by which one extends another, with
//!   commands and tactics of its own if it likes.
//! - [`Source`], [`Command`] and [`Session`]: text, cut into commands, run one at a time.
//!
//! Inside, data flows one way: `read` cuts text into commands, `context` makes terms of them and
//! runs the rules, and what fails stays data until `report` puts it into words. Each of these
//! imports only from those before it, and `session` joins them.

mod audit;
mod budget;
mod context;
mod deprecated;
mod derivation;
mod diagnostic;
mod error;
mod locals;
mod outcome;
mod print;
mod read;
mod reference;
mod report;
mod run;
mod script;
mod session;
mod setting;
mod stage;
mod tactic;
mod token;
mod transaction;
mod verb;
mod vocabulary;

pub use audit::{Kernel, Meter};
pub use budget::{DEFAULT_MAX_STEPS, Interrupt, MAX_DEPTH, MAX_FILE_BYTES, MAX_NUMERAL};
pub use context::{Context, Task};
pub use derivation::{Derivation, Judgement, Mode};
pub use diagnostic::{Diagnostic, Fix, Hidden};
pub use error::{Error, ErrorKind, Result};
pub use locals::{Local, Locals};
pub use outcome::{Goal, Outcome};
pub use print::printer::{Doc, Printer, WIDTH};
pub use print::scope::Scope;
pub use proust_term::{
    Binder, Claim, Clauses, Constant, Constructor, Data, Definition, Finding, Form, Name, NameMap,
    Rival, Role, Shared, Span, Term, Verdict, WrittenType, deep, unbind,
};
pub use read::command::{Argument, Command};
pub use read::commands::Commands;
pub use read::decode::Unreadable;
pub use read::lexer::lex;
pub use read::parse::{Parsed, Tokens};
pub use read::racket::unchecked::Unchecked;
pub use read::source::{Position, Source};
pub use read::sugar;
pub use report::nearest;
pub use run::{Ran, Remark, Run};
pub use script::{Move, Proposal, Refinement, Script};
pub use session::Session;
pub use setting::Setting;
pub use stage::{Language, Rules, Stage, Step};
#[allow(deprecated)]
pub use tactic::Tactic;
pub use token::{Keyword, Lexeme, Token};
pub use verb::Verb;
pub use vocabulary::{Help, Table};
