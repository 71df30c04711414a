//! No answer depends on which reducer was asked, or on what was spent before.

use fastrand::Rng;
use proust_base::{ErrorKind, Session, Verdict};
use stage4_dependent::Dependent;
use stage5_inductive::Inductive;

use crate::case::{Tally, for_all, seeds};
use crate::oracle::gullible::Gullible;
use crate::oracle::{Answer, checked};

/// Stage 5 with and without the kernel, and then stage 4 likewise, each after `prelude`.
fn sessions(prelude: &str, steps: u64) -> [Session; 4] {
    let all = [
        checked(&Inductive),
        Session::new(&Inductive),
        checked(&Dependent),
        Session::new(&Dependent),
    ];
    all.map(|session| {
        let mut session = session.max_steps(steps);
        session.run_text(prelude);
        session
    })
}

/// Whether `command` passes, having been decided within the budget.
#[track_caller]
fn passes(session: &mut Session, command: &str) -> bool {
    let answer: Answer = session.run_text(command).remove(0);
    let stage = session.stage().number();
    match &answer {
        Ok(outcome) => assert_ne!(outcome.kernel, Some(Verdict::Unchecked), "{stage}: {command}"),
        Err(error) => assert_ne!(error.kind, ErrorKind::Limit, "{stage}: {command}"),
    }
    answer.is_ok()
}

#[test]
fn stages_4_and_5_agree_with_and_without_the_kernel() {
    let tally = for_all(&[4], 40, |case| {
        let mut sessions = sessions(&case.script.join("\n"), 2_000_000);
        let proof = case.proof();
        for _ in 0..4 {
            let mutant = case.mutant(&proof);
            let command = format!("(check-proof {})", case.write(&mutant));
            let expected = case.run(command.clone()).map_err(|error| error.kind);
            // A slip may bring in a form or a name of stage 5.
            if expected.as_ref().is_err_and(|kind| *kind != ErrorKind::Mismatch) {
                continue;
            }
            for session in &mut sessions {
                assert_eq!(passes(session, &command), expected.is_ok());
            }
            case.note(if expected.is_ok() { "accepted" } else { "refused" });
        }
    });
    tally.expect(10, &["accepted", "refused"]);
}

const CHURCH: &str = "
    (def N (∀ (X : Type) -> (X -> X) -> X -> X))
    (def one ((λ X s z => (s z)) : N))
    (def three ((λ X s z => (s (s (s z)))) : N))
    (def raise ((λ m n X => (n (X -> X) (m X))) : (N -> N -> N)))
    (def vast (raise three (raise three (raise three three))))
    (def vaster (raise (raise three one) (raise three (raise three three))))
    (def left ((λ a _ => a) : (N -> N -> N)))
    (def right ((λ _ b => b) : (N -> N -> N)))
    (def same ((λ a => (right vast a)) : (N -> N)))";

/// `core` under calls that drop arguments which nobody could compute. `shape` picks the calls.
fn wrapped(rng: &mut Rng, shape: &[u8], core: &str) -> String {
    shape.iter().fold(core.into(), |inner, call| {
        let costly = ["vast", "vaster", "(raise vast three)", "(same vaster)"][rng.usize(..4)];
        match call {
            0 => format!("(left {inner} {costly})"),
            1 => format!("(right {costly} {inner})"),
            _ => format!("(same {inner})"),
        }
    })
}

#[test]
fn an_unused_argument_costs_little_however_often() {
    let mut sessions = sessions(CHURCH, 1_000_000);
    for seed in seeds(12) {
        let mut rng = Rng::with_seed(seed);
        let shape: Vec<u8> = (0..=seed % 12).map(|_| rng.u8(..3)).collect();
        let given = wrapped(&mut rng, &shape, "one");
        let uses: String = (0..25)
            .map(|_| format!("[q (p : (P {}))]", wrapped(&mut rng, &shape, "one")))
            .collect();
        for core in ["one", "three"] {
            let wanted = wrapped(&mut rng, &shape, core);
            let command = format!(
                "(check-proof ((λ P p => (let ({uses}) p)) : (∀ (P : N -> Type) -> (P {given}) -> (P {wanted}))))"
            );
            for session in &mut sessions {
                assert_eq!(passes(session, &command), core == "one", "{command}");
            }
        }
    }
}

