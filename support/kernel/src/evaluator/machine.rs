//! From thunks to values. Arguments wait on a stack until a block takes them.

use std::cell::OnceCell;

use proust_base::{Constant, Form, Meter, Name, NameMap, Result, Role, Shared, Term, deep};
use rustc_hash::FxHashMap;

use super::compile::{Atom, Binders, Block, Callee, Operand};
use super::steps::Steps;
use super::value::{Defined, Env, Frame, Thunk, Thunks, Value, Work};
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

type Forced<'t> = Option<&'t Shared<Value>>;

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
                let defined = Defined { name, rank, body: Thunk::new(Work::Source(body.clone())) };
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
        self.force(thunk, Definitions::Unfolded).cloned().ok_or_else(|| self.steps.failure())
    }

    /// The value of `thunk`, which keeps it.
    #[inline(always)]
    pub(super) fn force<'t>(&mut self, thunk: &'t Thunk, mode: Definitions) -> Forced<'t> {
        let value = thunk.0.value.get().or_else(|| self.evaluate(thunk, mode))?;
        match &**value {
            Value::Folded(.., known) if mode == Definitions::Unfolded => {
                known.get().or_else(|| self.unfold(value).map(|it| known.get_or_init(|| it)))
            }
            _ => Some(value),
        }
    }

    /// `value` with no definition at its head. The result is not kept.
    #[inline(never)]
    pub(super) fn unfold(&mut self, value: &Shared<Value>) -> Option<Shared<Value>> {
        let Value::Folded(defined, given, known) = &**value else { return Some(value.clone()) };
        let call = || Work::Call(defined.body.apply_all(given), Default::default());
        known.get().cloned().or_else(|| deep(|| self.work(call(), Definitions::Unfolded).ok()))
    }

    #[inline(never)]
    fn evaluate<'t>(&mut self, thunk: &'t Thunk, mode: Definitions) -> Forced<'t> {
        let work = thunk.0.work.take()?;
        let keeps_folded = self.keeps_folded || matches!(work, Work::Source(_));
        let result =
            deep(|| self.work(work, if keeps_folded { Definitions::Folded } else { mode }));
        let value = result
            .map_err(|call| thunk.0.work.set(Some(Work::Call(call, Default::default()))))
            .ok()?;
        Some(thunk.0.value.get_or_init(|| value))
    }

    /// Does `work`. If it has to stop, it gives the call that it had reached.
    fn work(&mut self, work: Work, mode: Definitions) -> std::result::Result<Shared<Value>, Thunk> {
        let base = self.stack.len();
        let mut next = self.start(work, base);
        loop {
            let head = match next {
                Next::Done(value) => return Ok(value),
                Next::Enter(head) => head,
            };
            self.steps.count(1);
            let may_go_on = !self.steps.must_stop();
            // Nobody else can ask for this one, so there is no need to come back and fill it.
            next = if may_go_on
                && head.0.is_unique()
                && let Some(work) = head.0.work.take()
            {
                self.start(work, base)
            } else if may_go_on && let Some(function) = self.force(&head, mode) {
                self.apply(&head, function, base)
            } else {
                return Err(head.apply_all(self.stack.split_off(base).iter().rev()));
            };
        }
    }

    /// Does the first part of `work`.
    #[inline(always)]
    fn start(&mut self, work: Work, base: usize) -> Next {
        match work {
            Work::Delayed(block, env, captured) => self.run(&block, &env, &captured, base),
            Work::Call(f, [a, b, c]) => {
                let mut push = |it: Option<Thunk>| it.map(|argument| self.stack.push(argument));
                let _ = (push(c), push(b), push(a));
                Next::Enter(f)
            }
            Work::Source(term) => match self.block(None, &term) {
                Ok(block) => self.run(&block, &None, &[], base),
                // A limit has been reached, so this is never entered.
                Err(_) => Next::Enter(Thunk::new(Work::Source(term))),
            },
        }
    }

    /// Gives the arguments above `base` to `value`, which is that of `head`.
    #[inline(always)]
    fn apply(&mut self, head: &Thunk, value: &Shared<Value>, base: usize) -> Next {
        match &**value {
            _ if self.stack.len() == base => Next::Done(value.clone()),
            Value::Closure(block, env, thunks) => {
                let (captured, given) = thunks.split_at(block.captures.len());
                self.push(given);
                self.run(block, env, captured, base)
            }
            Value::Rigid(term, given) => self.resume(head, term, given, base),
            Value::Folded(defined, given, _) => {
                self.stop(given, base, |all| Value::Folded(defined.clone(), all, OnceCell::new()))
            }
            // Only a hole lets a term apply a number.
            Value::Numeral(n) => self.rigid(&Term::new(Form::Numeral(*n)), &[], base),
        }
    }

    /// Swaps a block's parameters on the stack for its arguments: β, for all of them at once.
    fn run(&mut self, shared: &Shared<Block>, env: &Env, captured: &[Thunk], base: usize) -> Next {
        let (block, top): (&Block, _) = (shared, self.stack.len());
        let (count, arguments) = (block.parameters.len(), &block.arguments[..]);
        if top - base < count {
            return self
                .stop(captured, base, |all| Value::Closure(shared.clone(), env.clone(), all));
        }
        let frame = self.frame(block, env);
        let call = Call { top, captured, env: if frame.is_some() { &frame } else { env } };
        self.steps.count(arguments.len());
        for operand in arguments {
            let argument = call.thunk(&self.stack, operand);
            self.stack.push(argument);
        }
        let head = match &block.head {
            Callee::Operand(operand) => Ok(call.thunk(&self.stack, operand)),
            Callee::Form(term) => Err(term),
        };
        // For so few items this beats `Vec::drain`.
        if count > 0 {
            let above = &mut self.stack[top - count..];
            (count..above.len()).for_each(|index| above.swap(index - count, index));
            self.stack.truncate(top - count + arguments.len());
        }
        head.map_or_else(|form| self.eliminate(form, base), Next::Enter)
    }

    /// The frame of `block`, whose parameters are on top of the stack, if it needs one.
    #[inline(always)]
    pub(super) fn frame(&self, block: &Block, env: &Env) -> Env {
        let count = if block.is_large { block.parameters.len() } else { 0 };
        if count == 0 { None } else { Frame::push(env, &self.stack[self.stack.len() - count..]) }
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

/// Where a running block's variables are.
pub struct Call<'c> {
    /// The place on the stack just above its first parameter.
    pub top: usize,
    pub captured: &'c [Thunk],
    pub env: &'c Env,
}

