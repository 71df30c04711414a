//! Definitions and axioms, and what each of them rests on.

use std::any::Any;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::{Name, NameMap, Term};

/// A definition lists the axioms and open definitions below it outright, up to this many.
const LONGEST_LIST: usize = 32;

/// A name given by `def`, `qed` or `axiom`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// The name.
    pub name: Name,
    /// Its type.
    pub ty: Term,
    /// The term it stands for. Axioms, and the names that `data` gives, have none.
    pub body: Option<Term>,
    /// What kind of name it is.
    pub role: Role,
    /// Whether it has a hole, or uses a definition that is open.
    pub is_open: bool,
    /// Places of definitions from which all the axioms and holes below this one can be reached.
    rests_on: Vec<usize>,
}

/// What a defined name is.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Role {
    /// A definition or axiom.
    #[default]
    Plain,
    /// A declared type.
    Data(Rc<Data>),
    /// The constructor in this place among those of a declared type.
    Constructor(Rc<Data>, usize),
    /// The eliminator of a declared type.
    Eliminator(Rc<Data>),
    /// A `defrec`. Its body is the eliminator term, and these are the clauses that it came from.
    Function(Rc<Clauses>),
    /// A function whose calls with this many arguments, one at least, a later stage reduces in its
    /// own way, by what it has noted here. The kernel sees only its body.
    Compiled(usize, Rc<dyn Any>),
}

/// A function by cases, as it was written. Reducing by these keeps the function's name in sight.
#[derive(Debug)]
pub struct Clauses {
    /// How many arguments come before the indices of the one that is split.
    pub earlier: usize,
    /// How many indices those are.
    pub indices: usize,
    /// How many parameters each constructor takes before its fields.
    pub parameters: usize,
    /// For the name of each constructor, `(λ earlier … field … later … => e)`, where `e` may call
    /// the function.
    pub cases: NameMap<Term>,
}

/// A `data` declaration. One command defines the type, then each constructor, then the eliminator.
/// The type of each starts with one ∀ for each parameter, under the same names.
#[derive(Debug)]
pub struct Data {
    /// The name of the type.
    pub name: Name,
    /// The name of its eliminator.
    pub eliminator: Name,
    /// How many parameters it has.
    pub parameters: usize,
    /// How many indices follow them.
    pub indices: usize,
    /// Its constructors, in order.
    pub constructors: Vec<Constructor>,
}

/// One way to build a value of a declared type.
#[derive(Debug)]
pub struct Constructor {
    /// Its name.
    pub name: Name,
    /// How many arguments it takes after the parameters.
    pub fields: usize,
    /// What the eliminator makes of it: `(λ recur case parameter … field … => (case field
    /// hypothesis …))`, where `recur` is the eliminator with its parameters, motive and cases.
    pub reduct: Term,
}

impl Definition {
    /// Whether it is assumed without proof.
    pub fn is_axiom(&self) -> bool {
        self.body.is_none() && matches!(self.role, Role::Plain)
    }

    /// For an eliminator or a finished `defrec`: the place of the argument that it takes apart.
    /// For one that may take several apart, that of the last.
    pub fn split_place(&self) -> Option<usize> {
        match &self.role {
            Role::Eliminator(it) => Some(it.parameters + 1 + it.constructors.len() + it.indices),
            Role::Function(it) if !self.is_open => Some(it.earlier + it.indices),
            Role::Compiled(arguments, _) if !self.is_open => arguments.checked_sub(1),
            _ => None,
        }
    }

    /// Its body, unless it is open.
    pub fn unfolding(&self) -> Option<&Term> {
        self.body.as_ref().filter(|_| !self.is_open)
    }

    fn has_hole(&self) -> bool {
        self.body.as_ref().is_some_and(Term::has_hole)
    }

    /// Whether a proof that uses this must say so, or say what this rests on.
    pub fn needs_mention(&self) -> bool {
        self.is_axiom() || self.is_open || !self.rests_on.is_empty()
    }
}

/// The definitions and axioms of a session. Each has a *place*, counted from the oldest.
#[derive(Clone, Default)]
pub struct Definitions {
    list: Vec<Definition>,
    places: NameMap<usize>,
}

impl Definitions {
    /// All of them, oldest first.
    pub fn all(&self) -> &[Definition] {
        &self.list
    }

    /// The one called `name`, and its place.
    #[inline]
    pub fn find(&self, name: Name) -> Option<(usize, &Definition)> {
        self.places.get(&name).map(|&place| (place, &self.list[place]))
    }

    /// Adds one, which mentions those at the places `uses`.
    pub fn add(&mut self, name: Name, ty: Term, body: Option<Term>, role: Role, uses: &[usize]) {
        let is_open = body.as_ref().is_some_and(Term::has_hole)
            || uses.iter().any(|&place| self.list[place].is_open);
        let mut rests_on = self.foundations(uses);
        if rests_on.len() > LONGEST_LIST {
            rests_on = uses.to_vec();
        }
        self.places.insert(name, self.list.len());
        self.list.push(Definition { name, ty, body, role, is_open, rests_on });
    }

    /// Drops the definitions from place `first` on, and gives them.
    pub fn split_off(&mut self, first: usize) -> Vec<Definition> {
        let dropped = self.list.split_off(first.min(self.list.len()));
        for definition in &dropped {
            self.places.remove(&definition.name);
        }
        dropped
    }

    /// Adds to `uses`, and to what the definitions from place `first` on rest on, those of `names`
    /// that are missing. Says whether any was.
    pub fn note_uses(&mut self, names: &[Name], uses: &mut Vec<usize>, first: usize) -> bool {
        let found = names.iter().filter_map(|name| self.find(*name));
        let found = found.filter(|(place, it)| *place < first && it.needs_mention());
        let mut missing: FxHashSet<usize> = found.map(|(place, _)| place).collect();
        for place in uses.iter() {
            missing.remove(place);
        }
        uses.extend(&missing);
        self.list.iter_mut().skip(first).for_each(|it| it.rests_on.extend(&missing));
        !missing.is_empty()
    }

    /// The axioms, and the definitions with holes, that `uses` rest on, oldest first.
    pub fn axioms_and_gaps(&self, uses: &[usize]) -> (Vec<Name>, Vec<Name>) {
        let (axioms, gaps): (Vec<_>, _) =
            self.foundations(uses).into_iter().partition(|&place| self.list[place].is_axiom());
        let names = |places: Vec<usize>| places.iter().map(|&at| self.list[at].name).collect();
        (names(axioms), names(gaps))
    }

    fn foundations(&self, uses: &[usize]) -> Vec<usize> {
        let (mut seen, mut pending, mut found) = (FxHashSet::default(), uses.to_vec(), Vec::new());
        while let Some(place) = pending.pop() {
            let definition = &self.list[place];
            if seen.insert(place) {
                pending.extend(&definition.rests_on);
                if definition.is_axiom() || definition.has_hole() {
                    found.push(place);
                }
            }
        }
        found.sort_unstable();
        found
    }
}
