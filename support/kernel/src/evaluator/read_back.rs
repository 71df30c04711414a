//! From thunks back to terms: either computing every part, or computing nothing.

use proust_base::{Constant, Form, Name, Result, Shared, Term, deep};
use rustc_hash::FxHashMap;

use super::compile::{Block, Callee};
use super::machine::Machine;
use super::value::{Env, Frame, State, Thunk, Thunks, Value};

/// The thunks quoted so far, by address. Holding each keeps its address from being used again.
type Quoted = FxHashMap<usize, (Thunk, Term)>;

impl Machine<'_> {
    /// The normal form of `thunk`.
    pub fn normal_form(&mut self, mut thunk: Thunk) -> Result<Term> {
        // A natural is counted rather than built.
        let mut successors = 0;
        let value = loop {
            self.steps.spend(3)?;
            let value = self.value(&thunk)?;
            let Some((Form::Constant(Constant::Succ), [k])) = value.as_rigid() else { break value };
            (successors, thunk) = (successors + 1, k.clone());
        };
        let mut term = deep(|| match &*value {
            Value::Numeral(n) => Ok(Term::new(Form::Numeral(n + std::mem::take(&mut successors)))),
            Value::Closure(block, _, given) => {
                let x = block.parameters[given.len()].fresh();
                Ok(Term::new(Form::Lambda(x, self.normal_form(thunk.apply(&Thunk::variable(x)))?)))
            }
            Value::Rigid(form, thunks) => rebuild(form, thunks, |it| self.normal_form(it.clone())),
            Value::Folded(..) => Err(self.steps.failure()),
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
        let term = deep(|| match &*thunk.0.borrow() {
            State::Source(term) => {
                let block = self.block(None, term)?;
                self.quote_block(&block, &None, &[], done)
            }
            State::Delayed(block, env) => self.quote_block(block, env, &[], done),
            State::Applied(f, a) => {
                Ok(Term::app(&self.quote_once(f, done)?, &self.quote_once(a, done)?))
            }
            State::Indirect(call) => self.quote_once(call, done),
            State::Running => Err(self.steps.failure()),
            State::Ready(value) => match &**value {
                Value::Numeral(n) => Ok(Term::new(Form::Numeral(*n))),
                Value::Closure(block, env, given) => self.quote_block(block, env, given, done),
                Value::Rigid(form, thunks) => rebuild(form, thunks, |it| self.quote_once(it, done)),
                Value::Folded(defined, thunks, _) => {
                    rebuild(&Term::var(defined.name), thunks, |it| self.quote_once(it, done))
                }
            },
        })?;
        done.insert(address, (thunk.clone(), term.clone()));
        Ok(term)
    }

    /// `block`, with `given` for its first parameters.
    fn quote_block(
        &mut self,
        block: &Block,
        env: &Env,
        given: &[Thunk],
        done: &mut Quoted,
    ) -> Result<Term> {
        let names: Vec<_> = block.parameters[given.len()..].iter().map(|x| x.fresh()).collect();
        let mut env = env.clone();
        if !block.parameters.is_empty() {
            let mut frame = Frame::new(block.depth, env);
            frame
                .slots
                .extend(given.iter().cloned().chain(names.iter().map(|x| Thunk::variable(*x))));
            env = Some(Shared::new(frame));
        }
        let arguments: Thunks =
            block.arguments.iter().rev().map(|it| it.thunk(env.as_deref(), &env)).collect();
        let call = match &block.head {
            Callee::Form(form) => Thunk::rigid(form.clone(), arguments),
            Callee::Operand(head) => head.thunk(env.as_deref(), &env).apply_all(&arguments),
        };
        let body = self.quote_once(&call, done)?;
        Ok(names.into_iter().rfold(body, |body, x| Term::new(Form::Lambda(x, body))))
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
    Ok(missing.into_iter().rfold(call, |body, x| Term::new(Form::Lambda(x, body))))
}
