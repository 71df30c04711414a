//! Has Coq and Agda check random terms, from the generator of the soundness tests.
//!
//! Starting a judge takes longer than checking a term, so each test makes one file of all its cases.
//! `PROUST_CASES=10` makes it ten times as long.

use std::cell::RefCell;

use proust_base::{Constant, Form, Name, Outcome, Session, Term, Verdict};
use proust_kernel::Ledger;

use super::{AGDA, COQ, Judge, LENIENT_AGDA, PLAIN_COQ};
use crate::case::{Case, annotated, for_all};
use crate::model::{put, subterms};

/// The commands of one case that Proust accepts with a result that is `wanted`.
struct Script {
    session: Session,
    wanted: fn(&Outcome) -> bool,
    lines: Vec<String>,
}

impl Script {
    fn offer(&mut self, command: String) -> bool {
        let mut session = self.session.clone();
        let is_kept = session.run_text(&command).remove(0).is_ok_and(|it| (self.wanted)(&it));
        if is_kept {
            self.session = session;
            self.lines.push(command);
        }
        is_kept
    }

    /// Defines `term` if it can, and gives its name. Before stage 4 it has atoms, and is only checked.
    fn define(&mut self, case: &mut Case, term: &Term, kind: &str) -> Option<Term> {
        let name = Name::new(&format!("d{}", self.lines.len()));
        let head = if case.stage < 4 { "check-one".into() } else { format!("def {name}") };
        self.offer(format!("({head} {})", case.write(term))).then(|| {
            case.note(kind);
            Term::var(name)
        })
    }
}

/// Has the `judges` check `count` cases from `write`, among which each of `kinds` must be common.
fn judge(
    judges: &[Judge],
    count: u64,
    wanted: fn(&Outcome) -> bool,
    kinds: &[&str],
    write: impl Fn(&mut Case, &mut Script),
) {
    let cases = RefCell::new(Vec::new());
    let tally = for_all(&[3, 5], count, |case| {
        let session = Session::new(&stage5_inductive::Inductive).checked_by(Ledger::default());
        let mut script = Script { session, wanted, lines: Vec::new() };
        if case.script.iter().all(|command| script.offer(command.clone())) {
            write(case, &mut script);
            cases.borrow_mut().push(script.lines.join("\n"));
        }
    });
    tally.expect(count / 5, kinds);
    for judge in judges {
        if let Some((case, complaint)) = first_refused(judge, &cases.borrow()) {
            panic!("{:?} refuses\n{case}\n{complaint}", judge.command);
        }
    }
}

fn first_refused<'c>(judge: &Judge, cases: &'c [String]) -> Option<(&'c str, String)> {
    let complaint = judge.check_export(&cases.join("\n(clear-defs)\n")).err()?;
    let (before, after) = cases.split_at(cases.len() / 2);
    if before.is_empty() {
        return Some((&after[0], complaint));
    }
    let alone = first_refused(judge, before).or_else(|| first_refused(judge, after));
    alone.or(Some(("several cases together", complaint)))
}

/// `term` with one subterm changed by `change`.
fn changed(case: &mut Case, term: &Term, change: impl Fn(&Term) -> Term) -> Term {
    let all = subterms(term);
    let index = case.rng.usize(..all.len());
    put(term, index, &change(&all[index]))
}

fn without_annotation(term: &Term) -> Term {
    term.without_annotations().clone()
}

