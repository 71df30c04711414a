//! A long run of `λ`s or of arguments is taken at once, but one at a time when it is recorded.

use proust_base::{Form, Name, Session, Term};
use stage4_dependent::Dependent;

use crate::case::{Case, annotated, for_all};
use crate::model::{nameless, replace};
use crate::spell::any_name;

/// Some two dozen variables, whose types mention the earlier ones.
fn telescope(case: &mut Case) -> Vec<(Name, Term)> {
    let (mut all, mut types) = (Vec::new(), vec![Term::bottom()]);
    for _ in 0..case.rng.usize(22..32) {
        let [x, y] = [(); 2].map(|()| any_name(&mut case.rng).fresh());
        let [t, w] = [(); 2].map(|()| types[case.rng.usize(..types.len())].clone());
        let ty = match case.rng.u8(..5) {
            0 | 1 => Term::universe(),
            2 => Term::forall(y, &Term::universe(), &Term::arrow(&Term::var(y), &w)),
            3 => Term::arrow(&t, &w),
            _ => t,
        };
        types.extend((ty == Term::universe()).then(|| Term::var(x)));
        all.push((x, ty));
    }
    all
}

#[test]
fn both_give_the_same_answer_and_the_same_type() {
    let tally = for_all(&[4], 25, |case| {
        let all = telescope(case);
        let (chosen, result) = all[case.rng.usize(..all.len())].clone();
        let ty = all.iter().rfold(result, |w, (x, t)| Term::forall(*x, t, &w));
        let function = |body| all.iter().rfold(body, |e, (x, _)| Term::new(Form::Lambda(*x, e)));
        let pick = Name::new("pick");
        case.define(pick, &function(Term::var(chosen)), &ty);
        let given = &all[..all.len() - case.rng.usize(..3)];
        let call = all.iter().fold(Term::var(pick), |f, (x, _)| Term::app(&f, &Term::var(*x)));
        // The same call on axioms, and perhaps cut short, infers a type that can be looked at.
        let mut on_axioms = Term::var(pick);
        let axiom = |at: usize| Term::var(Name::new(&format!("a{at}")));
        for (at, (_, t)) in given.iter().enumerate() {
            let t = (0..at).fold(t.clone(), |t, below| replace(&t, all[below].0, &axiom(below)));
            let statement = case.write(&t);
            case.accept(format!("(axiom a{at} {statement})"));
            on_axioms = Term::app(&on_axioms, &axiom(at));
        }
        let mut sessions = [Session::new(&Dependent).recording(), Session::new(&Dependent)];
        for session in &mut sessions {
            assert!(session.run_text(&case.script.join("\n")).iter().all(Result::is_ok));
        }
        for term in [annotated(&function(call), &ty), on_axioms] {
            for slips in [0, 1, 1, 1] {
                let mutant = (0..slips).fold(term.clone(), |term, _| case.mutant(&term));
                let text = case.write(&mutant);
                case.script.push(format!("(check-one {text})"));
                let [slow, fast] = sessions.each_mut().map(|session| {
                    let answer = session.infer(&proust_base::Source::new("", text.as_str()));
                    answer.map(|(_, ty)| nameless(&ty)).map_err(|error| (error.kind, error.span))
                });
                assert!(slips > 0 || slow.is_ok());
                assert_eq!(slow, fast);
                case.note(if slow.is_ok() { "accepted" } else { "refused" });
            }
        }
    });
    tally.expect(30, &["accepted", "refused"]);
}
