//! In a large file the stage leaves every comparison to the kernel. Nobody should be able to tell.

use proust_base::Session;
use stage5_inductive::Inductive;

use crate::common::session;

const COMMANDS: &str = "
    (def right ((eq-refl 2) : ((S 1) = 2)))
    (def wrong ((eq-refl 2) : ((S 2) = 2)))
    (check-proof ((λ a b => a) : (A -> B -> B)))
    (def unfinished ((∧-intro ? true) : (Nat ∧ Nat)))
    (def open ((∧-intro ? 0) : (Nat ∧ Nat)))
    (check-proof ((∧-elim0 open) : Bool))
    (def twice ((λ f => (f f)) : ((Type -> Type) -> Type)))
    (check-one wrong)";

#[test]
fn each_command_says_what_the_stage_alone_says() {
    let library: String = (0..300).map(|n| format!("(def n{n} {n})\n")).collect();
    let [with, without] = [session(), Session::new(&Inductive)].map(|mut session| {
        assert!(session.run_text(&library).iter().all(Result::is_ok));
        let answers = session.run_text(COMMANDS).into_iter();
        answers.map(|answer| answer.map(|outcome| outcome.output)).collect::<Vec<_>>()
    });
    assert_eq!(with, without);
    let accepted: Vec<_> = with.iter().map(Result::is_ok).collect();
    assert_eq!(accepted, [true, false, false, false, true, false, false, false]);
}