#[test]
fn a_shape_shows_from_behind_shared_work() {
    let prelude = "
        (def both ((λ a b => (bool-ind (λ _ => Bool) b false a)) : (Bool -> Bool -> Bool)))
        (def twice ((λ n => (nat-ind (λ _ => Bool) true (λ _ r => (both r r)) n)) : (Nat -> Bool)))
        (def Behind ((λ T => (bool-ind (λ _ => Type) T ⊥ (twice 60))) : (Type -> Type)))";
    let shapes = [
        ("(Nat -> Nat)", "(λ n => n)", "(it 0)"),
        ("(∀ (n : Nat) -> n = n)", "(λ n => (eq-refl n))", "(let ([e ((it 1) : (1 = 1))]) 0)"),
        ("(Nat ∧ Bool)", "(∧-intro 0 true)", "(∧-elim0 it)"),
        ("(Nat ∨ Bool)", "(∨-intro1 true)", "(∨-elim it S (λ _ => 0))"),
        ("(∃ (n : Nat) -> n = 1)", "(∃-intro 1 (eq-refl 1))", "(∃-elim (λ n _ => n) it)"),
        ("(List Nat)", "(nil Nat)", "(list-ind (λ _ => Nat) 0 (λ x _ _ => x) it)"),
    ];
    for session in &mut sessions(prelude, 2_000_000)[..2] {
        for (ty, made, used) in shapes {
            let proof = |used| {
                format!("(check-proof ((let ([it ({made} : (Behind {ty}))]) {used}) : Nat))")
            };
            assert!(passes(session, &proof(used)), "{ty}");
        }
        assert!(!passes(session, "(check-proof ((λ n => n) : (Behind (Nat -> Bool))))"));
    }
}

/// Each of these is the identity, by way of another eliminator.
const DETOURS: [&str; 8] = [
    "(nat-ind (λ _ => Nat) 0 (λ _ => S) n)",
    "(nat-ind (λ _ => Nat) 0 (λ k _ => k) (S n))",
    "(∧-elim1 (late (Nat ∧ Nat) n (∧-intro 0 n)))",
    "(∨-elim (late (Nat ∨ Nat) n (∨-intro1 n)) S (λ m => m))",
    "(∃-elim (λ m _ => m) (late (∃ (m : Nat) -> Nat) n (∃-intro n 0)))",
    "(bool-ind (λ _ => (Nat -> Nat)) S (λ m => m) (late Bool n false))",
    "(eq-elim 0 (λ _ => Nat) n 0 (late (0 = 0) n (eq-refl 0)))",
    "(list-ind (λ _ => Nat) 0 (λ m _ _ => m) (late (List Nat) n (cons Nat n (nil Nat))))",
];

/// A sum that is `value`. Two with one `shape` make the same calls, on different numbers.
fn sum(shape: &mut Rng, rng: &mut Rng, depth: u32, value: u64) -> String {
    let Some(less) = depth.checked_sub(1) else { return value.to_string() };
    let (part, any) = (rng.u64(..=value), rng.u64(..60));
    let (choice, mut of) = (shape.usize(..14), |value| sum(shape, rng, less, value));
    match choice {
        0..8 => format!("(by{choice} {})", of(value)),
        8 | 9 => format!("(plus {} {})", of(part), of(value - part)),
        10 | 11 => format!("(late Nat {} {})", of(any), of(value)),
        12 => format!("(drop (late Nat {} 0) {})", (1 << 40) + any, of(value)),
        _ => format!("(let ([n {}]) (late Nat n n))", of(value)),
    }
}

/// A guess and its rival take turns, and the sizes here put the end of a turn at every kind of step.
#[test]
fn work_that_is_put_down_and_taken_up_again_gives_the_same_answer() {
    let mut prelude = String::from(
        "(def plus ((λ m n => (nat-ind (λ _ => Nat) n (λ _ => S) m)) : (Nat -> Nat -> Nat)))
         (def drop ((λ _ n => n) : (Nat -> Nat -> Nat)))
         (def late ((λ T n x => (nat-ind (λ _ => T) x (λ _ r => r) n)) : (∀ (T : Type) -> Nat -> T -> T)))",
    );
    for (number, body) in DETOURS.iter().enumerate() {
        let body = if number == 5 { format!("({body} n)") } else { body.to_string() };
        prelude += &format!("(def by{number} ((λ n => {body}) : (Nat -> Nat)))");
    }
    let mut sessions =
        [checked(&Inductive), Session::new(&Inductive), checked(&Gullible)].map(|session| {
            let mut session = session.max_steps(5_000_000);
            assert!(session.run_text(&prelude).iter().all(Result::is_ok));
            session
        });
    let mut tally = Tally::default();
    for seed in seeds(150) {
        let mut rng = Rng::with_seed(seed);
        let (shape, depth, value) = (rng.fork(), rng.u32(1..5), rng.u64(..60));
        let other = value + u64::from(rng.bool());
        let [a, b] = [value, other].map(|it| sum(&mut shape.clone(), &mut rng, depth, it));
        // The second comparison meets what the first has left half done, and so does the equation.
        let command = format!(
            "(check-proof ((let ([a {a}] [b {b}] [p ((eq-refl (drop a 0)) : ((drop a 0) = (drop b 0)))]
                                 [q ((eq-refl a) : (a = b))] [r ((eq-refl q) : (q = q))])
                             (∧-intro q r))
                           : (({value} = {b}) ∧ ((eq-refl {value}) = (eq-refl {a})))))"
        );
        for session in &mut sessions {
            assert_eq!(passes(session, &command), value == other, "seed {seed}: {command}");
        }
        tally.note(if value == other { "equal" } else { "unequal" });
    }
    tally.expect(50, &["equal", "unequal"]);
}
