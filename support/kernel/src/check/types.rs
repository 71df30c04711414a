//! The rules for types: which terms are types, and at which levels they may stand.

use proust_term::{Constant, Form, Name, Term, WrittenType};

use super::{Checker, former, universe, universe_term, with};
use crate::evaluator::Thunk;
use crate::levels::{Bound, Constraint, Level};
use crate::stop::{Result, Shape};

/// Whether `term` is a type by its very form.
pub(super) fn is_type(term: &Term) -> bool {
    use Form::*;
    matches!(term.form(), Type | Atom(_) | Bottom | Eq(..) | Arrow(..) | Forall(..))
        || matches!(term.form(), And(..) | Or(..) | Exists(..))
        || matches!(term.form(), Constant(self::Constant::Nat | self::Constant::Bool))
}

impl Checker<'_> {
    /// Γ ⊢ ty type: `ty` elaborated, and the lowest level at which it may stand.
    pub fn sort(&mut self, ty: &Term) -> Result<(Term, Bound)> {
        self.rule(ty, |this| this.sort_by_form(ty))
    }

    fn sort_by_form(&mut self, ty: &Term) -> Result<(Term, Bound)> {
        Ok(match ty.form() {
            // Above its own level. This is the line that stops the paradox.
            Form::Type => {
                let u = self.level(&[])?;
                self.demands.written.push((u, WrittenType { definition: None, span: ty.span() }));
                (universe_term(u), u.next())
            }
            Form::Atom(_) | Form::Bottom => (ty.clone(), Bound::ZERO),
            Form::Constant(Constant::Nat | Constant::Bool) => (ty.clone(), Bound::ONE),
            // If a ⇒ T and b ⇐ T, then (a = b) is an equation in T.
            Form::Eq(a, b) => {
                let (a, t) = self.infer(a)?;
                let quoted = self.machine.quote(&t)?;
                (Term::app(&with(ty, [a, self.check(b, &t)?]), &quoted), Bound::ZERO)
            }
            Form::Arrow(..) | Form::Forall(..) => {
                let (ty, t, w) = self.sort_parts(ty)?;
                (ty, self.function_level(t, w)?)
            }
            Form::And(..) => {
                let (ty, t, w) = self.sort_parts(ty)?;
                (ty, self.higher(t, w)?)
            }
            // A proof of one of these can be looked into, so it is data, and level 0 holds none.
            Form::Or(..) | Form::Exists(..) => {
                let (elaborated, t, w) = self.sort_parts(ty)?;
                let level = self.level(&[Bound::ONE, t, w])?;
                self.demands.sums.push((level, ty.clone()));
                (elaborated, level.into())
            }
            Form::Var(_) | Form::App(..) => {
                let (ty, sort) = self.infer(ty)?;
                (ty, self.level_of(&sort)?.into())
            }
            _ => {
                let u = self.level(&[])?;
                (self.check(ty, &universe(u))?, u.into())
            }
        })
    }

    /// For a type made of `T` and `W`: itself elaborated, and the levels of those two.
    fn sort_parts(&mut self, ty: &Term) -> Result<(Term, Bound, Bound)> {
        match ty.form() {
            Form::Forall(x, t, w) | Form::Exists(x, t, w) => {
                let (t, u) = self.sort(t)?;
                let domain = self.machine.delay(&t);
                self.bind(*x, &domain, None, |this, x, _| {
                    let (w, v) = this.sort(w)?;
                    Ok((ty.rebind(x, Some(t), w), u, v))
                })
            }
            _ => {
                let mut levels = Vec::with_capacity(2);
                let ty =
                    ty.map(|part| self.sort(part).map(|(part, u)| (levels.push(u), part).1))?;
                Ok((ty, levels[0], levels[1]))
            }
        }
    }

    /// A function type is no lower than its result `w`. Unless that is 0, it is no lower than its
    /// domain `t` either.
    fn function_level(&mut self, t: Bound, w: Bound) -> Result<Bound> {
        if w == Bound::ZERO || t == w || t.level == Level::ZERO {
            return Ok(w);
        }
        let high = self.level(&[w])?;
        self.demands.constraints.push(Constraint { high, low: t, when: w });
        Ok(high.into())
    }

    fn higher(&mut self, t: Bound, w: Bound) -> Result<Bound> {
        Ok(match (t, w) {
            (Bound::ZERO, only) | (only, Bound::ZERO) => only,
            _ if t == w => t,
            _ => self.level(&[t, w])?.into(),
        })
    }

    /// `u`, if `sort` is `(Type u)`.
    pub(super) fn level_of(&mut self, sort: &Thunk) -> Result<Level> {
        let [u] = self.parts(sort, Shape::Type, |form| matches!(form, Form::Type))?;
        self.machine.level(&u).ok_or_else(|| self.machine.steps.failure())
    }

    /// Γ ⊢ P ⇐ T -> Type, where this use of an eliminator has a level of its own.
    pub(super) fn motive(&mut self, p: &Term, t: &Thunk) -> Result<(Term, Thunk)> {
        let sort = universe(self.level(&[])?);
        self.check_value(p, &former(Form::Arrow, [t, &sort]))
    }

    /// The type of a constant that is not itself a type. Each use of a list has a level of its own.
    pub(super) fn type_of(&mut self, constant: Constant) -> Result<Thunk> {
        let nat = self.machine.constant(Constant::Nat);
        Ok(match constant {
            Constant::Zero => nat,
            Constant::Succ => former(Form::Arrow, [&nat, &nat]),
            Constant::True | Constant::False => self.machine.constant(Constant::Bool),
            Constant::List => {
                let u = self.level(&[])?;
                let v = self.level(&[Bound::ONE, u.into()])?;
                former(Form::Arrow, [&universe(u), &universe(v)])
            }
            // nil : ∀ (A : Type) -> (List A)
            // cons : ∀ (A : Type) -> A -> (List A) -> (List A)
            Constant::Nil | Constant::Cons => {
                let (name, sort) = (Name::unused().fresh(), universe_term(self.level(&[])?));
                let list = Term::app(&Term::constant(Constant::List), &Term::var(name));
                let result = match constant {
                    Constant::Nil => list,
                    _ => Term::arrow(&Term::var(name), &Term::arrow(&list, &list)),
                };
                self.machine.delay(&Term::forall(name, &sort, &result))
            }
            _ => return Err(Shape::Constant.into()),
        })
    }
}
