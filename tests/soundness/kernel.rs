//! The kernel against the stages' rules, and against itself in other surroundings.

use fastrand::Rng;
use proust_base::{DEFAULT_MAX_STEPS, ErrorKind, Session, Verdict};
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

/// The stage believes anything, so that it is the kernel that refuses, and that runs out.
#[test]
fn a_lower_budget_never_turns_a_refusal_into_a_sound_verdict() {
    let tally = for_all(&[5], 60, |case| {
        let mut start = checked(&Gullible);
        assert!(start.run_text(&case.script.join("\n")).iter().all(Result::is_ok));
        let proof = case.proof();
        for verb in ["check-proof", "check-one", "def it", "check-proof", "check-one", "def it"] {
            let mutant = case.mutant(&proof);
            let command = format!("({verb} {})", case.write(&mutant));
            let run = |steps| start.clone().max_steps(steps).run_text(&command).remove(0);
            if !run(DEFAULT_MAX_STEPS).is_err_and(|error| error.kind == ErrorKind::Mismatch) {
                continue;
            }
            // The kernel takes steps on credit, so long work is put first for it to run out in.
            let slow =
                format!("(nat-ind (λ _ => Nat.builtin) 0 (λ _ r => r) {})", case.rng.u32(..900));
            let Some((e, ty)) = mutant.as_annotation() else { continue };
            let (e, ty) = (case.write(e), case.write(ty));
            let command = format!("({verb} ((let ([_ ((eq-refl 0) : ({slow} = 0))]) {e}) : {ty}))");
            case.script.push(command.clone());
            let mut is_refused = false;
            for steps in (0..30).map(|n| 100 + n * n * 12) {
                match start.clone().max_steps(steps).run_text(&command).remove(0) {
                    Ok(outcome) => {
                        assert_eq!(outcome.kernel, Some(Verdict::Unchecked), "on {steps} steps");
                        assert!(!is_refused, "fewer than {steps} steps were enough to refuse it");
                        case.note("unchecked");
                    }
                    Err(error) => is_refused |= error.kind == ErrorKind::Mismatch,
                }
            }
            case.note(if is_refused { "refused" } else { "too long" });
        }
    });
    tally.expect(40, &["unchecked", "refused"]);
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

/// A definition that mentions all the others has levels just if there is one choice for them all.
#[test]
fn a_file_passes_strict_just_if_one_choice_of_levels_serves_all_of_it() {
    let mut tally = Tally::default();
    for seed in seeds(300) {
        let all = universes::definitions(&mut Rng::with_seed(seed), 10);
        let text: String = all.iter().map(|it| it.text.as_str()).collect();
        let passes = checked(&Inductive).strict().run_text(&text).iter().all(Result::is_ok);
        let mentions: String = (0..all.len()).map(|at| format!("[_ d{at}]")).collect();
        let whole = format!("{text}(def whole (let ({mentions}) 0))");
        let answers = checked(&Inductive).run_text(&whole).into_iter();
        let mut are_sound: Vec<_> =
            answers.map(|it| it.unwrap().kernel.unwrap().is_sound()).collect();
        assert_eq!(are_sound.pop(), Some(passes), "seed {seed}\n{text}");
        tally.note(match passes {
            true => "passes",
            false if are_sound.contains(&false) => "no levels",
            false => "clash",
        });
    }
    tally.expect(5, &["passes", "no levels", "clash"]);
}
