use proust_base::ErrorKind::{CannotInfer, Command, LaterStage, Syntax, Unbound};

use crate::stage;

#[test]
fn check_proof_prints_the_statement() {
    stage().prints("(check-proof '((λ a _ => a) : (A -> B -> A)))", "Proved (A -> (B -> A))");
    stage().rejects("(check-proof «(λ a => a)»)", Command);
    stage().rejects("(check-proof)", Syntax);
}

#[test]
fn check_one_prints_the_type() {
    stage().infers("((λ b => b) : B -> B)", "(B -> B)");
    stage().infers_nothing("«(λ b => b)»", CannotInfer);
    stage().rejects("(check-one a «b»)", Syntax);
}

#[test]
fn later_forms_are_refused() {
    stage().refuses("(λ p => p)", "A «∧» B -> A", LaterStage);
    stage().refuses("«?»", "A", LaterStage);
    stage().rejects("(«axiom» a A)", LaterStage);
}

#[test]
fn errors() {
    let commands = "(check-proof ((λ a b => b) : (A -> B -> A)))
         (check-proof ((λ f a => f) : ((A -> B) -> A -> B)))
         (check-proof ((λ f a => (a f)) : ((A -> B) -> A -> B)))
         (check-proof ((λ a b => a) : (B -> B)))
         (check-proof ((λ first => frist) : (B -> B)))
         (check-proof ((λ b => ((λ x => x) b)) : (B -> B)))
         (check-proof ((λ f a => f a) : ((A -> B) -> A -> B)))
         (check-proof ((λ b => b) : (B->B)))
         (check-proof ((λ p => (∧-elim0 p)) : (A ∧ B -> A)))
         (chek-proof ((λ b => b) : (B -> B)))";
    insta::assert_snapshot!(stage().transcript(commands));
}

#[test]
fn a_textbook_lambda_is_shown_our_spelling() {
    for proof in [r"(«\x.» x)", r"«\x.x»"] {
        let error = stage().refuses(proof, "A -> A", Unbound).to_string();
        assert!(error.contains("(lambda x => e)"), "{error}");
    }
}
