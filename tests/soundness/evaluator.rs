//! Stage 5's evaluator gives the answers of stage 4's reducer.

use proust_base::{Constant, Form, Name, Source, Term};
use stage4_dependent::alpha_equivalent;

use crate::case::{Case, annotated, for_all};
use crate::model::{nameless, put, subterms};
use crate::mutate::opposite;
use crate::reduction::{any_step, normal};

#[test]
fn both_find_the_same_normal_form() {
    let tally = for_all(&[5], 200, |case| {
        let proof = case.proof();
        let (term, ty) = case.infer(&proof).expect("a generated term is well typed");
        for term in [term, ty] {
            let cx = case.session.context();
            let both = normal(cx, &term).and_then(|slow| Ok((slow, cx.normalize(&term)?)));
            if let Some((slow, fast)) = case.within_limits(both) {
                assert_eq!(nameless(&fast), nameless(&slow));
                case.note("compared");
            }
        }
    });
    tally.expect(390, &["compared"]);
}

/// When the cases are variables, the normal form shows every argument that they are given.
#[test]
fn both_pass_the_same_arguments_to_an_induction_step() {
    let tally = for_all(&[5], 30, |case| {
        let nat = Term::constant(Constant::Nat);
        let list = Term::app(&Term::constant(Constant::List), &nat);
        for (eliminator, ty, head) in [("nat-ind", nat, ""), ("list-ind", list, "Nat ->")] {
            let Some(subject) = case.generator.term_of(&ty, 2) else { continue };
            let (subject, ty) = (case.write(&annotated(&subject, &ty)), case.write(&ty));
            let text = format!(
                "((λ base step => ({eliminator} (λ _ => Bool) base step {subject})) \
                 : Bool -> ({head} {ty} -> Bool -> Bool) -> Bool)"
            );
            let (term, _) = case.session.infer(&Source::new("", text)).unwrap();
            let cx = case.session.context();
            let slow = normal(cx, &term).unwrap();
            assert_eq!(nameless(&cx.normalize(&term).unwrap()), nameless(&slow), "{subject}");
            case.note(if slow.size() > 3 { eliminator } else { "base case" });
        }
    });
    tally.expect(5, &["nat-ind", "list-ind"]);
}

/// The stages rename a variable that hides another, so these terms are built without them.
#[test]
fn a_hidden_variable_shows_again_after_the_binders_that_hid_it() {
    let session = proust_base::Session::new(&stage5_inductive::Inductive);
    let (x, [f, a]) = (Name::new("x"), ["f", "a"].map(|it| Term::var(Name::new(it))));
    for binders in [&[x][..], &[x, x], &[x; 9]] {
        let inner = Term::lambda(binders, Term::var(x));
        let call = |it: &Term| Term::apply(&f, &[it.clone(), inner.clone(), it.clone()]);
        let term = Term::app(&Term::lambda(&[x], call(&Term::var(x))), &a);
        let value = proust_kernel::normalize(session.context(), &term).unwrap();
        assert_eq!(nameless(&value), nameless(&call(&a)), "{binders:?}");
    }
}

fn compare(case: &mut Case, kind: &str, a: &Term, b: &Term) {
    let cx = case.session.context();
    let slow = normal(cx, a).and_then(|a| alpha_equivalent(cx, &a, &normal(cx, b)?));
    let Some(expected) = case.within_limits(slow) else { return };
    for (a, b) in [(a, b), (b, a)] {
        assert_eq!(case.session.context().equivalent(a, b).unwrap(), expected, "{a:?}\n{b:?}");
    }
    if nameless(a) != nameless(b) {
        case.note(format!("{kind}: {}", if expected { "equal" } else { "unequal" }));
    }
}

#[test]
fn both_say_the_same_of_any_pair() {
    let tally = for_all(&[5], 120, |case| {
        let proof = case.proof();
        let (a, _) = case.infer(&proof).expect("a generated term is well typed");
        let ty = proof.as_annotation().unwrap().1;
        if let Some(other) = case.generator.term_of(ty, 2) {
            let (b, _) = case.infer(&annotated(&other, ty)).expect("well typed");
            compare(case, "same type", &a, &b);
        }
        for b in near_normal_forms(case, &a) {
            compare(case, "near normal form", &a, &b);
        }
        for _ in 0..8 {
            let mutant = case.mutant(&proof);
            let Some((b, _)) = case.infer(&mutant) else { continue };
            let b = (0..case.rng.u8(..4)).fold(b, |b, _| any_step(case, &b).unwrap_or(b));
            compare(case, "near miss", &a, &b);
        }
    });
    tally.expect(10, &["same type: equal", "same type: unequal"]);
    tally.expect(10, &["near miss: equal", "near miss: unequal", "near normal form: unequal"]);
}

/// Terms that differ from the normal form of `term` in one variable, or in one form.
fn near_normal_forms(case: &mut Case, term: &Term) -> Vec<Term> {
    let Ok(term) = normal(case.session.context(), term) else { return Vec::new() };
    let all = subterms(&term);
    let binders: Vec<_> = all.iter().filter_map(Term::binder).map(|it| it.name).collect();
    let changes = all.iter().enumerate().filter_map(|(index, old)| match old.form() {
        Form::Var(_) => Some((index, Term::var(*case.rng.choice(&binders)?))),
        _ => Some((index, opposite(old)?)),
    });
    let changes: Vec<_> = changes.collect();
    case.rng.choose_multiple(changes, 4).iter().map(|(at, new)| put(&term, *at, new)).collect()
}

/// The evaluator first compares the arguments of a definition, which may well ignore them.
#[test]
fn both_see_through_towers_of_definitions() {
    let tally = for_all(&[5], 200, |case| {
        let ty = Term::constant(if case.rng.bool() { Constant::Nat } else { Constant::Bool });
        let function = Term::arrow(&ty, &ty);
        let names = ["g", "h"].map(Name::new);
        for name in names {
            let x = Name::new("x").fresh();
            let identity = Term::new(Form::Lambda(x, Term::var(x)));
            let body = case.generator.term_of(&function, 2).filter(|_| case.rng.bool());
            let body = body.unwrap_or(identity);
            case.define(name, &body, &function);
        }
        let calls: Vec<Name> =
            (0..case.rng.u8(1..14)).map(|_| names[case.rng.usize(..2)]).collect();
        let [a, b] = [0, case.rng.usize(..2)].map(|skipped| {
            let start = case.generator.term_of(&ty, 1)?;
            let tower = calls[skipped..].iter().fold(start, |a, f| Term::app(&Term::var(*f), &a));
            Some(case.infer(&annotated(&tower, &ty)).expect("well typed").0)
        });
        if let (Some(a), Some(b)) = (a, b) {
            compare(case, "tower", &a, &b);
        }
    });
    tally.expect(10, &["tower: equal", "tower: unequal"]);
}
