//! The one file of the kernel that knows `proust-base`. It hands a session's claims in, puts what
//! comes back into words, and lends the evaluator to stage 5. It decides nothing.

use std::cell::Cell;

use proust_base::{Context, Error, Kernel, Meter, Result};
use proust_term::{Claim, Finding, Form, Name, Role, Term, deep};
use rustc_hash::FxHashMap;

use crate::Ledger;
use crate::cause::{self, Cause};
use crate::evaluator::{Machine, Relation, World};
use crate::stop::{self, Fault, Refusal, Shape, Stop};

impl Kernel for Ledger {
    fn check(&mut self, claim: Claim, meter: Meter) -> Result<Finding> {
        self.enter(claim, &|steps| meter(steps).or(Err(Stop::Budget))).map_err(|it| refusal(*it))
    }

    fn advise(&self, cx: &Context, claim: Claim, finding: &Finding) -> Option<String> {
        let meter = |steps| cx.spend(steps).or(Err(Stop::Budget));
        let cause =
            cx.glance(|| Ok(cause::find(cx.definitions(), claim, &finding.cycle, &meter)))??;
        Some(advice(cx, cause))
    }

    fn forget(&mut self, name: Name) {
        self.strike(name);
    }

    fn copy(&self) -> Box<dyn Kernel> {
        Box::new(self.clone())
    }
}

fn advice(cx: &Context, cause: Cause) -> String {
    match cause {
        Cause::Sum(sum, owner) => {
            let symbol = if matches!(sum.form(), Form::Or(..)) { "∨" } else { "∃" };
            let owner = owner.map_or("this proof".into(), |name| format!("`{name}`"));
            format!(
                "It would fit at level 0, but this {symbol} in {owner} keeps it from 0:\n  {}\n\
                 Unlike a ∀, an ∨ or ∃ stands at 1 or more, and as high as its parts.\n\
                 State it with ∀ instead, as its Church encoding does",
                cx.scope().show_briefly(&sum).replace('\n', "\n  ")
            )
        }
        Cause::Data(name) => format!(
            "`{name}` is a `data` type, which has one level for all its uses, unlike List.\n\
             A second declaration, under another name, would have a level of its own"
        ),
        Cause::Shared(name) => {
            format!("`{name}` is used at more than one level; make a copy of it for each")
        }
    }
}

fn refusal(Refusal { fault, span }: Refusal) -> Error {
    let constructor = |name, why| Error::command(format!("the kernel refuses `{name}`: {why}"));
    let error = match fault {
        Fault::AlreadyDefined(x) => Error::ill_typed(format!("`{x}` is already defined")),
        Fault::Unknown(x) => Error::ill_typed(format!("`{x}` is not in scope, or has a hole")),
        Fault::Hole => Error::ill_typed("a hole proves nothing"),
        Fault::CannotInfer => Error::ill_typed("no rule infers a type for it"),
        Fault::Needs(wanted) => Error::ill_typed(format!("its rule needs {}", shape(wanted))),
        Fault::WrongType => Error::ill_typed("it does not have the type that is needed"),
        Fault::Equations(types) => {
            let types = types.unwrap_or_else(|| ["…"; 2].map(|it| Term::var(Name::new(it))));
            let [expected, found] = types.map(|ty| erase(&ty, &mut FxHashMap::default()));
            Error::equations(expected, found)
        }
        Fault::NotPositive(name) => constructor(
            name,
            "the data type is misplaced in a field, or in the type of an equation there",
        ),
        Fault::WrongResult(name) => constructor(name, "it does not build the data type"),
        Fault::Circular => Error::command("a definition cannot use itself"),
        Fault::TooManyLevels => {
            Error::command("too many proofs at once").help("start Proust afresh")
        }
    };
    error.at(span)
}

fn shape(shape: Shape) -> &'static str {
    match shape {
        Shape::Claim => "a command that the kernel knows",
        Shape::Constant => "a constant that the kernel knows",
        Shape::Type => "a type",
        Shape::FunctionType => "an -> or ∀",
        Shape::Function => "a function",
        Shape::Conjunction => "a conjunction",
        Shape::Disjunction => "a disjunction",
        Shape::Existential => "an ∃",
        Shape::List => "a list",
        Shape::Parameters => "a ∀ for each parameter",
    }
}

/// An elaborated term as a user would write it. What is shared is erased once, and stays shared.
fn erase(term: &Term, done: &mut FxHashMap<usize, Term>) -> Term {
    let address = term.shared_address();
    if let Some(erased) = address.and_then(|address| done.get(&address)) {
        return erased.clone();
    }
    let erased = deep(|| match term.form() {
        Form::App(f, _) if matches!(f.form(), Form::Type | Form::Eq(..)) => erase(f, done),
        _ => term.map_parts(|part| erase(part, done)),
    });
    done.extend(address.map(|address| (address, erased.clone())));
    erased
}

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

fn evaluate<T>(cx: &Context, work: impl FnOnce(&mut Machine) -> stop::Result<T>) -> Result<T> {
    let limit = Cell::new(None);
    let meter = |steps| cx.spend(steps).map_err(|it| limit.set(Some(it))).or(Err(Stop::Budget));
    let mut machine = Machine::new(cx, &meter);
    let result = work(&mut machine).and_then(|result| machine.steps.settle().map(|()| result));
    result.map_err(|stop| match stop {
        Stop::Refused(it) => refusal(*it),
        _ => limit.take().expect("only the meter stops an evaluation without a fault"),
    })
}

impl World for Context {
    fn unfolding(&self, x: Name) -> Option<(&Term, usize)> {
        Some((self.value_of(x)?, self.rank(x)))
    }

    fn role(&self, x: Name) -> Option<&Role> {
        self.definition(x).map(|definition| &definition.role)
    }
}
