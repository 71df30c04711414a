//! Whatever tactics are tried on a goal, each gives an error that changes nothing, or goals that a
//! whole check finds too. A finished proof passes the kernel, and no false statement gets one.

use std::collections::HashSet;

use fastrand::Rng;
use proust_base::{Diagnostic, ErrorKind, Outcome, Session, Verdict};

const PRELUDE: &str = "
(defrec (plus : Nat -> Nat -> Nat) [(plus Z n) => n] [(plus (S m) n) => (S (plus m n))])
(def double ((λ n => (nat-ind (λ _ => Nat) 0 (λ _ r => (S (S r))) n)) : (Nat -> Nat)))
(def after ((λ g f x => (g (f x))) : ((Nat -> Nat) -> (Nat -> Nat) -> Nat -> Nat)))
(defrec (tag : Bool -> (Nat ∨ Nat)) [(tag true) => (∨-intro0 0)] [(tag false) => (∨-intro1 0)])
(def Both ((λ A => (A ∧ A)) : (Type -> Type)))
(data (Even : Nat -> Type) (none : (Even 0)) (more : (∀ (n : Nat) -> (Even n) -> (Even (S (S n))))))
(data (Row (A : Type) : Nat -> Type) (end : (Row A 0)) (next : (∀ (n : Nat) -> A -> (Row A n) -> (Row A (S n)))))
(theorem zero (∀ (n : Nat) -> (plus n 0) = n) (intro n) (induction n) (refl) (simplify) (rewrite ih) (refl))
(theorem turn (∀ (T : Type) (x y : T) -> x = y -> y = x) (intro T x y e) (symmetry) (exact e))";

const TRUE: &[&str] = &[
    "(A ∨ B -> ¬ A -> B ∧ B)",
    "(∀ (A : Type) -> A -> (Both A))",
    "(∀ (m n : Nat) -> (plus m 0) = n -> n = m)",
    "(∀ (n : Nat) -> (Even (double n)))",
    "(¬ (Even 1))",
    "(∀ (P : Nat -> Type) -> (∃ (x : Nat) -> (P x) ∧ ⊥) -> (∃ (y : Nat) -> (P y)))",
    "(∀ (b : Bool) -> b = true ∨ b = false)",
    "(∀ (n : Nat) (r : (Row Bool (S n))) -> r = r)",
    "(∀ (f : Nat -> Nat) -> f = (λ x => x) -> (f 1) = 1)",
    "(∀ (A B : Type) -> (A ↔ B) -> (B -> A) ∧ (A -> B))",
    "(∀ (b : Bool) -> (tag b) = (∨-intro0 0) -> b = true)",
    "(∀ (f : Nat -> Nat) -> (after f f) = f -> f = (after f f))",
];

const FALSE: &[&str] = &[
    "(A ∨ ¬ A)",
    "(∀ (m n : Nat) -> m = n)",
    "(∀ (a b : Bool) -> (tag a) = (tag b))",
    "(∀ (n : Nat) -> n = 0 -> (∀ (n : Nat) -> n = 0))",
    "(∀ (n : Nat) -> (Even n) -> n = 0)",
    "(∀ (n : Nat) -> ¬ (S n) = 1)",
    "(∀ (l : (List Nat)) -> l = (nil Nat))",
    "(∀ (P : Nat -> Type) -> (∃ (x : Nat) -> (P x)) -> (∀ (x : Nat) -> (P x)))",
    "(∀ (n : Nat) (r : (Row Nat n)) -> (double n) = n)",
];

fn run(session: &mut Session, command: &str) -> Result<Outcome, Box<Diagnostic>> {
    Ok(session.run_text(command).pop().unwrap()?)
}

fn state(session: &mut Session) -> [String; 2] {
    ["(print-task)", "(print-goal)"].map(|command| run(session, command).unwrap().output)
}

/// As often as not a tactic that suits the goal, so that proofs get somewhere.
fn tactic(random: &mut Rng, session: &mut Session) -> String {
    let goal = session.goals().unwrap().swap_remove(0);
    let fitting = random.choice(session.tactics_for(&goal)).filter(|_| random.bool());
    let scope = session.context().scope_of(&goal);
    let mut words: Vec<&str> = scope.hypotheses().flat_map(|(x, _)| [x.text(); 4]).collect();
    words.extend(["zero", "turn", "none", "more", "0", "(S 0)", "(double 1)"]);
    let (a, b) = (random.choice(&words).unwrap(), random.choice(&words).unwrap());
    let name = random.choice(["n", "h", "x", "_"]).unwrap();
    let place = if random.bool() { format!(" in {b}") } else { String::new() };
    let tactic = random.choice(session.stage().tactics()).unwrap();
    let arguments = match tactic.name() {
        "intro" => name.into(),
        "rewrite" => format!("{} {a}{place}", random.choice(["", "<-"]).unwrap()),
        "simplify" | "symmetry" => place,
        "unfold" => {
            format!("{}{place}", random.choice(["Both", "double", "plus", "after", "tag"]).unwrap())
        }
        "have" if random.bool() => format!("{name} {a}"),
        "have" => format!("{name} ({a} = {a})"),
        "apply" => format!("{a}{}{place}", random.choice(["", "", " with 0"]).unwrap()),
        "repeat" => {
            random.choice(["(intro)", "(split) (assumption)", "(apply more)"]).unwrap().into()
        }
        "try" | "all" => self::tactic(random, session),
        "show" => format!("({a} = {b})"),
        _ if tactic.usage().contains(' ') => a.to_string(),
        _ => String::new(),
    };
    fitting.map_or_else(|| format!("({} {arguments})", tactic.name()), |it| it.replace('…', a))
}

