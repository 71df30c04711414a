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

use proust_base::{Context, Name, Result, Role, Term};

/// Whether `a` and `b` have one normal form.
pub fn equivalent(cx: &Context, a: &Term, b: &Term) -> Result<bool> {
    evaluate(cx, |machine| {
        let (a, b) = (machine.delay(a), machine.delay(b));
        machine.compare(a, b, Relation::Erased)
    })
}

/// The normal form of `term`.
pub fn normalize(cx: &Context, term: &Term) -> Result<Term> {
    evaluate(cx, |machine| {
        let thunk = machine.delay(term);
        machine.normal_form(thunk)
    })
}

/// `term`, reduced until its outer form shows.
pub fn outer(cx: &Context, term: &Term) -> Result<Term> {
    evaluate(cx, |machine| {
        let thunk = machine.delay(term);
        let value = machine.value(&thunk)?;
        machine.quote(value)
    })
}

fn evaluate<T>(cx: &Context, work: impl FnOnce(&mut Machine) -> Result<T>) -> Result<T> {
    let meter = |steps| cx.spend(steps);
    let mut machine = Machine::new(cx, &meter);
    let result = work(&mut machine)?;
    machine.steps.settle().map(|()| result)
}

impl World for Context {
    fn unfolding(&self, x: Name) -> Option<(&Term, usize)> {
        Some((self.value_of(x)?, self.rank(x)))
    }

    fn role(&self, x: Name) -> Option<&Role> {
        self.definition(x).map(|definition| &definition.role)
    }
}
