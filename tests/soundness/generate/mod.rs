//! Random well-typed terms, built from the type down without asking the checker.
//!
//! Every binder is a different variable, so substitution here is plain replacement. An attempt may
//! fail, and is then made again.

mod eliminate;
mod introduce;
mod types;

use fastrand::Rng;
use proust_base::{Constant, Form, Name, Term};

use crate::case::annotated;
use crate::model::subterms;
use crate::spell::any_name;

/// The most goals that one attempt may try.
const FUEL: u32 = 150;
const LARGEST: u64 = 250;

pub struct Generator {
    stage: u8,
    rng: Rng,
    /// The definitions, and then the variables in scope.
    known: Vec<Known>,
    fuel: u32,
}

#[derive(Clone)]
struct Known {
    name: Name,
    ty: Term,
    value: Option<Term>,
}

impl Generator {
    pub fn new(stage: u8, rng: Rng) -> Generator {
        Generator { stage, rng, known: Vec::new(), fuel: 0 }
    }

    pub fn define(&mut self, name: Name, ty: &Term, value: &Term) {
        self.known.push(Known { name, ty: ty.clone(), value: Some(annotated(value, ty)) });
    }

    /// A closed term and its type.
    pub fn proof(&mut self, depth: u32) -> (Term, Term) {
        loop {
            self.fuel = FUEL;
            let ty = self.goal(depth);
            let is_rich = |term: &Term| term.size() >= u64::from(depth * depth);
            if let Some(term) = self.term_of(&ty, depth).filter(is_rich) {
                return (term, ty);
            }
        }
    }

    /// A closed term of type `ty`, if one is found.
    pub fn term_of(&mut self, ty: &Term, depth: u32) -> Option<Term> {
        self.fuel = FUEL;
        self.check(ty, depth).filter(|term| term.size() + ty.size() <= LARGEST)
    }

    /// A term that checks against `goal`.
    fn check(&mut self, goal: &Term, depth: u32) -> Option<Term> {
        self.fuel = self.fuel.checked_sub(1)?;
        let less = depth.saturating_sub(1);
        let first_try = match self.rng.u8(..8) {
            0..4 if let Some(proof) = self.take_side_apart(goal, less) => Some(proof),
            0..3 if depth > 0 => self.detour(goal, less),
            3 | 4 if depth > 0 => self.use_known(goal, less),
            5 => self.assumption(goal),
            _ => self.assumption(&Term::bottom()).map(|e| Term::new(Form::BottomElim(e))),
        };
        first_try
            .or_else(|| self.introduce(goal, less))
            .or_else(|| self.assumption(goal))
            .or_else(|| self.rewrite(goal, less))
            .or_else(|| self.use_known(goal, less))
    }

    /// A term that infers `ty`.
    fn infer(&mut self, ty: &Term, depth: u32) -> Option<Term> {
        let term = self.check(ty, depth)?;
        Some(if infers(&term) { term } else { annotated(&term, ty) })
    }

    fn assumption(&mut self, goal: &Term) -> Option<Term> {
        self.pick(|known| known.ty == *goal).map(|known| Term::var(known.name))
    }

    fn use_known(&mut self, goal: &Term, depth: u32) -> Option<Term> {
        let known = self.pick(|_| true)?;
        self.eliminate(Term::var(known.name), &known.ty, goal, depth)
    }

    /// Proves an equation about a variable by cases on it, which needs a dependent motive.
    fn take_side_apart(&mut self, goal: &Term, depth: u32) -> Option<Term> {
        let Form::Eq(a, _) = goal.form() else { return None };
        let side = self.plain(a);
        let known = self.pick(|known| Term::var(known.name) == side && known.ty != *goal)?;
        self.eliminate(side, &known.ty, goal, depth)
    }

    /// Uses an equation whose right side is a variable of the goal.
    fn rewrite(&mut self, goal: &Term, depth: u32) -> Option<Term> {
        let known = self.pick(|known| match known.ty.form() {
            Form::Eq(a, b) => a != b && b.depth() == 0 && subterms(goal).contains(b),
            _ => false,
        })?;
        self.eliminate(Term::var(known.name), &known.ty, goal, depth)
    }

    /// Gives the goal a name, which the type that is inferred then mentions.
    fn abbreviate(&mut self, goal: &Term, depth: u32) -> Option<Term> {
        let x = self.variable();
        let body = annotated(&self.check(goal, depth)?, &Term::var(x));
        let proof = Term::new(Form::Let(x, annotated(goal, &Term::universe()), body));
        Some(self.disguise(&proof, goal))
    }

    /// Proves a lemma first and then uses it, which makes a redex.
    fn detour(&mut self, goal: &Term, depth: u32) -> Option<Term> {
        if self.stage >= 4 && self.rng.u8(..8) == 0 {
            return self.abbreviate(goal, depth);
        }
        let other = self.goal(depth.min(2));
        let lemma = match self.rng.u8(..8) {
            0 if self.stage >= 2 => Term::and(goal, &other),
            1 if self.stage >= 2 => Term::and(&other, goal),
            2 => Term::arrow(&other, goal),
            _ => other,
        };
        let e = self.infer(&lemma, depth)?;
        if self.stage == 1 || self.rng.u8(..5) > 0 {
            return self.eliminate(e, &lemma, goal, depth);
        }
        let name = self.variable();
        let value = (self.stage >= 4).then(|| e.clone());
        let body = self.knowing(Known { name, ty: lemma, value }, |g| g.check(goal, depth))?;
        Some(Term::new(Form::Let(name, e, body)))
    }

    fn variable(&mut self) -> Name {
        any_name(&mut self.rng).fresh()
    }

    fn pick(&mut self, suits: impl Fn(&Known) -> bool) -> Option<Known> {
        let suitable: Vec<&Known> = self.known.iter().filter(|known| suits(known)).collect();
        self.rng.choice(suitable).cloned()
    }

    /// Runs `inside` with a new variable of type `ty`.
    fn assuming<T>(&mut self, ty: &Term, inside: impl FnOnce(&mut Self, Name) -> T) -> T {
        let name = self.variable();
        self.knowing(Known { name, ty: ty.clone(), value: None }, |g| inside(g, name))
    }

    fn knowing<T>(&mut self, known: Known, inside: impl FnOnce(&mut Self) -> T) -> T {
        self.known.push(known);
        let result = inside(self);
        self.known.pop();
        result
    }
}

fn infers(term: &Term) -> bool {
    use Form::*;
    match term.form() {
        Lambda(..) | OrIntro0(_) | OrIntro1(_) | OrElim(..) | BottomElim(_) => false,
        ExistsIntro(..) | ExistsElim(None, ..) => false,
        AndIntro(a, b) => infers(a) && infers(b),
        Let(_, _, body) => infers(body),
        _ => true,
    }
}

/// `(constant a b …)`
fn call(constant: Constant, arguments: &[&Term]) -> Term {
    arguments.iter().fold(Term::constant(constant), |f, a| Term::app(&f, a))
}

/// `A`, if this is `(List A)`.
pub fn element_type(ty: &Term) -> Option<&Term> {
    match ty.form() {
        Form::App(list, a) if *list == call(Constant::List, &[]) => Some(a),
        _ => None,
    }
}