fn start() -> Session {
    let mut start =
        Session::new(&stage7_tactics::Tactics).checked_by(proust_kernel::Ledger::default());
    assert!(start.run_text(PRELUDE).iter().all(Result::is_ok));
    start
}

/// Each tactic that is offered for the first goal succeeds, in a `session` that `script` has made.
fn offers_succeed(session: &mut Session, script: &str) {
    let goal = session.goals().unwrap().swap_remove(0);
    for offer in session.tactics_for(&goal).iter().filter(|it| !it.contains('…')) {
        let result = run(&mut session.clone(), &format!("(by {offer})"));
        assert!(result.is_ok(), "{script}\n{offer}: {}", result.unwrap_err());
    }
}

#[test]
fn a_tactic_that_fits_succeeds_where_a_side_computes_to_a_bare_term() {
    let (start, mut random) = (start(), Rng::with_seed(0));
    let sides = [
        "(after f f)",
        "(tag b)",
        "(tag true)",
        "(∧-intro (tag b) (after f f))",
        "(cons (Nat ∨ Nat) (tag b) (nil (Nat ∨ Nat)))",
    ];
    let fitting = [
        "(simplify)",
        "(simplify in h)",
        "(symmetry)",
        "(symmetry in h)",
        "(try (unfold after))",
        "(try (unfold tag in h))",
        "(try (unfold after in h))",
        "(revert h) (intro h)",
        "(try (cases b))",
        "(have h h)",
    ];
    for side in sides.iter().cycle().take(60) {
        let tactics: String = (0..4).map(|_| *random.choice(&fitting).unwrap()).collect();
        let end = random
            .choice(["(refl)", "(exact h)", "(try (rewrite h)) (refl)", "(apply h)"])
            .unwrap();
        let script = format!(
            "(theorem t (∀ (f : Nat -> Nat) (b : Bool) -> {side} = {side} -> {side} = {side}) (intro f b h) (all {tactics} {end}))"
        );
        let outcome =
            run(&mut start.clone(), &script).unwrap_or_else(|error| panic!("{script}\n{error}"));
        assert_eq!(outcome.kernel, Some(Verdict::Predicative), "{script}");
    }
}

#[test]
fn a_tactic_fails_cleanly_or_builds_what_the_checkers_accept() {
    let start = start();
    let (mut proved, mut used) = (HashSet::new(), HashSet::new());
    for seed in 0..170 {
        let (mut random, mut session) = (Rng::with_seed(seed), start.clone());
        let statement = TRUE.iter().chain(FALSE).cycle().nth(seed as usize).unwrap();
        let mut script = format!("(set-task! {statement}) (by)");
        run(&mut session, &script).unwrap();
        for _ in 0..30 {
            let (before, tactic) = (state(&mut session), tactic(&mut random, &mut session));
            let command = format!("(by {tactic})");
            script += &command;
            let outcome = match run(&mut session, &command) {
                Ok(outcome) => outcome,
                Err(error) => {
                    // Only the checks of the whole term would name no goal.
                    assert!(
                        error.goal.is_some() && error.kind != ErrorKind::Limit,
                        "{script}\n{error}"
                    );
                    assert!(error.kind != ErrorKind::CannotInfer, "{script}\n{error}");
                    assert_eq!(state(&mut session), before, "{script}");
                    continue;
                }
            };
            used.extend(tactic.split([' ', '(', ')']).nth(1).map(String::from));
            if !outcome.is_open() {
                assert_eq!(outcome.kernel, Some(Verdict::Predicative), "{script}");
                assert!(TRUE.contains(statement), "{script}");
                let [term, _] = state(&mut session);
                assert!(
                    !run(&mut start.clone(), &format!("(check-proof {term})")).unwrap().is_open()
                );
                proved.insert(statement);
                break;
            }
            assert_eq!(state(&mut session)[1], outcome.output, "{script}");
            offers_succeed(&mut session, &script);
            let mut undone = session.clone();
            run(&mut undone, "(undo)").unwrap();
            assert_eq!(state(&mut undone), before, "{script}");
        }
    }
    assert!(proved.len() >= 5 && used.len() >= 20, "{proved:?} {used:?}");
}
