//! From thunks back to terms: either computing every part, or computing nothing.

use proust_term::{Constant, Form, Name, Term, deep};
use rustc_hash::FxHashMap;

use super::call::Call;
use super::compile::{Block, Callee};
use super::machine::Machine;
use super::value::{Thunk, Thunks, Value, Work};
use crate::stop::Result;

/// The thunks quoted so far, by address. Holding each keeps its address from being used again.
type Quoted = FxHashMap<usize, (Thunk, Term)>;

impl Machine<'_> {
    /// The normal form of `thunk`.
    pub fn normal_form(&mut self, mut thunk: Thunk) -> Result<Term> {
        // A natural is counted rather than built.
        let mut successors = 0;
        let value = loop {
            self.steps.spend(3)?;
            let value = self.value(&thunk)?.clone();
            let Some((Form::Constant(Constant::Succ), [k])) = value.as_rigid() else { break value };
            (successors, thunk) = (successors + 1, k.clone());
        };
        let mut term = deep(|| match &*value {
            Value::Numeral(n) => Ok(Term::new(Form::Numeral(n + std::mem::take(&mut successors)))),
            Value::Closure(block, given) => {
                let x = block.parameters[given.len() - block.captures.len()].fresh();
                Ok(Term::new(Form::Lambda(x, self.normal_form(value.apply(&Thunk::variable(x)))?)))
            }
            Value::Rigid(form, thunks) => rebuild(form, thunks, |it| self.normal_form(it.clone())),
            _ => Err(self.steps.failure()),
        })?;
        for _ in 0..successors {
            self.steps.spend(3)?;
            term = Term::app(&Term::constant(Constant::Succ), &term);
        }
        Ok(term)
    }

    /// `thunk` as it stands. Its free names are definitions, abbreviations, or have no value.
    pub fn quote(&mut self, thunk: &Thunk) -> Result<Term> {
        self.quote_once(thunk, &mut Quoted::default())
    }

    fn quote_once(&mut self, thunk: &Thunk, done: &mut Quoted) -> Result<Term> {
        let address = thunk.address();
        if let Some(x) = self.abbreviations.get(&address) {
            return Ok(Term::var(*x));
        } else if let Some((_, term)) = done.get(&address) {
            return Ok(term.clone());
        }
        self.steps.spend(3)?;
        let term = deep(|| match &**thunk {
            Value::Pending(_, result) if let Some(value) = result.get() => {
                self.quote_once(value, done)
            }
            Value::Pending(pending, _) if let Some(work) = pending.take() => {
                pending.set(Some(work.clone()));
                self.quote_work(work, done)
            }
            Value::Numeral(n) => Ok(Term::new(Form::Numeral(*n))),
            Value::Closure(block, all) => self.quote_block(block, all, done),
            Value::Rigid(form, all) => rebuild(form, all, |it| self.quote_once(it, done)),
            Value::Folded(defined, all, _) => {
                rebuild(&Term::var(defined.name), all, |it| self.quote_once(it, done))
            }
            Value::Pending(..) => Err(self.steps.failure()),
        })?;
        done.insert(address, (thunk.clone(), term.clone()));
        Ok(term)
    }

    fn quote_work(&mut self, work: Work, done: &mut Quoted) -> Result<Term> {
        match work {
            Work::Source(term) => {
                self.compile(&term).and_then(|it| self.quote_block(&it, &[], done))
            }
            Work::Delayed(block, all) => self.quote_block(&block, &all, done),
            Work::Call(f, arguments) => {
                let (f, mut arguments) = (self.quote_once(&f, done)?, arguments.iter().flatten());
                arguments.try_fold(f, |f, a| Ok(Term::app(&f, &self.quote_once(a, done)?)))
            }
        }
    }

    /// `block`, with `all` that it has captured and been given.
    fn quote_block(&mut self, block: &Block, all: &[Thunk], done: &mut Quoted) -> Result<Term> {
        let missing = &block.parameters[all.len() - block.captures.len()..];
        let names: Vec<_> = missing.iter().map(|x| x.fresh()).collect();
        let stack: Thunks = names.iter().rev().map(|x| Thunk::variable(*x)).collect();
        let call = Call { low: 0, taken: stack.len(), held: all };
        self.steps.spend(block.steps)?;
        let thunk = |operand| call.thunk(&stack, operand);
        let arguments: Thunks = block.arguments.iter().rev().map(thunk).collect();
        let call = match &block.head {
            Callee::Form(form) => Thunk::rigid(form.clone(), arguments),
            Callee::Operand(head) => thunk(head).apply_all(&arguments),
        };
        let body = self.quote_once(&call, done)?;
        Ok(Term::lambda(&names, body))
    }
}

/// `form` with its parts from the start of `thunks`, applied to the rest. An eliminator that lacks
/// some parts becomes a function of those.
fn rebuild(
    form: &Term,
    thunks: &[Thunk],
    mut read: impl FnMut(&Thunk) -> Result<Term>,
) -> Result<Term> {
    let (mut rest, mut missing) = (thunks.iter(), Vec::new());
    let mut head = form.map(|_| match rest.next() {
        Some(thunk) => read(thunk),
        None => Ok(Term::var(*missing.push_mut(Name::new("x").fresh()))),
    })?;
    if let Form::Forall(_, _, w) | Form::Exists(_, _, w) = head.form()
        && let Form::Lambda(x, body) = w.form()
    {
        head = head.rebind(*x, None, body.clone());
    }
    let call = rest.try_fold(head, |f, a| read(a).map(|a| Term::app(&f, &a)))?;
    Ok(Term::lambda(&missing, call))
}
