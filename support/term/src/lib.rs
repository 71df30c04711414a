//! Terms, names and definitions, and what a kernel is asked about them and answers. With
//! `proust-kernel` this is all the code that a verdict rests on. It reads and prints nothing.
//!
//! A stage gets these types from `proust-base`.

mod claim;
mod definitions;
mod memory;
mod name;
mod span;
mod term;

pub use claim::{Claim, Finding, Rival, Verdict, WrittenType};
pub use definitions::{Clauses, Constructor, Data, Definition, Definitions, Role};
pub use memory::{Shared, bytes_held, deep};
pub use name::{Name, NameMap, unbind};
pub use span::Span;
pub use term::{Binder, Constant, Form, Namesakes, Term};