impl Call<'_> {
    #[inline(always)]
    pub fn thunk(&self, stack: &[Thunk], operand: &Operand) -> Thunk {
        match operand {
            Operand::Atom(atom) => self.fetch(stack, atom),
            Operand::Call(call) => {
                let (f, [a, b, c]) = &**call;
                let f = self.fetch(stack, f);
                Thunk::new(Work::Call(
                    f,
                    [self.fetch_if(stack, a), self.fetch_if(stack, b), self.fetch_if(stack, c)],
                ))
            }
            Operand::Delay(block) => {
                let mut captured = Thunks::new();
                for atom in &block.captures {
                    captured.push(self.fetch(stack, atom));
                }
                let env = if block.is_large { self.env.clone() } else { None };
                Thunk::new(Work::Delayed(block.clone(), env, captured))
            }
        }
    }

    #[inline(always)]
    fn fetch_if(&self, stack: &[Thunk], atom: &Option<Atom>) -> Option<Thunk> {
        Some(self.fetch(stack, atom.as_ref()?))
    }

    #[inline(always)]
    fn fetch(&self, stack: &[Thunk], atom: &Atom) -> Thunk {
        Thunk::clone(match atom {
            Atom::Parameter(index) => &stack[self.top - 1 - *index as usize],
            Atom::Captured(index) => &self.captured[*index as usize],
            Atom::InFrame { depth, index } => Frame::get(self.env, *depth, (*index).into()),
            Atom::Fixed(thunk) => thunk,
        })
    }
}
