//! The checker refuses what it must.

use proust_base::{ErrorKind, Form, Name, Term};

use crate::case::for_all;
use crate::model::{put, subterms};
use crate::oracle::truth::is_tautology;
use crate::oracle::{STAGES, state};
use crate::spell::label;

#[test]
fn an_accepted_propositional_proof_proves_a_tautology() {
    let tally = for_all(&[1, 2], 100, |case| {
        let proof = case.proof();
        for slips in [0, 1, 1, 1, 1, 1, 2, 2] {
            let mutant = (0..slips).fold(proof.clone(), |term, _| case.mutant(&term));
            let Some(is_true) = mutant.as_annotation().and_then(|(_, ty)| is_tautology(ty)) else {
                continue;
            };
            let command = format!("(check-proof {})", case.write(&mutant));
            case.session = proust_base::Session::new(STAGES[case.rng.usize(..5)]);
            let is_accepted = case.run(command).is_ok();
            assert!(is_true || !is_accepted, "at stage {}", case.session.stage().number());
            case.note(if is_accepted {
                "accepted"
            } else if is_true {
                "refused"
            } else {
                "false"
            });
        }
    });
    tally.expect(50, &["accepted", "refused", "false"]);
}

/// Finds a rule that forgets a premise, or infers a type and then does not compare it.
#[test]
fn every_part_of_a_proof_is_checked() {
    let tally = for_all(&[2, 4, 5], 30, |case| {
        if case.stage >= 4 {
            case.accept("(axiom Alien Type)".into());
        }
        case.accept("(axiom alien Alien)".into());
        let proof = case.proof();
        let (all, before) = (subterms(&proof), state(&case.session));
        let mut tried = Vec::new();
        for (index, parent) in all.iter().enumerate() {
            if parent.depth() == 0 || tried.contains(&label(parent)) {
                continue;
            }
            tried.push(label(parent));
            let mut place = index + 1;
            for (number, part) in parent.parts().enumerate() {
                // Three forms take parts of any type, and in a formula any name is an atom.
                let takes_any =
                    matches!(parent.form(), Form::Let(..) | Form::EqRefl(_) | Form::AndIntro(..));
                let is_formula = case.stage < 4 && part.is_formula();
                let alien = Term::var(Name::new("alien"));
                let wrong = match parent.form() {
                    Form::ExistsIntro(Some(_), ..) if number == 0 => Term::var(Name::new("Alien")),
                    _ if takes_any || is_formula => Term::app(&alien, &alien),
                    _ => alien,
                };
                let text = case.write(&put(&proof, place, &wrong));
                let error = case.run(format!("(check-proof {text})")).expect_err("accepted");
                assert_ne!(error.kind, ErrorKind::Limit);
                case.note(format!("{} {number}", label(parent)));
                place += part.size() as usize;
            }
        }
        assert_eq!(state(&case.session), before);
    });
    tally.expect(1, &["eq-elim 4", "nat-ind 3", "list-ind 3", "∃-elim 2", "∃-intro 2", "⊥-elim 0"]);
}

#[test]
fn a_proof_lists_exactly_the_axioms_that_it_mentions() {
    let tally = for_all(&[5], 50, |case| {
        let (value, ty) = case.generator.proof(1);
        let [assumed, alias] = ["assumed", "alias"].map(Name::new);
        let statement = case.write(&ty);
        case.accept(format!("(axiom assumed {statement})"));
        case.define(alias, &Term::var(assumed), &ty);
        case.define(Name::new("proved"), &value, &ty);
        for _ in 0..3 {
            let proof = case.proof();
            let mentions = |x| subterms(&proof).contains(&Term::var(x));
            let text = case.write(&proof);
            let axioms = case.accept(format!("(check-proof {text})")).axioms;
            assert_eq!(axioms == [assumed], mentions(assumed) || mentions(alias));
            case.note(if axioms.is_empty() { "without" } else { "with" });
        }
    });
    tally.expect(15, &["with", "without"]);
}
