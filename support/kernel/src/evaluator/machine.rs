//! From thunks to values. Arguments wait on a stack until a block takes them.

use std::cell::OnceCell;

use proust_base::{Constant, Form, Meter, Name, NameMap, Result, Role, Shared, Term, deep};
use rustc_hash::FxHashMap;

use super::compile::{Binders, Block, Callee, Operand};
use super::steps::Steps;
use super::value::{Defined, Env, Frame, State, Thunk, Thunks, Value};
use crate::levels::Constraint;

/// What free names mean.
pub trait World {
    /// The term that `x` unfolds to, and its [rank](Defined::rank).
    fn unfolding(&self, x: Name) -> Option<(&Term, usize)>;

    fn role(&self, x: Name) -> Option<&Role>;
}

/// What to do on reaching a definition.
#[derive(Clone, Copy, PartialEq)]
pub enum Definitions {
    /// Stop, and give a [`Value::Folded`].
    Folded,
    /// Go on into its body.
    Unfolded,
}

/// Where an evaluation stands.
pub enum Next {
    /// The waiting arguments go to this.
    Enter(Thunk),
    /// It is over, and has used all its arguments.
    Done(Shared<Value>),
}

/// The state of one check, comparison or normalisation. A method that gives `None` has had to
/// [stop](Steps::must_stop), and has left every thunk fit to go on with.
pub struct Machine<'w> {
    pub(super) world: &'w dyn World,
    pub steps: Steps<'w>,
    /// The one thunk of each free name met so far.
    pub names: NameMap<Thunk>,
    /// The `let` variables in scope, by the address of their thunks.
    pub abbreviations: FxHashMap<usize, Name>,
    /// What comparisons have asked of the levels.
    pub constraints: Vec<Constraint>,
    /// The types of two equations, if that is where a comparison has failed.
    pub equations: Option<(Thunk, Thunk)>,
    constants: Vec<(Constant, Thunk)>,
    /// The reduction rule of each constructor met so far.
    pub(super) reducts: NameMap<Thunk>,
    pub(super) binders: Binders,
    /// The arguments not taken yet, the next one last. Each evaluation owns those above its `base`.
    pub(super) stack: Vec<Thunk>,
    /// Whether every thunk keeps its folded value, as one made by [`Machine::delay`] always does.
    pub(super) keeps_folded: bool,
}

impl<'w> Machine<'w> {
    pub fn new(world: &'w dyn World, meter: Meter<'w>) -> Self {
        let (names, abbreviations, constraints, equations) = Default::default();
        let (constants, reducts, binders, stack, keeps_folded) = Default::default();
        let steps = Steps::new(meter);
        Machine {
            world,
            steps,
            names,
            abbreviations,
            constraints,
            equations,
            constants,
            reducts,
            binders,
            stack,
            keeps_folded,
        }
    }

    /// The thunk of a definition, or of a variable of Γ.
    pub fn outside(&mut self, name: Name) -> Thunk {
        let thunk = self.names.entry(name).or_insert_with(|| match self.world.unfolding(name) {
            Some((body, rank)) => {
                let defined = Defined { name, rank, body: Thunk::new(State::Source(body.clone())) };
                Thunk::ready(Value::Folded(Shared::new(defined), Thunks::new(), OnceCell::new()))
            }
            None => Thunk::variable(name),
        });
        thunk.clone()
    }

    /// The one thunk of `Nat`, `S`, `true`, …
    pub fn constant(&mut self, constant: Constant) -> Thunk {
        if let Some((_, thunk)) = self.constants.iter().find(|(it, _)| *it == constant) {
            return thunk.clone();
        }
        self.constants.push_mut((constant, Thunk::rigid(Term::constant(constant), []))).1.clone()
    }

    /// The value of `thunk`, with its outer form showing.
    pub fn value(&mut self, thunk: &Thunk) -> Result<Shared<Value>> {
        self.force(thunk, Definitions::Unfolded).ok_or_else(|| self.steps.failure())
    }

    /// The value of `thunk`, which keeps it.
    #[inline(always)]
    pub(super) fn force(&mut self, thunk: &Thunk, mode: Definitions) -> Option<Shared<Value>> {
        let first = match &*thunk.0.borrow() {
            State::Ready(value) => match &**value {
                Value::Folded(.., known) if mode == Definitions::Unfolded => match known.get() {
                    Some(value) => return Some(value.clone()),
                    None => Definitions::Folded,
                },
                _ => return Some(value.clone()),
            },
            State::Running => return None,
            State::Source(_) => Definitions::Folded,
            _ if self.keeps_folded => Definitions::Folded,
            _ => mode,
        };
        let value = self.evaluate(thunk, first)?;
        match &*value {
            Value::Folded(.., known) if mode == Definitions::Unfolded => {
                let unfolded = self.unfold(&value)?;
                Some(known.get_or_init(|| unfolded).clone())
            }
            _ => Some(value),
        }
    }

    /// `value` with no definition at its head. The result is not kept.
    #[inline(never)]
    pub(super) fn unfold(&mut self, value: &Shared<Value>) -> Option<Shared<Value>> {
        match &**value {
            Value::Folded(.., known) if known.get().is_some() => known.get().cloned(),
            Value::Folded(..) => self.evaluate(&Thunk::of(value.clone()), Definitions::Unfolded),
            _ => Some(value.clone()),
        }
    }

