//! Whether two values have one normal form, computing no more of them than it takes to tell.
//!
//! Where both sides call one definition, we *guess* that the arguments are equal, which would save
//! unfolding it. But the definition may never use them, and they may be endless. So the guess and
//! the unfolding take turns, each time for twice as long, and the first to know gives the answer.
//! That costs a few times the cheaper of the two, whichever it is.

use proust_term::{Form, Name};

use super::machine::{Definitions, Machine};
use super::value::{Thunk, Value};
use crate::levels::Level;
use crate::stop::Result;

/// The steps of a guess's first turn.
const FIRST_TURN: u64 = 256;
/// Inside more guesses than this, a wrong guess is left for the one around it to make up for.
/// Making up for it at every level would take quadratic time. A wrong guess never decides anything.
const DEEPEST_RETRY: usize = 8;
/// How many definitions are unfolded one by one, in the hope of meeting the other side's.
const MOST_SINGLE_STEPS: u8 = 64;

/// What is asked of the two sides.
#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    /// That they agree as in the stages, which see no levels and no types in equations.
    Erased,
    Equal,
    /// That they are equal, but for a lower level in the first side's result.
    AtMost,
}

impl Relation {
    /// What is asked of the parts that are no function type's result.
    fn inside(self) -> Relation {
        if self == Relation::AtMost { Relation::Equal } else { self }
    }
}

struct Pair {
    sides: (Thunk, Thunk),
    relation: Relation,
    mode: Definitions,
    single_steps: u8,
}

/// Work to do. The two marks stand under the pairs that they are about.
enum Task {
    Compare(Pair),
    /// Those are a guess. If it is wrong, this must agree instead.
    Otherwise(Pair),
    /// Those are these two types of equations.
    InEquations(Thunk, Thunk),
}

/// One way of finding the answer. Each pair is let go once it is taken apart, so that a value far
/// larger than memory can stream past.
#[derive(Default)]
struct Search {
    tasks: Vec<Task>,
    /// How many guesses are under way.
    guesses: usize,
}

impl Search {
    fn add(&mut self, a: &Thunk, b: &Thunk, relation: Relation, mode: Definitions) {
        if a != b {
            let sides = (a.clone(), b.clone());
            self.tasks.push(Task::Compare(Pair { sides, relation, mode, single_steps: 0 }));
        }
    }

    /// Last first, so that the first is compared first.
    fn add_all(&mut self, xs: &[Thunk], ys: &[Thunk], relation: Relation, mode: Definitions) {
        xs.iter().zip(ys).rev().for_each(|(a, b)| self.add(a, b, relation, mode));
    }
}

