//! What Proust's five stages share. There is no typing rule here, and you need not read it to do
//! the course: the stages use it through a handful of types.
//!
//! - [`Term`] and [`Form`]: proofs and types as trees.
//! - [`Context`]: Γ, and the way into [`Context::check`] and [`Context::infer`].
//! - [`Stage`]: what a stage supplies, and [`Rules`], by which one extends another.
//! - [`Source`], [`Command`] and [`Session`]: text, cut into commands, run one at a time.

mod audit;
mod budget;
mod context;
mod definitions;
mod derivation;
mod error;
mod expect;
mod locals;
mod memory;
mod name;
mod naming;
mod outcome;
mod printer;
mod read;
mod report;
mod resolve;
mod run;
mod scope;
mod session;
mod stage;
mod state;
mod term;
mod transaction;

pub use audit::{Claim, Finding, Kernel, Meter, Verdict, WrittenType};
pub use budget::{DEFAULT_MAX_STEPS, Interrupt, MAX_DEPTH, MAX_FILE_BYTES, MAX_NUMERAL};
pub use context::Context;
pub use definitions::Definition;
pub use derivation::{Derivation, Judgement, Mode};
pub use error::{Error, ErrorKind, Result};
pub use locals::{Local, Locals};
pub use memory::{Shared, deep};
pub use name::{Name, NameMap, unbind};
pub use outcome::{Goal, Outcome};
pub use printer::{Doc, Printer, WIDTH};
pub use read::command::{Argument, Command};
pub use read::commands::Commands;
pub use read::decode::Unreadable;
pub use read::lexer::{Lexeme, Parsed, Tokens, lex};
pub use read::source::{Position, Source, Span};
pub use read::sugar;
pub use read::token::{Keyword, Token};
pub use read::verb::Verb;
pub use report::Diagnostic;
pub use run::{Ran, Remark, Run};
pub use scope::Scope;
pub use session::Session;
pub use stage::{Language, Rules, Stage, Step};
pub use state::Task;
pub use term::{Binder, Constant, Form, Term};
