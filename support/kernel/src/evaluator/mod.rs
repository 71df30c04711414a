//! Equality and normal forms without substitution.
//!
//! A function's body is never copied: it is compiled once, and paired with what its variables stand
//! for. An argument is computed at most once, and only if it is needed.
//!
//! Take `((λ f a => (f (f a))) g x)`. The `λ` compiles to a *block* with two parameters, the head
//! `f`, and one argument, which is a block of its own that *captures* `f` and `a`. To run a block is
//! to take its parameters off a stack, push its arguments, and go on with its head:
//!
//! ```text
//! running                  stack, with its top on the right
//! the whole term
//! (λ f a => (f (f a)))     x  g
//! g                        ⟨(f a), where f = g and a = x⟩
//! ```
//!
//! The `⟨…⟩` is a *thunk*, and runs only if `g` needs it. If `g` is a variable of Γ, nothing more
//! can happen, and the value is *rigid*: `g` with one argument.
//!
//! Two things hold throughout, and are all that one part assumes of another:
//!
//! - A thunk stands for one term for ever. Forcing it, or stopping half way, only changes how far
//!   that term has been reduced. So it does not matter who else holds a thunk.
//! - An evaluation owns the stack above its `base`, and leaves the rest as it found it.

mod call;
mod compare;
mod compile;
mod eliminate;
mod machine;
mod read_back;
mod steps;
mod value;

pub(crate) use compare::Relation;
pub(crate) use machine::{Machine, World};
pub(crate) use value::Thunk;