impl Machine<'_> {
    /// Whether `a` and `b` are in `relation`, if the levels meet the constraints that this notes.
    pub fn compare(&mut self, a: Thunk, b: Thunk, relation: Relation) -> Result<bool> {
        let mut search = Search::default();
        search.add(&a, &b, relation, Definitions::Folded);
        drop((a, b));
        self.pursue(&mut search).ok_or_else(|| self.steps.failure())
    }

    /// Whether all the pairs of `search` agree. After `None` it can be pursued further.
    fn pursue(&mut self, search: &mut Search) -> Option<bool> {
        while let Some(task) = search.tasks.pop() {
            match task {
                Task::Otherwise(_) => search.guesses -= 1,
                Task::InEquations(..) => {}
                Task::Compare(pair) => match self.take_apart(&pair, search) {
                    Some(true) => {}
                    Some(false) if self.take_back_a_guess(search) => {}
                    Some(false) => return Some(false),
                    None => {
                        search.tasks.push(Task::Compare(pair));
                        return None;
                    }
                },
            }
        }
        Some(true)
    }

    /// After a difference, goes back to the last guess, if there is one.
    fn take_back_a_guess(&mut self, search: &mut Search) -> bool {
        while let Some(task) = search.tasks.pop() {
            match task {
                Task::Otherwise(pair) => {
                    search.guesses -= 1;
                    search.tasks.push(Task::Compare(pair));
                    return true;
                }
                Task::InEquations(s, t) if search.guesses == 0 => {
                    self.equations.get_or_insert((s, t));
                }
                _ => {}
            }
        }
        false
    }

    /// Whether the outer forms of `pair` agree. What is left to compare is added to `search`.
    fn take_apart(&mut self, pair: &Pair, search: &mut Search) -> Option<bool> {
        let Pair { sides: (a, b), relation, mode, single_steps } = pair;
        self.steps.count(1);
        if self.steps.must_stop() {
            return None;
        }
        let (x, y) = (self.force(a, *mode)?, self.force(b, *mode)?);
        match (&**x, &**y) {
            _ if x == y => Some(true),
            (Value::Folded(f, xs, _), Value::Folded(g, ys, _))
                if f.name == g.name && xs.len() == ys.len() =>
            {
                let sides = (x.clone(), y.clone());
                self.guess(xs, ys, Pair { sides, mode: Definitions::Unfolded, ..*pair }, search)
            }
            // The later definition may unfold to the earlier one, so it goes first.
            (Value::Folded(f, xs, _), Value::Folded(g, ys, _))
                if *single_steps < MOST_SINGLE_STEPS =>
            {
                let sides = match f.rank >= g.rank {
                    true => (f.body.apply_all(xs), b.clone()),
                    false => (a.clone(), g.body.apply_all(ys)),
                };
                let single_steps = single_steps + 1;
                search.tasks.push(Task::Compare(Pair { sides, single_steps, ..*pair }));
                Some(true)
            }
            (Value::Folded(..), _) | (_, Value::Folded(..)) => {
                let (x, y) = (self.unfold(x)?, self.unfold(y)?);
                self.same_outer_form(&x, &y, *relation, *mode, search)
            }
            _ => self.same_outer_form(x, y, *relation, *mode, search),
        }
    }

    #[inline(always)]
    fn same_outer_form(
        &mut self,
        x: &Thunk,
        y: &Thunk,
        relation: Relation,
        mode: Definitions,
        search: &mut Search,
    ) -> Option<bool> {
        let (equal, has_levels) = (relation.inside(), relation != Relation::Erased);
        let variable = || Thunk::variable(Name::unused().fresh());
        match (&**x, &**y) {
            (Value::Numeral(m), Value::Numeral(n)) => return Some(m == n),
            _ if let (Some(j), Some(k)) = (x.predecessor(), y.predecessor()) => {
                search.add(&j, &k, equal, mode);
            }
            (Value::Closure(..), Value::Closure(..)) => {
                let z = variable();
                search.add(&x.apply(&z), &y.apply(&z), equal, mode);
            }
            _ if let (Some((s, v)), Some((t, w))) =
                (x.as_function_type(), y.as_function_type()) =>
            {
                // Two arrows bind nothing, so for them any thunk will do.
                let binds = |it: &Value| matches!(it.as_rigid(), Some((Form::Forall(..), _)));
                let z = if binds(x) || binds(y) { variable() } else { s.clone() };
                search.add(&v(&z), &w(&z), relation, mode);
                search.add(s, t, equal, mode);
            }
            (Value::Rigid(s, xs), Value::Rigid(t, ys)) if s.same_form(t) => {
                match (s.form(), &xs[..], &ys[..]) {
                    (Form::Type, [u], [v]) if has_levels => {
                        return self.levels(u, v, relation, search.guesses > 0);
                    }
                    (Form::Eq(..), [xs @ .., s], [ys @ .., t]) if has_levels => {
                        search.add_all(xs, ys, equal, mode);
                        search.tasks.push(Task::InEquations(s.clone(), t.clone()));
                        search.add(s, t, equal, mode);
                    }
                    (Form::Type, ..) if !has_levels => {}
                    (Form::Eq(..), [a, b, ..], [c, d, ..]) => {
                        search.add(b, d, equal, mode);
                        search.add(a, c, equal, mode);
                    }
                    _ if xs.len() == ys.len() => search.add_all(xs, ys, equal, mode),
                    _ => return Some(false),
                }
            }
            _ => return Some(false),
        }
        Some(true)
    }

    /// A guess may ask nothing of the levels, for the definition might have dropped these `Type`s.
    fn levels(&mut self, u: &Thunk, v: &Thunk, relation: Relation, is_guess: bool) -> Option<bool> {
        let (u, v) = (self.level(u)?, self.level(v)?);
        if u != v && !is_guess {
            self.constraints.push(v.at_least(u));
            self.constraints.extend((relation == Relation::Equal).then(|| u.at_least(v)));
        }
        Some(u == v || !is_guess)
    }

    /// Compares the arguments of two calls of one definition, and failing that the `unfolded` calls.
    fn guess(
        &mut self,
        xs: &[Thunk],
        ys: &[Thunk],
        unfolded: Pair,
        search: &mut Search,
    ) -> Option<bool> {
        let equal = unfolded.relation.inside();
        if search.guesses > 0 {
            if search.guesses <= DEEPEST_RETRY {
                search.guesses += 1;
                search.tasks.push(Task::Otherwise(unfolded));
            }
            search.add_all(xs, ys, equal, Definitions::Folded);
            return Some(true);
        }
        // Neither search comes back here, so turns never nest: one is inside a guess from the start,
        // and the other unfolds every definition that it meets.
        debug_assert!(unfolded.mode == Definitions::Unfolded && !self.keeps_folded);
        let mut guess = Search { tasks: Vec::new(), guesses: 1 };
        guess.add_all(xs, ys, equal, Definitions::Folded);
        let mut rival = Search { tasks: vec![Task::Compare(unfolded)], guesses: 0 };
        let mut steps = FIRST_TURN;
        loop {
            match self.turn(&mut guess, steps)? {
                Some(true) => return Some(true),
                Some(false) => break,
                None => {}
            }
            // The rival shares thunks with the guess, which needs them folded.
            self.keeps_folded = true;
            let answer = self.turn(&mut rival, steps);
            self.keeps_folded = false;
            if let Some(answer) = answer? {
                return Some(answer);
            }
            steps *= 2;
        }
        search.tasks.append(&mut rival.tasks);
        Some(true)
    }

    /// The answer of `search`, if it has one within `steps`.
    fn turn(&mut self, search: &mut Search, steps: u64) -> Option<Option<bool>> {
        self.steps.pause_after(Some(steps));
        let answer = self.pursue(search);
        let can_go_on = answer.is_some() || self.steps.has_paused();
        self.steps.pause_after(None);
        can_go_on.then_some(answer)
    }

    /// The level `u` of a `(Type u)`.
    pub fn level(&mut self, u: &Thunk) -> Option<Level> {
        match **self.force(u, Definitions::Unfolded)? {
            Value::Numeral(number) => Some(Level(number as u32)),
            _ => None,
        }
    }
}
