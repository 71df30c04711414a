//! From thunks to values. Arguments wait on a stack until a block takes them.

use std::cell::{Cell, OnceCell};

use proust_term::{Constant, Form, Name, NameMap, Role, Shared, Term, deep};
use rustc_hash::FxHashMap;

use super::steps::Steps;
use super::value::{Defined, Thunk, Thunks, Value, Work};
use crate::levels::Constraint;
use crate::stop::{Meter, Result};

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
    Done(Thunk),
}

type Forced<'t> = Option<&'t Thunk>;
/// A value, or else the call that was reached when it was time to stop.
type Reached = std::result::Result<Thunk, Thunk>;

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
    /// The arguments not taken yet, the next one last. Each evaluation owns those above its `base`.
    pub(super) stack: Vec<Thunk>,
    /// Whether every thunk keeps its folded value, as one made by [`Machine::delay`] always does.
    /// This changes only how soon a comparison ends: a folded value equals its unfolding.
    pub(super) keeps_folded: bool,
}

impl<'w> Machine<'w> {
    pub fn new(world: &'w dyn World, meter: Meter<'w>) -> Self {
        Machine {
            world,
            steps: Steps::new(meter),
            names: Default::default(),
            abbreviations: Default::default(),
            constraints: Vec::new(),
            equations: None,
            constants: Vec::new(),
            reducts: Default::default(),
            stack: Vec::new(),
            keeps_folded: false,
        }
    }

    /// The thunk of a definition, or of a variable of Γ.
    pub fn outside(&mut self, name: Name) -> Thunk {
        let thunk = self.names.entry(name).or_insert_with(|| match self.world.unfolding(name) {
            Some((body, rank)) => {
                let body = Thunk::pending(Work::Source(body.clone()));
                let defined = Shared::new(Defined { name, rank, body });
                Thunk::new(Value::Folded(defined, Thunks::new(), OnceCell::new()))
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
    pub fn value<'t>(&mut self, thunk: &'t Thunk) -> Result<&'t Thunk> {
        self.force(thunk, Definitions::Unfolded).ok_or_else(|| self.steps.failure())
    }

    /// The value of `thunk`, which keeps it.
    #[inline(always)]
    pub(super) fn force<'t>(&mut self, mut thunk: &'t Thunk, mode: Definitions) -> Forced<'t> {
        if let Value::Pending(work, result) = &**thunk {
            thunk = result.get().or_else(|| deep(|| self.evaluate(work, result, mode)))?;
        }
        match &**thunk {
            Value::Folded(.., known) if mode == Definitions::Unfolded => {
                known.get().or_else(|| self.unfold(thunk).map(|it| known.get_or_init(|| it)))
            }
            _ => Some(thunk),
        }
    }

    /// `value` with no definition at its head. The result is not kept.
    #[inline(never)]
    pub(super) fn unfold(&mut self, value: &Thunk) -> Option<Thunk> {
        let Value::Folded(defined, given, known) = &**value else { return Some(value.clone()) };
        known.get().cloned().or_else(|| {
            let base = self.stack.len();
            self.push(given);
            let body = Work::Call(defined.body.clone(), Default::default());
            deep(|| self.work(body, base, Definitions::Unfolded).ok())
        })
    }

    #[inline(never)]
    fn evaluate<'t>(
        &mut self,
        pending: &Cell<Option<Work>>,
        result: &'t OnceCell<Thunk>,
        mode: Definitions,
    ) -> Forced<'t> {
        // Only a thunk that needs its own value has neither work nor result, and no term makes one.
        let work = pending.take()?;
        let keeps_folded = self.keeps_folded || matches!(work, Work::Source(_));
        let mode = if keeps_folded { Definitions::Folded } else { mode };
        let value = self.work(work, self.stack.len(), mode);
        let put_back = |call| pending.set(Some(Work::Call(call, Default::default())));
        value.map(|value| result.get_or_init(|| value)).map_err(put_back).ok()
    }

    /// Does `work`, with the arguments above `base`.
    #[inline(always)]
    fn work(&mut self, work: Work, base: usize, mode: Definitions) -> Reached {
        let mut next = self.start(work, base);
        loop {
            let head = match next {
                Next::Done(value) => return Ok(value),
                Next::Enter(head) => head,
            };
            self.steps.count(1);
            debug_assert!(self.stack.len() >= base, "an evaluation takes only its own arguments");
            let may_go_on = !self.steps.must_stop();
            next = if may_go_on && let Some(work) = head.own_work() {
                self.start(work, base)
            } else if may_go_on && let Some(function) = self.force(&head, mode) {
                self.apply(function, base)
            } else {
                return Err(head.apply_all(self.stack.split_off(base).iter().rev()));
            };
        }
    }

    /// Does the first part of `work`.
    #[inline(always)]
    fn start(&mut self, work: Work, base: usize) -> Next {
        match work {
            Work::Delayed(block, captured) => self.run(&block, &captured, base),
            Work::Call(f, [a, b, c]) => {
                let mut push = |it: Option<Thunk>| it.map(|argument| self.stack.push(argument));
                let _ = (push(c), push(b), push(a));
                Next::Enter(f)
            }
            Work::Source(term) => self.open(&term, base),
        }
    }

    /// Starts on `term`. A call runs only once, so it is not worth compiling.
    fn open(&mut self, term: &Term, base: usize) -> Next {
        let mut head = term.without_annotations();
        while let Form::App(f, a) = head.form() {
            let argument = self.delay(a);
            self.steps.count(2);
            self.stack.push(argument);
            head = f.without_annotations();
        }
        match (head.depth() > 0).then(|| self.compile(head)) {
            Some(Ok(block)) => self.run(&block, &[], base),
            // It has no parts. Or a limit has been reached, and then it waits to be compiled again.
            _ => Next::Enter(self.delay(head)),
        }
    }

    /// Gives the arguments above `base` to `value`.
    #[inline(always)]
    fn apply(&mut self, value: &Thunk, base: usize) -> Next {
        match &**value {
            _ if self.stack.len() == base => Next::Done(value.clone()),
            Value::Closure(block, thunks) => self.run(block, thunks, base),
            Value::Rigid(term, given) => self.resume(value, term, given, base),
            Value::Folded(defined, given, _) => {
                self.stop(given, base, |all| Value::Folded(defined.clone(), all, OnceCell::new()))
            }
            // Only a hole lets a term apply a number.
            Value::Numeral(n) => self.rigid(&Term::new(Form::Numeral(*n)), &[], base),
            Value::Pending(..) => unreachable!("this is no result of `force`"),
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
        Next::Done(Thunk::new(value(all)))
    }
}
