//! From terms to values. Arguments wait on a stack until a `λ` takes them.

use proust_base::{Constant, Context, Form, Name, NameMap, Result, Term, deep};

use super::value::{Env, Spine, State, Thunk, Value};
use crate::existential;

/// What to do on reaching a definition.
#[derive(Clone, Copy, PartialEq)]
pub enum Definitions {
    /// Stop, and give a [`Value::Folded`].
    Folded,
    /// Go on into its body.
    Unfolded,
}

/// The state of one comparison or normalisation.
pub struct Machine<'c> {
    pub cx: &'c Context,
    /// The arguments not taken yet, the next one last. Each evaluation owns those above its `base`.
    pub stack: Vec<Thunk>,
    /// How many guesses the present comparison is inside.
    pub guesses: usize,
    /// The definitions and the variables of Γ that have been met.
    outside: NameMap<Thunk>,
}

impl<'c> Machine<'c> {
    pub fn new(cx: &'c Context) -> Self {
        Machine { cx, stack: Vec::new(), guesses: 0, outside: NameMap::default() }
    }

    /// `term` as a thunk. A variable has one already.
    #[inline]
    pub fn delay(&mut self, term: &Term, env: &Env) -> Result<Thunk> {
        match term.form() {
            Form::Var(x) => Ok(self.find(*x, env)?.cloned().unwrap_or_else(|| self.outside(*x))),
            _ => Ok(Thunk::new(State::Delayed(term.clone(), env.clone()))),
        }
    }

    /// The value of `thunk`, which keeps it.
    #[inline]
    pub fn force(&mut self, thunk: &Thunk, mode: Definitions) -> Result<Value> {
        match &*thunk.0.borrow() {
            State::Ready(Value::Folded(..)) if mode == Definitions::Unfolded => {}
            State::Ready(value) => return Ok(value.clone()),
            _ => {}
        }
        self.advance(thunk, mode)
    }

    /// Evaluates `thunk`, unfolding the definition it has stopped at, if it has.
    pub fn advance(&mut self, thunk: &Thunk, mode: Definitions) -> Result<Value> {
        let base = self.stack.len();
        let state = thunk.0.borrow().clone();
        let value = deep(|| {
            let head = match state {
                State::Delayed(term, env) => self.head(&term, env, base, mode)?,
                State::Induction(term, cases, subject) => {
                    let next = self.induct(&term, cases, subject)?;
                    self.enter(&next, base, mode)?
                }
                State::Ready(Value::Folded(x, arguments))
                    if let Some(body) = self.cx.value_of(x) =>
                {
                    self.stack.extend(arguments.iter().cloned());
                    self.head(body, Env::EMPTY, base, mode)?
                }
                State::Ready(value) => value,
            };
            self.apply(head, base, mode)
        })?;
        *thunk.0.borrow_mut() = State::Ready(value.clone());
        Ok(value)
    }

    /// Applies `head` to the arguments above `base`.
    fn apply(&mut self, mut head: Value, base: usize, mode: Definitions) -> Result<Value> {
        while self.stack.len() > base {
            head = match head {
                Value::Closure(term, env) if matches!(term.form(), Form::Lambda(..)) => {
                    self.head(&term, env, base, mode)?
                }
                Value::Rigid(term, spine) => Value::Rigid(term, self.take_all(spine, base)),
                Value::Folded(x, spine) => Value::Folded(x, self.take_all(spine, base)),
                // Only a hole lets a term apply what is not a function.
                other => {
                    let hole = Term::new(Form::Hole(None));
                    let spine = Spine::EMPTY.with(Thunk::ready(other));
                    Value::Rigid(Term::app(&hole, &hole), self.take_all(spine, base))
                }
            };
        }
        Ok(head)
    }

