use super::{INDUCTION, TRANSITIVITY, refused, shown};
use crate::common::{program, root};

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

fn deep_proof(depth: usize) -> String {
    format!("(check-proof ((λ a => {}) : (¬ ⊥)))", nested("(⊥-elim ", "a", ")", depth))
}

#[test]
fn a_proof_that_is_too_large_gets_a_message_in_every_view() {
    let shared = nested("(A ↔ ", "A", ")", 60);
    let long_name = "A".repeat(30_000);
    for (file, reason) in [
        (deep_proof(19_990), "over 2000 rules"),
        (format!("(check-one (∧-elim1 (∧-intro (? : {shared}) 0)))"), "parts"),
        (format!("(set-task! {})", nested("(A ↔ ", "A", ")", 12)), "over 2000 parts"),
        (format!("(set-task! {long_name})"), "over 20000 bytes"),
    ] {
        refused(&["tree", "-"], &file, 1, reason);
        refused(&["tree", "-", "--terms", "--format", "svg"], &file, 1, "error: ");
        let page = super::proust(&["walk", "-", "--html", "-"], &file);
        assert!(page.exit == Some(0) && page.stdout.contains(reason), "{reason}");
    }
}

#[test]
fn the_deepest_tree_within_the_limit_is_drawn_whole() {
    let file = deep_proof(1_998);
    for format in ["text", "svg"] {
        assert_eq!(shown(&["tree", "-", "--format", format], &file).matches("⊥E").count(), 1_998);
    }
    refused(&["tree", "-", "--format", "latex"], &file, 1, "TeX's largest page");
}

#[test]
fn a_term_that_keeps_growing_is_given_up() {
    let file = "(def twice ((λ A => (A ∧ A)) : (Type -> Type)))";
    let doubling: String = (1..40).map(|n| format!("[x{n} (x{0} ∧ x{0})]", n - 1)).collect();
    let term = format!("(let ([x0 (twice ⊥)] {doubling}) x39)");
    refused(&["steps", "-", &term], file, 1, "over 2000 parts");
}

#[test]
fn a_closed_pipe_ends_each_view_quietly() {
    for arguments in [
        &["tree", TRANSITIVITY][..],
        &["tree", TRANSITIVITY, "--format", "svg"],
        &["tree", TRANSITIVITY, "--format", "latex"],
        &["steps", INDUCTION, "(plus 9 9)"],
        &["walk", TRANSITIVITY],
        &["walk", TRANSITIVITY, "--html", "-"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = program(root(), arguments).stdout(writer).output().unwrap();
        // Another test's child may hold the pipe open for a moment, and then the view gets through.
        assert!(matches!(output.status.code(), Some(0 | 2)), "{arguments:?}: {output:?}");
        assert_eq!(output.stderr, b"");
    }
}
