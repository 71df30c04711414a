//! Cutting holes in a proof and refining them back, in any order, ends in that proof.

use fastrand::Rng;
use proust_base::{Form, Goal, Name, Term};

use crate::case::{Case, annotated, for_all};
use crate::model::{nameless, replace};
use crate::oracle::state;

/// What was cut out of a proof, and the binders around it, outermost first.
pub struct Cut {
    pub term: Term,
    binders: Vec<Name>,
}

/// Cuts holes at random where a term is checked. The cuts are listed from left to right.
pub struct Scissors<'r> {
    rng: &'r mut Rng,
    /// Whether types are terms, and so can have holes.
    in_types: bool,
    binders: Vec<Name>,
    cuts: Vec<Cut>,
}

impl Scissors<'_> {
    /// Cuts holes in the parts of `term`, which is checked.
    pub fn cut(case: &mut Case, term: &Term, binders: Vec<Name>) -> (Term, Vec<Cut>) {
        let in_types = case.stage >= 4;
        let mut scissors = Scissors { rng: &mut case.rng, in_types, binders, cuts: Vec::new() };
        (scissors.parts(term, true), scissors.cuts)
    }

    fn parts(&mut self, term: &Term, is_checked: bool) -> Term {
        let (last, mut index) = (term.parts().count().saturating_sub(1), 0);
        term.map_parts(|part| {
            let place = index;
            index += 1;
            let is_checked = match term.form() {
                Form::Ann(..) if place == 1 && !self.in_types => return part.clone(),
                Form::AndIntro(..) => is_checked,
                Form::Let(..) => place == 1 && is_checked,
                Form::ListInd(..) | Form::ExistsElim(..) => place < last,
                Form::App(..) | Form::OrElim(..) | Form::Eq(..) | Form::EqElim(..) => place > 0,
                Form::AndElim0(_) | Form::AndElim1(_) | Form::EqRefl(_) => false,
                _ => true,
            };
            let outside = self.binders.len();
            self.binders.extend(term.binder().filter(|_| place == last).map(|it| it.name));
            let part = if is_checked && self.rng.u8(..4) == 0 {
                self.cuts.push(Cut { term: part.clone(), binders: self.binders.clone() });
                Term::new(Form::Hole(None))
            } else {
                self.parts(part, is_checked)
            };
            self.binders.truncate(outside);
            part
        })
    }
}

#[test]
fn refining_in_any_order_ends_in_the_proof() {
    let tally = for_all(&[3, 4, 5], 30, |case| {
        let proof = case.proof();
        let (term, statement) = proof.as_annotation().unwrap();
        let text = case.write(&annotated(&Term::new(Form::Hole(None)), statement));
        let mut goals = case.accept(format!("(set-task! {text})")).goals;
        let mut open = vec![(0, Cut { term: term.clone(), binders: Vec::new() })];
        let mut next_hole = 1..;
        while !open.is_empty() {
            let (number, cut) = open.swap_remove(case.rng.usize(..open.len()));
            let goal = goals.iter().find(|goal| goal.number == number).expect("an open goal");
            if goal.ty.has_hole() {
                case.note("a goal waits for another");
            }
            let (filling, cuts) = Scissors::cut(case, &cut.term, cut.binders.clone());
            let command = refine(case, goal, &cut.binders, &filling);
            stumble(case, goal, &cut.binders, &filling);
            goals = case.accept(command).goals;
            open.extend(cuts.into_iter().zip(&mut next_hole).map(|(cut, number)| (number, cut)));
            assert_eq!(goals.len(), open.len());
            case.note("refine");
        }
        let task = &case.session.context().history().last().unwrap().term;
        assert_eq!(nameless(task), nameless(&proof));
        assert!(!case.session.is_anything_open());
    });
    tally.expect(200, &["refine"]);
    tally.expect(3, &["a hidden variable"]);
    tally.expect(50, &["a goal waits for another", "undone", "refused"]);
}

/// The command that puts `filling` in `goal`, with each variable as the goal shows it.
fn refine(case: &mut Case, goal: &Goal, binders: &[Name], filling: &Term) -> String {
    assert_eq!(goal.locals.len(), binders.len());
    let pairs = binders.iter().rev().zip(goal.locals.iter());
    let term =
        pairs.fold(filling.clone(), |it, (x, local)| replace(&it, *x, &Term::var(local.name)));
    let scope = case.session.context().scope_of(goal);
    let text = scope.show("", &term).unwrap();
    let is_used = |x| nameless(&term).mentions(x);
    if scope.hypotheses().any(|(shown, it)| shown != it.name.as_written() && is_used(it.name)) {
        case.note("a hidden variable");
    }
    format!("(refine {} {text})", goal.number)
}

/// Tries something else first. Whether it fails or is undone, it leaves no trace.
fn stumble(case: &mut Case, goal: &Goal, binders: &[Name], filling: &Term) {
    let before = state(&case.session);
    let slip = case.mutant(filling);
    let command = match case.rng.u8(..8) {
        0 => "(refine 1000 ?)".into(),
        1 => "(set-task! ((λ x => (nowhere ?)) : (A -> A)))".into(),
        2 => "(qed early)".into(),
        3 => "(def broken (nowhere ?))".into(),
        _ => refine(case, goal, binders, &slip),
    };
    if case.run(command).is_ok() {
        case.accept("(undo)".into());
        case.note("undone");
    } else {
        case.note("refused");
    }
    assert_eq!(state(&case.session), before);
}
