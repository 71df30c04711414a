//! Whatever depends on the names of variables agrees with the nameless model.

use proust_base::{Form, Name, Session, Source, Term};
use stage4_dependent::{alpha_equivalent, is_free, substitute};

use crate::case::{Case, for_all};
use crate::model::{nameless, replace, subterms};
use crate::oracle::STAGES;
use crate::spell::{any_name, as_spelled};

#[test]
fn a_printed_term_reads_back_the_same_at_any_width() {
    let tally = for_all(&[1, 2, 3, 4, 5], 40, |case| {
        let proof = case.proof();
        if nameless(&as_spelled(&proof)) != nameless(&proof) {
            case.note("a binder must be renamed");
        }
        let normal = case.session.context().normalize(&proof);
        for term in [Some(proof), case.within_limits(normal)].into_iter().flatten() {
            for width in [0, case.rng.usize(..120), usize::MAX] {
                let text = case.session.context().scope().width(width).show("", &term).unwrap();
                assert!(width < usize::MAX || !text.contains('\n'));
                case.script.push(text.clone());
                let read = case.session.read_term(&Source::new("", text)).unwrap();
                assert_eq!(nameless(&read), nameless(&term));
            }
        }
    });
    tally.expect(30, &["a binder must be renamed"]);
}

/// Any piece of a proof, with so few names that they clash all the time.
fn open_term(case: &mut Case) -> Term {
    let mut pieces = subterms(&as_spelled(&case.proof()));
    pieces.sort_by_key(|piece| std::cmp::Reverse(piece.size()));
    let among = case.rng.usize(1..=pieces.len());
    let piece = pieces.swap_remove(case.rng.usize(..among.div_ceil(3)));
    case.script.push(format!("; {}", case.text(&piece)));
    piece
}

fn name_in(case: &mut Case, term: &Term) -> Name {
    let all = subterms(term);
    let names = all.iter().filter_map(|term| match term.form() {
        Form::Var(x) => Some(*x),
        _ => term.binder().map(|binder| binder.name),
    });
    case.rng.choice(names.collect::<Vec<_>>()).unwrap_or(Name::new("x"))
}

#[test]
fn substitution_never_captures() {
    let tally = for_all(&[5], 150, |case| {
        let (term, value) = (open_term(case), open_term(case));
        for _ in 0..8 {
            let [x, y] = [(); 2].map(|()| name_in(case, &term));
            let (cx, value) = (case.session.context(), Term::app(&value, &Term::var(y)));
            let expected = nameless(&term).substitute(x, &nameless(&value));
            assert_eq!(nameless(&substitute(cx, &term, x, &value).unwrap()), expected, "for {x}");
            let is_mentioned = nameless(&term).mentions(x);
            assert_eq!(is_free(cx, x, &term).unwrap(), is_mentioned, "for {x}");
            if nameless(&replace(&term, x, &value)) != expected {
                case.note(if is_mentioned { "replacing would go wrong" } else { "only bound" });
            }
        }
    });
    tally.expect(20, &["replacing would go wrong", "only bound"]);
}

#[test]
fn alpha_equivalence_is_equality_without_names() {
    let tally = for_all(&[5], 150, |case| {
        let a = open_term(case);
        let others = [case.mutant(&a), rebound(case, &a), arrows_as_foralls(case, &a)];
        for b in others.into_iter().flat_map(|b| [case.respell(&b), b]).collect::<Vec<_>>() {
            let expected = nameless(&a) == nameless(&b);
            let cx = case.session.context();
            for (a, b) in [(&a, &b), (&b, &a)] {
                assert_eq!(alpha_equivalent(cx, a, b).unwrap(), expected, "{}", case.text(b));
            }
            case.note(if a == b {
                "identical"
            } else if expected {
                "renamed"
            } else {
                "different"
            });
        }
    });
    tally.expect(150, &["renamed", "different"]);
}

/// Renames some binders but not their variables.
fn rebound(case: &mut Case, term: &Term) -> Term {
    let term = term.map_parts(|part| rebound(case, part));
    match term.binder().filter(|_| case.rng.u8(..4) == 0) {
        Some(binder) => term.rebind(any_name(&mut case.rng), None, binder.body.clone()),
        None => term,
    }
}

fn arrows_as_foralls(case: &mut Case, term: &Term) -> Term {
    let term = term.map_parts(|part| arrows_as_foralls(case, part));
    match term.form() {
        Form::Arrow(t, w) => Term::forall(any_name(&mut case.rng), t, w),
        _ => term,
    }
}

#[test]
fn renaming_bound_variables_changes_no_verdict() {
    let tally = for_all(&[1, 2, 4, 5], 30, |case| {
        let proof = case.proof();
        let proof = case.respell(&proof);
        for _ in 0..3 {
            let mutant = case.mutant(&proof);
            let [first, second] = [(); 2].map(|()| {
                let text = case.write(&mutant);
                case.run(format!("(check-one {text})")).is_ok()
            });
            assert_eq!(first, second);
            case.note(if first { "accepted" } else { "refused" });
        }
    });
    tally.expect(30, &["accepted", "refused"]);
}

#[test]
fn names_that_are_easily_confused_are_printed_apart() {
    for (commands, expected) in [
        ("(reduce-one ((λ ′x x => ′x) : (A -> B -> A)))", "(λ ′x => (λ x => ′x))"),
        ("(axiom a A) (axiom A Type) (check-one a)", "A.atom"),
        ("(axiom a A) (def A Nat) (check-one a)", "A.atom"),
        ("(axiom A A) (check-one A)", "A"),
    ] {
        let last = Session::new(STAGES[4]).run_text(commands).pop().unwrap();
        assert_eq!(last.unwrap().output, expected);
    }
}