    /// Does the work in `thunk`, and leaves its value there. If it has to stop, it leaves there the
    /// call that it had reached.
    fn evaluate(&mut self, thunk: &Thunk, mode: Definitions) -> Option<Shared<Value>> {
        deep(|| {
            let base = self.stack.len();
            let mut next = self.start(thunk, base, mode);
            let value = loop {
                let head = match next {
                    Next::Done(value) => break value,
                    Next::Enter(head) => head,
                };
                let must_stop = self.steps.must_stop();
                // Nobody else can ask for this one, so there is no need to come back and fill it.
                next = if !must_stop && head.0.is_unique() {
                    self.start(&head, base, mode)
                } else if !must_stop && let Some(function) = self.force(&head, mode) {
                    self.apply(function, base, mode)
                } else {
                    let call = head.apply_all(self.stack.split_off(base).iter().rev());
                    thunk.0.replace(State::Indirect(call));
                    return None;
                };
            };
            thunk.0.replace(State::Ready(value.clone()));
            Some(value)
        })
    }

    /// Takes the work out of `thunk`, and does the first part of it.
    #[inline(always)]
    fn start(&mut self, thunk: &Thunk, base: usize, mode: Definitions) -> Next {
        self.steps.count(1);
        match thunk.0.take() {
            State::Delayed(block, env) => self.run(&block, env, base),
            State::Applied(f, a) => {
                self.stack.push(a);
                Next::Enter(f)
            }
            State::Ready(value) => self.apply(value, base, mode),
            State::Source(term) => match self.block(None, &term) {
                Ok(block) => Next::Enter(Thunk::new(State::Delayed(block, None))),
                // A limit has been reached, so this is never entered.
                Err(_) => Next::Enter(Thunk::new(State::Source(term))),
            },
            State::Indirect(call) => Next::Enter(call),
            State::Running => Next::Enter(thunk.clone()),
        }
    }

    /// Gives the arguments above `base` to `value`.
    #[inline(always)]
    fn apply(&mut self, value: Shared<Value>, base: usize, mode: Definitions) -> Next {
        match &*value {
            Value::Folded(defined, given, _) if mode == Definitions::Unfolded => {
                self.push(given);
                Next::Enter(defined.body.clone())
            }
            _ if self.stack.len() == base => Next::Done(value),
            Value::Closure(block, env, given) => {
                self.push(given);
                self.run(block, env.clone(), base)
            }
            Value::Rigid(term, given) => match term.form() {
                Form::Var(x)
                    if *x == x.as_written()
                        && let Some(Role::Eliminator(data)) = self.world.role(*x) =>
                {
                    self.recur(&value, data, base)
                }
                _ if term.subject().is_some() => self.resume(&value, term, given, base),
                _ => self.rigid(term, given, base),
            },
            Value::Folded(defined, given, _) => {
                self.stop(given, base, |all| Value::Folded(defined.clone(), all, OnceCell::new()))
            }
            // Only a hole lets a term apply a number.
            Value::Numeral(n) => self.rigid(&Term::new(Form::Numeral(*n)), &[], base),
        }
    }

    /// Swaps a block's parameters on the stack for its arguments: β, for all of them at once.
    #[inline(always)]
    fn run(&mut self, shared: &Shared<Block>, env: Env, base: usize) -> Next {
        let block: &Block = shared;
        if block.parameters.is_empty() {
            return self.call_in(block, env.as_deref(), &env, base);
        } else if self.stack.len() - base < block.parameters.len() {
            return self.stop(&[], base, |all| Value::Closure(shared.clone(), env, all));
        }
        let mut frame = Frame::new(block.depth, env);
        for _ in 0..block.parameters.len() {
            frame.slots.extend(self.stack.pop());
        }
        if block.keeps_frame {
            let env = Some(Shared::new(frame));
            self.call_in(block, env.as_deref(), &env, base)
        } else {
            self.call_in(block, Some(&frame), &None, base)
        }
    }

    #[inline(always)]
    fn call_in(&mut self, block: &Block, frame: Option<&Frame>, env: &Env, base: usize) -> Next {
        self.steps.count(1 + block.arguments.len());
        for operand in block.arguments.iter() {
            self.stack.push(operand.thunk(frame, env));
        }
        match &block.head {
            Callee::Operand(operand) => Next::Enter(operand.thunk(frame, env)),
            Callee::Form(term) => self.eliminate(term, base),
        }
    }

    /// Puts `arguments` on the stack, so that the first is taken first.
    #[inline(always)]
    pub(super) fn push(&mut self, arguments: &[Thunk]) {
        for argument in arguments.iter().rev() {
            self.stack.push(argument.clone());
        }
    }

    /// Ends an evaluation in the form of `term`, which cannot step.
    pub(super) fn rigid(&mut self, term: &Term, parts: &[Thunk], base: usize) -> Next {
        self.stop(parts, base, |all| Value::Rigid(term.clone(), all))
    }

    /// Ends an evaluation in a value that holds `first`, and then the arguments above `base`.
    pub(super) fn stop(
        &mut self,
        first: &[Thunk],
        base: usize,
        value: impl FnOnce(Thunks) -> Value,
    ) -> Next {
        let mut all = Thunks::new();
        for thunk in first {
            all.push(thunk.clone());
        }
        while self.stack.len() > base
            && let Some(argument) = self.stack.pop()
        {
            all.push(argument);
        }
        self.steps.count(1 + all.len() / 2);
        Next::Done(Shared::new(value(all)))
    }
}

impl Operand {
    /// The operand in `frame`. A new thunk keeps `env`, which is that frame or is not needed.
    #[inline(always)]
    pub(super) fn thunk(&self, frame: Option<&Frame>, env: &Env) -> Thunk {
        match self {
            Operand::Variable { depth, index } => {
                frame.expect("a variable is inside its binder").get(*depth, *index).clone()
            }
            Operand::Fixed(thunk) => thunk.clone(),
            Operand::Delay(block) => Thunk::new(State::Delayed(block.clone(), env.clone())),
        }
    }
}
