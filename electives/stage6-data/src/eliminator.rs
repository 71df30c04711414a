//! The eliminator that a declaration earns: its type, and what it makes of each constructor.

use proust_base::{Constructor, Name, Term};

use crate::positivity::{Field, Recursion, Shape};
use crate::telescope::{Telescope, for_all, fresh, names, terms};

/// `(data (D parameters : ∀ indices -> Type) constructors)`, taken apart.
pub struct Declaration {
    pub name: Name,
    pub parameters: Telescope,
    pub indices: Telescope,
    pub constructors: Vec<Shape>,
}

impl Declaration {
    /// ```text
    /// D-ind : ∀ parameters (P : ∀ indices -> (D parameters indices) -> Type)
    ///         -> case -> … -> ∀ indices (t : (D parameters indices)) -> (P indices t)
    /// ```
    pub fn eliminator_type(&self) -> Term {
        let p = fresh("P");
        let case = |constructor| (Name::unused(), self.case_type(&Term::var(p), constructor));
        let cases: Telescope = self.constructors.iter().map(case).collect();
        // homework: eliminator-type
        let (t, indices) = (fresh("t"), terms(&self.indices));
        let d = Term::apply(&Term::var(self.name), terms(&self.parameters).iter().chain(&indices));
        let motive = for_all(&self.indices, Term::arrow(&d, &Term::universe()));
        let conclusion = Term::app(&Term::apply(&Term::var(p), &indices), &Term::var(t));
        let conclusion = for_all(&self.indices, Term::forall(t, &d, &conclusion));
        for_all(&self.parameters, Term::forall(p, &motive, &for_all(&cases, conclusion)))
        // end homework
    }

    /// For `c : ∀ parameters (x : T) … -> (D parameters indices)`, the case is
    ///
    /// ```text
    /// ∀ (x : T) -> hypothesis -> … -> (P indices (c parameters x …))
    /// ```
    ///
    /// where only a recursive field has a hypothesis.
    fn case_type(&self, p: &Term, c: &Shape) -> Term {
        // homework: case-type
        let mut premises = Vec::new();
        let mut built = Term::apply(&Term::var(c.name), &terms(&self.parameters));
        for field in &c.fields {
            premises.push((field.name, field.ty.clone()));
            premises.extend(field.hypothesis(p).map(|ty| (Name::unused(), ty)));
            built = Term::app(&built, &Term::var(field.name));
        }
        for_all(&premises, Term::app(&Term::apply(p, &c.indices), &built))
        // end homework
    }

    /// `(λ recur case parameters x … => (case x result …))`, with a result for each recursive field.
    pub fn reduction_rule(&self, c: &Shape) -> Constructor {
        let (recur, case) = (fresh("recur"), fresh("case"));
        let mut variables = [vec![recur, case], names(&self.parameters)].concat();
        let mut call = Term::var(case);
        for field in &c.fields {
            variables.push(field.name);
            call = Term::app(&call, &Term::var(field.name));
            call = Term::apply(&call, &field.result(&Term::var(recur)));
        }
        Constructor { name: c.name, fields: c.fields.len(), reduct: Term::lambda(&variables, call) }
    }
}

impl Field {
    /// `∀ ys -> (P indices (x ys))`, if this is a field `x : ∀ ys -> (D parameters indices)`.
    fn hypothesis(&self, p: &Term) -> Option<Term> {
        self.recursion.as_ref().map(|it| for_all(&it.arguments, self.given_to(p, it)))
    }

    /// `(λ ys => (recur indices (x ys)))`, which proves that hypothesis.
    fn result(&self, recur: &Term) -> Option<Term> {
        let it = self.recursion.as_ref()?;
        Some(Term::lambda(&names(&it.arguments), self.given_to(recur, it)))
    }

    fn given_to(&self, f: &Term, Recursion { arguments, indices }: &Recursion) -> Term {
        Term::app(&Term::apply(f, indices), &Term::apply(&Term::var(self.name), &terms(arguments)))
    }
}
