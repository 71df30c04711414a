//! The reduction rules: what one step does. `reduce.rs` decides where to take steps.

use proust_base::{Context, Form, Result, Step, Term};

use crate::substitute;

/// The step that `term` takes if it is itself a redex. The second half of each pattern is the
/// form of its subject, the part that it takes apart: `f` in `(f a)`, `p` in `(∧-elim0 p)`.
pub fn contract(cx: &Context, term: &Term) -> Result<Option<Step>> {
    Ok(match (term.form(), term.subject().map(Term::form)) {
        // ((λ x => e) a) ⟶ e[x ↦ a]
        // Exercise reduction-rules: Implement the rules in the comments. `Step::by(name, result)`
        // is a step; name yours "β", "unfold", "annotation" and "∨-elim". `cx.value_of(x)` is what
        // `x` was defined as, if anything, and `Term::app(f, a)` builds an application. The rules
        // for let and ∧ are worked cases.
        (Form::App(_, a), Some(Form::Lambda(x, e))) => todo!("exercise reduction-rules"),
        // x ⟶ e, if x was defined as e
        (Form::Var(x), _) => todo!("exercise reduction-rules"),
        // (e : T) ⟶ e
        (Form::Ann(e, _), _) => todo!("exercise reduction-rules"),
        // (let ([x e]) body) ⟶ body[x ↦ e]
        (Form::Let(x, e, body), _) => Step::by("let", substitute(cx, body, *x, e)?),
        // (∧-elim0 (∧-intro a b)) ⟶ a, and (∧-elim1 (∧-intro a b)) ⟶ b
        (Form::AndElim0(_), Some(Form::AndIntro(a, _))) => Step::by("∧-elim0", a.clone()),
        (Form::AndElim1(_), Some(Form::AndIntro(_, b))) => Step::by("∧-elim1", b.clone()),
        // (∨-elim (∨-intro0 a) f g) ⟶ (f a), and (∨-elim (∨-intro1 b) f g) ⟶ (g b)
        // Exercise reduction-rules, continued.
        (Form::OrElim(_, f, _), Some(Form::OrIntro0(a))) => todo!("exercise reduction-rules"),
        (Form::OrElim(_, _, g), Some(Form::OrIntro1(b))) => todo!("exercise reduction-rules"),
        _ => None,
    })
}