    /// Runs `term` down to its head. The arguments it has not used by then are left on the stack.
    fn head(
        &mut self,
        mut term: &Term,
        mut env: Env,
        base: usize,
        mode: Definitions,
    ) -> Result<Value> {
        loop {
            self.cx.spend(1)?;
            term = match term.form() {
                Form::App(f, a) => {
                    let a = self.delay(a, &env)?;
                    self.stack.push(a);
                    f
                }
                Form::Lambda(x, body) if let Some(a) = self.take(base) => {
                    env = bind(env, *x, a, body);
                    body
                }
                Form::Let(x, e, body) => {
                    let e = self.delay(e, &env)?;
                    env = bind(env, *x, e, body);
                    body
                }
                Form::Ann(e, _) => e,
                Form::Var(x) => return self.variable(*x, &env, base, mode),
                _ => return self.other(term, env, base, mode),
            };
        }
    }

    fn variable(&mut self, x: Name, env: &Env, base: usize, mode: Definitions) -> Result<Value> {
        if let Some(thunk) = self.find(x, env)? {
            self.enter(thunk, base, mode)
        } else if mode == Definitions::Folded && self.cx.value_of(x).is_some() {
            Ok(Value::Folded(x, Spine::EMPTY))
        } else {
            let thunk = self.outside(x);
            self.enter(&thunk, base, mode)
        }
    }

    fn other(&mut self, term: &Term, env: Env, base: usize, mode: Definitions) -> Result<Value> {
        Ok(match term.form() {
            Form::Lambda(..) | Form::Forall(..) | Form::Arrow(..) | Form::Exists(..) => {
                Value::Closure(term.clone(), env)
            }
            Form::Numeral(n) => Value::Numeral(*n),
            Form::Constant(Constant::Zero) => Value::Numeral(0),
            _ if let Some(bare) = existential::without_annotation(term) => {
                self.other(&bare, env, base, mode)?
            }
            _ if let Some(subject) = term.subject() => {
                let next = self.eliminate(term, subject, &env)?;
                drop(env);
                self.enter(&next, base, mode)?
            }
            _ => Value::Rigid(term.clone(), self.delay_all(term.parts(), &env)?),
        })
    }

    /// A shared function is unfolded before it is applied, so that the work is done only once.
    #[inline]
    fn enter(&mut self, thunk: &Thunk, base: usize, mode: Definitions) -> Result<Value> {
        self.force(thunk, if self.stack.len() > base { Definitions::Unfolded } else { mode })
    }

    pub fn delay_all<'t>(
        &mut self,
        mut terms: impl Iterator<Item = &'t Term>,
        env: &Env,
    ) -> Result<Spine> {
        terms.try_fold(Spine::EMPTY, |spine, term| Ok(spine.with(self.delay(term, env)?)))
    }

    /// The domain, if there is one, and the body of a closure whose variable stands for `a`.
    pub fn open(&mut self, term: &Term, env: Env, a: Thunk) -> Result<Spine> {
        let Some(binder) = term.binder() else { return self.delay_all(term.parts(), &env) };
        let domain = self.delay_all(binder.outside.into_iter(), &env)?;
        Ok(domain.with(self.delay(binder.body, &bind(env, binder.name, a, binder.body))?))
    }

    #[inline]
    fn take(&mut self, base: usize) -> Option<Thunk> {
        if self.stack.len() > base { self.stack.pop() } else { None }
    }

    fn take_all(&mut self, spine: Spine, base: usize) -> Spine {
        std::iter::from_fn(|| self.take(base)).fold(spine, Spine::with)
    }

    /// Only a long search is worth paying for.
    #[inline]
    fn find<'e>(&self, x: Name, env: &'e Env) -> Result<Option<&'e Thunk>> {
        for (distance, (y, thunk)) in env.iter().enumerate() {
            if *y == x {
                return Ok(Some(thunk));
            } else if distance % 16 == 15 {
                self.cx.spend(1)?;
            }
        }
        Ok(None)
    }

    fn outside(&mut self, x: Name) -> Thunk {
        let thunk = self.outside.entry(x).or_insert_with(|| match self.cx.value_of(x) {
            Some(value) => Thunk::new(State::Delayed(value.clone(), Env::EMPTY)),
            None => Thunk::variable(x),
        });
        thunk.clone()
    }
}

/// A variable that `body` never uses is left out, and its value can be freed.
#[inline]
fn bind(env: Env, x: Name, a: Thunk, body: &Term) -> Env {
    if body.may_mention(x) { env.with((x, a)) } else { env }
}
