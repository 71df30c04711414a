//! The rules for terms. Each gives its term back elaborated.

use proust_term::{Constant, Form, Name, Term};

use super::types::is_type;
use super::{Checker, former, universe, with};
use crate::evaluator::{Relation, Thunk};
use crate::stop::{Fault, Result, Shape};

impl Checker<'_> {
    /// Γ ⊢ term ⇐ goal
    pub(super) fn check(&mut self, term: &Term, goal: &Thunk) -> Result<Term> {
        self.rule(term, |this| this.check_by_form(term, goal))
    }

    /// Γ ⊢ term ⇒ the thunk
    pub(super) fn infer(&mut self, term: &Term) -> Result<(Term, Thunk)> {
        self.rule(term, |this| this.infer_by_form(term))
    }

    /// [`Checker::check`], giving the term's thunk too, for a type that mentions it.
    pub(super) fn check_value(&mut self, term: &Term, goal: &Thunk) -> Result<(Term, Thunk)> {
        let term = self.check(term, goal)?;
        let thunk = self.machine.delay(&term);
        Ok((term, thunk))
    }

    fn check_by_form(&mut self, term: &Term, goal: &Thunk) -> Result<Term> {
        Ok(match term.form() {
            // ∀I: if Γ, x : T ⊢ e ⇐ W, then (λ x => e) ⇐ ∀ (x : T) -> W
            Form::Lambda(x, e) => {
                let goal = self.machine.value(goal)?;
                let (t, w) = goal.as_function_type().ok_or(Shape::FunctionType)?;
                self.bind(*x, t, None, |this, name, variable| {
                    let e = this.check(e, &w(variable))?;
                    Ok(if name == *x { with(term, [e]) } else { term.rebind(name, None, e) })
                })?
            }
            // ∧I: if a ⇐ T and b ⇐ W, then (∧-intro a b) ⇐ T ∧ W
            Form::AndIntro(a, b) => {
                let [t, w] = self.conjunction(goal)?;
                with(term, [self.check(a, &t)?, self.check(b, &w)?])
            }
            // ∨I: if a ⇐ T, then (∨-intro0 a) ⇐ T ∨ W; if b ⇐ W, then so does (∨-intro1 b)
            Form::OrIntro0(a) => {
                let [t, _] = self.disjunction(goal)?;
                with(term, [self.check(a, &t)?])
            }
            Form::OrIntro1(b) => {
                let [_, w] = self.disjunction(goal)?;
                with(term, [self.check(b, &w)?])
            }
            // ∨E: if d ⇒ T ∨ W, f ⇐ T -> V and g ⇐ W -> V, then (∨-elim d f g) ⇐ V
            Form::OrElim(d, f, g) => {
                let (d, ty) = self.infer(d)?;
                let [t, w] = self.disjunction(&ty)?;
                let f = self.check(f, &former(Form::Arrow, [&t, goal]))?;
                with(term, [d, f, self.check(g, &former(Form::Arrow, [&w, goal]))?])
            }
            // ⊥E: if e ⇐ ⊥, then (⊥-elim e) ⇐ V
            Form::BottomElim(e) => with(term, [self.check(e, &Thunk::rigid(Term::bottom(), []))?]),
            Form::Let(x, e, body) => {
                self.within_let(term, *x, e, |this| Ok((this.check(body, goal)?, ())))?.0
            }
            // ∃I: if a ⇐ T and p ⇐ W[x ↦ a], then (∃-intro T a p) ⇐ ∃ (x : T) -> W
            Form::ExistsIntro(written, a, p) => {
                let [t, w] = self.existential(goal)?;
                if let Some(written) = written {
                    let (written, _) = self.sort(written)?;
                    let written = self.machine.delay(&written);
                    self.expect(written, t.clone(), Relation::Equal)?;
                }
                let (a, witness) = self.check_value(a, &t)?;
                Term::new(Form::ExistsIntro(None, a, self.check(p, &w.apply(&witness))?))
            }
            Form::ExistsElim(None, f, e) => self.exists_elim(f, e, goal)?,
            // A type belongs to every level at which it may stand.
            _ if is_type(term) => {
                let ((term, low), high) = (self.sort(term)?, self.level_of(goal)?);
                self.require(high, low);
                term
            }
            // Turn: if e ⇒ T, and T is V but for a lower level, then e ⇐ V
            _ => {
                let (term, found) = self.infer(term)?;
                self.expect(found, goal.clone(), Relation::AtMost)?;
                term
            }
        })
    }

    fn infer_by_form(&mut self, term: &Term) -> Result<(Term, Thunk)> {
        Ok(match term.form() {
            Form::Var(x) => self.look_up(term, *x)?,
            // ∀E: if f ⇒ ∀ (x : T) -> W and a ⇐ T, then (f a) ⇒ W[x ↦ a]
            Form::App(f, a) => {
                let (f, ty) = self.infer(f)?;
                let ty = self.machine.value(&ty)?;
                let (t, w) = ty.as_function_type().ok_or(Shape::Function)?;
                let (a, argument) = self.check_value(a, t)?;
                (with(term, [f, a]), w(&argument))
            }
            // Ann: if T is a type and e ⇐ T, then (e : T) ⇒ T
            Form::Ann(e, t) => {
                let t = self.sort_value(t)?;
                (self.check(e, &t)?, t)
            }
            Form::AndIntro(a, b) => {
                let ((a, t), (b, w)) = (self.infer(a)?, self.infer(b)?);
                (with(term, [a, b]), former(Form::And, [&t, &w]))
            }
            // ∧E: if p ⇒ T ∧ W, then (∧-elim0 p) ⇒ T and (∧-elim1 p) ⇒ W
            Form::AndElim0(p) | Form::AndElim1(p) => {
                let (p, ty) = self.infer(p)?;
                let [t, w] = self.conjunction(&ty)?;
                (with(term, [p]), if matches!(term.form(), Form::AndElim0(_)) { t } else { w })
            }
            Form::Let(x, e, body) => self.within_let(term, *x, e, |this| this.infer(body))?,
            _ if is_type(term) => {
                let (term, low) = self.sort(term)?;
                (term, universe(self.level(&[low])?))
            }
            Form::Constant(constant) => (term.clone(), self.type_of(*constant)?),
            Form::Numeral(_) => (term.clone(), self.machine.constant(Constant::Nat)),
            // =I: if a ⇒ T, then (eq-refl a) ⇒ (a = a) in T
            Form::EqRefl(a) => {
                let (a, t) = self.infer(a)?;
                let side = self.machine.delay(&a);
                (with(term, [a]), former(Form::Eq, [&side, &side, &t]))
            }
            Form::EqElim(a, p, pa, b, eq) => self.eq_elim(term, [a, p, pa, b, eq])?,
            Form::NatInd(p, z, s, n) => self.nat_ind(term, [p, z, s, n])?,
            Form::BoolInd(p, t, f, b) => self.bool_ind(term, [p, t, f, b])?,
            Form::ListInd(p, n, c, l) => self.list_ind(term, [p, n, c, l])?,
            Form::ExistsElim(Some(v), f, e) => {
                let v = self.sort_value(v)?;
                (self.exists_elim(f, e, &v)?, v)
            }
            Form::Hole(_) => return Err(Fault::Hole.into()),
            _ => return Err(Fault::CannotInfer.into()),
        })
    }

    /// Let: if e ⇒ T, the body is judged with x : T standing for e.
    fn within_let<T>(
        &mut self,
        term: &Term,
        x: Name,
        e: &Term,
        body: impl FnOnce(&mut Self) -> Result<(Term, T)>,
    ) -> Result<(Term, T)> {
        let (e, t) = self.infer(e)?;
        let value = self.machine.delay(&e);
        self.bind(x, &t, Some(value), |this, x, value| {
            this.machine.abbreviations.insert(value.address(), x);
            let (body, result) = body(this)?;
            this.machine.abbreviations.remove(&value.address());
            Ok((term.rebind(x, Some(e), body), result))
        })
    }

    /// ∃E: if e ⇒ ∃ (x : T) -> W and f ⇐ ∀ (x : T) -> W -> V, then (∃-elim f e) ⇐ V
    fn exists_elim(&mut self, f: &Term, e: &Term, v: &Thunk) -> Result<Term> {
        let (e, ty) = self.infer(e)?;
        let [t, w] = self.existential(&ty)?.map(|it| self.name(&it));
        let x = Name::unused().fresh();
        let case = Term::arrow(&Term::app(&w, &Term::var(x)), &self.name(v));
        let case = self.machine.delay(&Term::forall(x, &t, &case));
        Ok(Term::new(Form::ExistsElim(None, self.check(f, &case)?, e)))
    }

    /// =E: if a ⇒ T, P ⇐ T -> Type, pa ⇐ (P a), b ⇐ T and eq ⇐ (a = b) in T, then it ⇒ (P b)
    fn eq_elim(&mut self, term: &Term, [a, p, pa, b, eq]: [&Term; 5]) -> Result<(Term, Thunk)> {
        let (a, t) = self.infer(a)?;
        let left = self.machine.delay(&a);
        let (p, motive) = self.motive(p, &t)?;
        let pa = self.check(pa, &motive.apply(&left))?;
        let (b, right) = self.check_value(b, &t)?;
        let eq = self.check(eq, &former(Form::Eq, [&left, &right, &t]))?;
        Ok((with(term, [a, p, pa, b, eq]), motive.apply(&right)))
    }

    /// NatE: if z ⇐ (P 0), s ⇐ ∀ (k : Nat) -> (P k) -> (P (S k)) and n ⇐ Nat, then it ⇒ (P n)
    fn nat_ind(&mut self, term: &Term, [p, z, s, n]: [&Term; 4]) -> Result<(Term, Thunk)> {
        let nat = self.machine.constant(Constant::Nat);
        let (p, motive) = self.motive(p, &nat)?;
        let zero = self.machine.delay(&Term::constant(Constant::Zero));
        let z = self.check(z, &motive.apply(&zero))?;
        let step = self.step_type(&motive, &nat, &Term::constant(Constant::Succ));
        let step = self.machine.delay(&step);
        let s = self.check(s, &step)?;
        let (n, subject) = self.check_value(n, &nat)?;
        Ok((with(term, [p, z, s, n]), motive.apply(&subject)))
    }

    /// BoolE: if t ⇐ (P true), f ⇐ (P false) and b ⇐ Bool, then it ⇒ (P b)
    fn bool_ind(&mut self, term: &Term, [p, t, f, b]: [&Term; 4]) -> Result<(Term, Thunk)> {
        let [ty, yes, no] =
            [Constant::Bool, Constant::True, Constant::False].map(|c| self.machine.constant(c));
        let (p, motive) = self.motive(p, &ty)?;
        let (t, f) = (self.check(t, &motive.apply(&yes))?, self.check(f, &motive.apply(&no))?);
        let (b, subject) = self.check_value(b, &ty)?;
        Ok((with(term, [p, t, f, b]), motive.apply(&subject)))
    }

    /// ListE: if l ⇒ (List A), n ⇐ (P (nil A)) and
    /// c ⇐ ∀ (x : A) (xs : (List A)) -> (P xs) -> (P (cons A x xs)), then it ⇒ (P l)
    fn list_ind(&mut self, term: &Term, [p, n, c, l]: [&Term; 4]) -> Result<(Term, Thunk)> {
        let (l, list) = self.infer(l)?;
        let [a] =
            self.parts(&list, Shape::List, |it| matches!(it, Form::Constant(Constant::List)))?;
        let (p, motive) = self.motive(p, &list)?;
        let nil = self.machine.constant(Constant::Nil).apply(&a);
        let n = self.check(n, &motive.apply(&nil))?;
        let (a, x) = (self.name(&a), Name::unused().fresh());
        let cons = Term::app(&Term::app(&Term::constant(Constant::Cons), &a), &Term::var(x));
        let step = Term::forall(x, &a, &self.step_type(&motive, &list, &cons));
        let (step, subject) = (self.machine.delay(&step), self.machine.delay(&l));
        Ok((with(term, [p, n, self.check(c, &step)?, l]), motive.apply(&subject)))
    }

    /// ∀ (k : T) -> (P k) -> (P (next k))
    fn step_type(&mut self, motive: &Thunk, t: &Thunk, next: &Term) -> Term {
        let (p, t, k) = (self.name(motive), self.name(t), Name::unused().fresh());
        let after = Term::app(&p, &Term::app(next, &Term::var(k)));
        Term::forall(k, &t, &Term::arrow(&Term::app(&p, &Term::var(k)), &after))
    }

    /// The thunk of `ty`, which must be a type.
    fn sort_value(&mut self, ty: &Term) -> Result<Thunk> {
        let (ty, _) = self.sort(ty)?;
        Ok(self.machine.delay(&ty))
    }

    fn conjunction(&mut self, ty: &Thunk) -> Result<[Thunk; 2]> {
        self.parts(ty, Shape::Conjunction, |form| matches!(form, Form::And(..)))
    }

    fn disjunction(&mut self, ty: &Thunk) -> Result<[Thunk; 2]> {
        self.parts(ty, Shape::Disjunction, |form| matches!(form, Form::Or(..)))
    }

    /// `T`, and `W` as a function of `x`, if `ty` is `(∃ (x : T) -> W)`.
    fn existential(&mut self, ty: &Thunk) -> Result<[Thunk; 2]> {
        self.parts(ty, Shape::Existential, |form| matches!(form, Form::Exists(..)))
    }
}
