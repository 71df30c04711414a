//! The kernel against the stages' rules, and against itself in other surroundings.

use fastrand::Rng;
use proust_base::{ErrorKind, Session, Verdict};
use stage5_inductive::Inductive;

use crate::case::{Tally, for_all, seeds};
use crate::oracle::checked;
use crate::oracle::gullible::Gullible;
use crate::universes::{self, Definition};

/// The two share no rule, so each is a test of the other.
#[test]
fn the_kernel_alone_accepts_just_what_the_stage_alone_does() {
    let tally = for_all(&[5], 120, |case| {
        let (mut stage, mut kernel) = (Session::new(&Inductive), checked(&Gullible));
        for session in [&mut stage, &mut kernel] {
            assert!(session.run_text(&case.script.join("\n")).iter().all(Result::is_ok));
        }
        let proof = case.proof();
        for slips in [0, 1, 1, 1, 1, 1, 1, 2] {
            let mutant = (0..slips).fold(proof.clone(), |term, _| case.mutant(&term));
            let command = format!("(check-proof {})", case.write(&mutant));
            let [by_stage, by_kernel] =
                [&mut stage, &mut kernel].map(|it| it.run_text(&command).remove(0));
            case.script.push(command);
            match (by_stage, by_kernel) {
                (Ok(_), Ok(outcome)) => case.note(outcome.kernel.expect("a verdict").text()),
                (Err(_), Err(error)) if error.kind == ErrorKind::Mismatch => case.note("refused"),
                (Err(_), Err(_)) => {}
                // No stage looks at the type of an equation.
                (Ok(_), Err(error)) => {
                    assert!(error.headline.starts_with("an equation holds"), "{error}")
                }
                (Err(error), Ok(_)) => panic!("only the stage refused: {error}"),
            }
        }
    });
    tally.expect(100, &["predicative", "refused"]);
}

fn verdicts<'d>(definitions: impl IntoIterator<Item = &'d Definition>) -> Vec<Verdict> {
    let text: String = definitions.into_iter().map(|it| it.text.as_str()).collect();
    let answers = checked(&Inductive).run_text(&text).into_iter();
    answers.map(|it| it.unwrap_or_else(|error| panic!("{error}\n{text}")).kernel.unwrap()).collect()
}

/// The definitions in another order, in which each still follows those that it uses.
fn shuffled(rng: &mut Rng, all: &[Definition]) -> Vec<usize> {
    let mut order = Vec::new();
    while order.len() < all.len() {
        let is_ready = |at: &usize| {
            !order.contains(at) && all[*at].rests_on.iter().all(|it| it == at || order.contains(it))
        };
        let ready: Vec<usize> = (0..all.len()).filter(is_ready).collect();
        order.extend(rng.choice(ready));
    }
    order
}

#[test]
fn a_verdict_depends_only_on_what_the_proof_rests_on() {
    let mut tally = Tally::default();
    for seed in seeds(120) {
        let mut rng = Rng::with_seed(seed);
        let all = universes::definitions(&mut rng, 14);
        let expected = verdicts(&all);
        let order = shuffled(&mut rng, &all);
        for (at, verdict) in order.iter().zip(verdicts(order.iter().map(|at| &all[*at]))) {
            assert_eq!(verdict, expected[*at], "seed {seed}, reordered: {}", all[*at].text);
        }
        for at in rng.choose_multiple(6..all.len(), 3) {
            let alone = verdicts(all[at].rests_on.iter().map(|at| &all[*at]));
            assert_eq!(alone.last(), Some(&expected[at]), "seed {seed}, alone: {}", all[at].text);
            assert!(alone.iter().all(|below| *below <= expected[at]), "seed {seed}");
        }
        expected.iter().for_each(|verdict| tally.note(verdict.text()));
    }
    println!("{tally:?}");
    tally.expect(15, &["predicative", "impredicative", "type-in-type"]);
}