/// A type of each sort that Coq has, or one that is computed by cases from such types.
fn any_type(case: &mut Case, depth: u32) -> Term {
    let (nat, zero) = (Term::constant(Constant::Nat), Term::new(Form::Numeral(0)));
    let x = Name::new("t").fresh();
    let choice = case.rng.u8(..if depth == 0 { 4 } else { 14 });
    let mut part = || any_type(case, depth - 1);
    let constant = |body| Term::new(Form::Lambda(Name::unused().fresh(), body));
    match choice {
        0 => Term::bottom(),
        1 => Term::equation(&zero, &zero),
        2 => nat,
        3 => Term::universe(),
        4 => Term::arrow(&part(), &part()),
        5 => Term::and(&part(), &part()),
        6 => Term::new(Form::Exists(x, part(), part())),
        7 => Term::app(&Term::constant(Constant::List), &part()),
        8 => Term::equation(&part(), &part()),
        9 => Term::new(Form::Let(x, part(), Term::equation(&Term::var(x), &part()))),
        10 => Term::new(Form::AndElim0(Term::new(Form::AndIntro(part(), part())))),
        11 => {
            let cases = Form::OrElim(Term::var(x), constant(part()), constant(part()));
            Term::forall(x, &Term::new(Form::Or(nat.clone(), nat)), &Term::new(cases))
        }
        12 => {
            let opened = Form::ExistsElim(None, constant(constant(part())), Term::var(x));
            let pair = Form::Exists(x.fresh(), nat.clone(), nat);
            Term::forall(x, &Term::new(pair), &Term::new(opened))
        }
        _ => {
            let absurd = Term::new(Form::BottomElim(Term::var(x)));
            Term::forall(x, &Term::bottom(), &Term::arrow(&part(), &absurd))
        }
    }
}

/// Proofs, near misses that are proofs all the same, and types used as values.
fn finished(case: &mut Case, script: &mut Script) {
    let proof = case.proof();
    script.define(case, &proof, "proof");
    script.define(case, &without_annotation(&proof), "no statement");
    let mutant = (0..6).find_map(|_| {
        let mutant = case.mutant(&proof);
        let mutant = changed(case, &mutant, without_annotation);
        script.define(case, &mutant, "mutant")
    });
    if let Some(mutant) = mutant {
        script.define(case, &Term::new(Form::EqRefl(mutant)), "use");
    }
    if case.stage < 4 {
        return;
    }
    let (t, w) = (any_type(case, 2), any_type(case, 3));
    if let Some(t) = script.define(case, &t, "type") {
        script.define(case, &Term::equation(&t, &w), "equation of types");
        let refl = Term::new(Form::EqRefl(w.clone()));
        script.define(case, &annotated(&refl, &Term::equation(&w, &w)), "proof about a type");
    }
}

#[test]
#[ignore = "needs Coq and Agda"]
fn plain_coq_accepts_what_the_kernel_calls_predicative() {
    let kinds = ["proof", "no statement", "mutant", "equation of types", "proof about a type"];
    judge(&[PLAIN_COQ], 150, |it| it.kernel == Some(Verdict::Predicative), &kinds, finished);
}

#[test]
#[ignore = "needs Coq and Agda"]
fn both_accept_what_proust_accepts() {
    judge(&[COQ, AGDA], 60, |_| true, &["proof", "mutant", "equation of types"], finished);
}

#[test]
#[ignore = "needs Coq and Agda"]
fn both_accept_proofs_with_holes_and_what_uses_them() {
    let kinds = ["stated", "no statement", "use"];
    judge(
        &[COQ, LENIENT_AGDA],
        60,
        |_| true,
        &kinds,
        |case, script| {
            let proof = case.proof();
            for (term, kind) in [(without_annotation(&proof), "no statement"), (proof, "stated")] {
                let open = (0..8).find_map(|_| {
                    let cut = |term: Term, _| changed(case, &term, |_| Term::new(Form::Hole(None)));
                    let open = (0..3).fold(term.clone(), cut);
                    script.define(case, &open, kind)
                });
                let Some(open) = open else { continue };
                let (refl, same) =
                    (Term::new(Form::EqRefl(open.clone())), Term::equation(&open, &open));
                script.define(case, &annotated(&refl, &same), "use");
                script.define(case, &Term::new(Form::AndIntro(refl, open)), "use");
            }
        },
    );
}
