use insta::assert_snapshot;

use super::{HOSTILE, INDUCTION, TRANSITIVITY, proust, refused, shown};
use crate::common::root;

fn tree(file: &str, options: &[&str]) -> String {
    shown(&[&["tree", "-"], options].concat(), file)
}

fn root_of(file: &str, options: &[&str]) -> String {
    tree(file, options).lines().last().unwrap().trim().into()
}

#[test]
fn natural_deduction_numbers_what_each_rule_discharges() {
    let proofs = [
        "(check-proof ((λ x x => x) : (A -> B -> B)))",
        "(check-proof ((λ d f => (∨-elim d f (λ b => (⊥-elim ?)))) : (A ∨ B -> (A -> C) -> C)))",
        "(check-proof ((λ p => (let ([a (∧-elim0 p)]) (∨-intro1 a))) : (A ∧ B -> C ∨ A)))",
        "(check-proof ((λ a => (((λ x => x) : (A -> A)) a)) : (A -> A)))",
        "(check-proof ((λ e => (∃-elim (λ n p => (∃-intro n p)) e))
           : ((∃ (n : Nat) -> n = 1) -> (∃ (m : Nat) -> m = 1))))",
        "(check-proof ((∃-intro ? ?) : (∃ (n : Nat) -> n = 1)))",
        "(check-proof ((λ f h => (f h)) : ((∀ (p : ⊥) -> 0 = 1) -> (∀ (h : ⊥) -> 0 = 1))))",
        "(def Never (∀ (A : Type) -> A))",
        "(check-proof ((λ 命题 => (∧-intro 命题 命题)) : (命题 -> 命题 ∧ 命题)))",
    ];
    assert_snapshot!(proofs.map(|proof| format!("{proof}\n\n{}", tree(proof, &[]))).join("\n"));
}

#[test]
fn induction_shows_its_cases_and_where_the_checker_computed() {
    assert_snapshot!(shown(&["tree", INDUCTION, "--name", "plus-zero"], ""));
}

#[test]
fn terms_show_both_directions_and_name_the_contexts() {
    assert_snapshot!(tree("(check-proof ((λ f a => (f ?)) : ((A -> B) -> A -> B)))", &["--terms"]));
}

#[test]
fn a_proof_has_the_same_tree_at_every_stage_that_takes_it() {
    for view in ["--terms", "--width=100"] {
        let at = |stage| shown(&["tree", TRANSITIVITY, view, "--stage", stage], "");
        assert_eq!([at("4"), at("5")], [at("3"), at("3")]);
    }
}

#[test]
fn formulas_keep_the_brackets_that_matter() {
    for (written, drawn) in [
        ("((A -> B) -> A -> B)", "(A → B) → A → B"),
        ("((A ∧ B) ∧ C ∧ D)", "(A ∧ B) ∧ C ∧ D"),
        ("(A ∧ B ∨ C ∧ (D ∨ E))", "(A ∧ B) ∨ (C ∧ (D ∨ E))"),
        ("(¬ ¬ A -> ¬ (A -> B))", "¬¬A → ¬(A → B)"),
        ("((A ↔ B) ↔ (A -> B))", "(A ↔ B) ↔ (A → B)"),
        ("((A -> B) ∧ (A -> B))", "(A → B) ∧ (A → B)"),
        ("((∀ (n : Nat) -> ¬ (S (S n)) = n) -> ⊥ ∨ ⊥)", "(∀n:Nat. ¬(S (S n) = n)) → ⊥ ∨ ⊥"),
        ("(∃ (l : (List Nat)) -> l = (nil Nat))", "∃l:(List Nat). l = nil Nat"),
    ] {
        assert_eq!(root_of(&format!("(set-task! {written})"), &[]), format!("?0 : {drawn}"));
    }
}

#[test]
fn a_hidden_variable_is_not_mistaken_for_the_one_that_hides_it() {
    let task = "(set-task! ((λ x x => ?) : (∀ (a : Nat) (b : Nat) -> a = b)))";
    assert_eq!(tree(task, &[]).lines().next().unwrap().trim(), "?0 : x1 = x");
}

#[test]
fn a_tree_that_is_too_wide_becomes_an_outline_that_fits() {
    assert_snapshot!(shown(&["tree", TRANSITIVITY, "--width", "30"], ""));
    let deep = format!(
        "(check-proof ((λ f a => {}a{}) : ((A -> A) -> A -> A)))",
        "(f ".repeat(40),
        ")".repeat(40)
    );
    for width in [30, 47, 80] {
        let outline = tree(&deep, &["--terms", "--width", &width.to_string()]);
        assert!(outline.lines().all(|line| line.chars().count() <= width), "{outline}");
        assert_eq!(outline.matches("→E").count(), 40);
    }
}

const FILE: &str = "\
(def one ((λ a => a) : (Nat -> Nat)))
(set-task! (B -> C -> B))
(refine 0
  (λ b => ?))
(refine 1 (λ c => b))
(undo)
; no command
(axiom k K)
(check-one k)";

#[test]
fn the_last_proof_is_drawn_unless_a_name_or_line_says_otherwise() {
    assert_eq!(root_of(FILE, &["--name", "one"]), "Nat → Nat");
    assert_eq!(root_of(FILE, &["--line", "2"]), "?0 : B → C → B");
    assert_eq!(root_of(FILE, &["--line", "9"]), "K");
    assert!(tree(FILE, &["--line", "4"]).contains("?1 : C → B"));
    assert!(tree(FILE, &["--line", "5"]).contains("[B]¹"));
    assert_eq!(tree(FILE, &[]), tree(FILE, &["--line", "3"]));
}

#[test]
fn a_name_means_the_definition_that_was_accepted() {
    let run = proust(&["tree", "-", "--name", "x"], "(def x y)\n(def x 1)\n(def x true)");
    assert_eq!((run.exit, run.stdout.as_str()), (Some(0), "─── 1\nNat\n"));
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    refused(&["tree", "-", "--name", "two"], FILE, 2, "its names include one, k");
    refused(&["tree", "-", "--line", "7"], FILE, 2, "the nearest starts on line 6");
    refused(&["tree", "-", "--name", "k"], FILE, 1, "`axiom` has no proof");
    refused(&["tree", "-", "--name", "one", "--line", "1"], FILE, 2, "cannot be used with");
    refused(&["tree", "-"], "; nothing", 1, "no proof or task");
    refused(&["tree", "no-such-file"], "", 2, "cannot read");
}

#[test]
fn a_proof_that_fails_is_never_drawn_and_no_earlier_one_takes_its_place() {
    for last in [
        "(check-proof ((λ a => a) : (A -> B)))",
        "(check-proof ((λ a => a) : (A -> A))",
        "(chek-proof ((λ a => a) : (A -> A)))",
        "(refine 7 b)",
    ] {
        let run = proust(&["tree", "-"], &format!("{FILE}\n{last}"));
        assert_eq!((run.exit, run.stdout.as_str()), (Some(1), ""), "{last}");
        assert!(run.stderr.contains("-:10:"), "{}", run.stderr);
    }
    let run = proust(&["tree", "-"], "(check-one x)\n(set-task! A)");
    assert_eq!((run.exit, run.stdout.as_str()), (Some(0), "?0 : A\n"));
    assert!(run.stderr.contains("the command on line 1 fails"), "{}", run.stderr);
}

#[test]
fn latex_uses_bussproofs() {
    assert_snapshot!(shown(&["tree", TRANSITIVITY, "--format", "latex"], ""));
}

#[test]
fn names_stay_text_in_latex_and_svg() {
    let draw = |format| shown(&["tree", HOSTILE, "--line", "6", "--terms", "--format", format], "");
    let (latex, svg) = (draw("latex"), draw("svg"));
    assert!(latex.contains(r"\texttt{\char92}\mathit{input}"), "{latex}");
    assert!(!latex.contains(r"\input") && !latex.contains('&'), "{latex}");
    assert!(svg.contains("&lt;/script&gt;") && svg.contains("a&amp;b"), "{svg}");
    assert!(!svg.contains("</script") && !svg.contains("<img"), "{svg}");
}

#[test]
fn the_picture_in_the_docs_is_up_to_date() {
    let stored = std::fs::read_to_string(root().join("docs/tree.svg")).unwrap();
    let drawn = shown(&["tree", TRANSITIVITY, "--format", "svg"], "");
    assert!(stored == drawn, "run: cargo run -- tree {TRANSITIVITY} --format svg > docs/tree.svg");
}

#[test]
fn a_hidden_variable_has_one_name_in_the_whole_tree() {
    let proof = "(check-proof ((λ k e k => e) : (∀ (k : Nat) -> k = 1 -> (∀ (j : Nat) -> k = 1))))";
    let natural = tree(proof, &[]);
    let lines: Vec<_> = natural.lines().step_by(2).map(str::trim).collect();
    assert_eq!(lines[..3], ["[k1 = 1]¹", "∀j:Nat. k1 = 1", "k1 = 1 → (∀j:Nat. k1 = 1)"]);
    let terms = tree(proof, &["--terms"]);
    assert!(
        terms.contains("(λ k1 => (λ e => (λ k => e)))") && terms.contains("Γ₁ = k1 : Nat"),
        "{terms}"
    );
    // The name must be free in the other branch too.
    let proof = "(check-proof ((λ k e => (∧-intro (λ k => e) (λ k1 => e)))
                   : (∀ (k : Nat) -> k = 1 -> (Nat -> k = 1) ∧ (Nat -> k = 1))))";
    assert_eq!(tree(proof, &[]).matches("[k1_1 = 1]").count(), 2);
    let slide = shown(&["walk", "-"], "(set-task! ((λ a a => ?) : (A -> B -> A)))");
    assert!(slide.contains("(λ a1 => (λ a => ?0))") && slide.contains("a1 : A,  a : B"), "{slide}");
}

#[test]
fn a_variable_that_never_shows_keeps_its_name() {
    let proof = "(def f ((λ n => (nat-ind (λ _ => Nat) 0 (λ _ n => n) n)) : (Nat -> Nat)))";
    assert!(
        shown(&["walk", "-"], proof)
            .contains("(λ n => (nat-ind (λ _ => Nat) 0 (λ _ => (λ n => n)) n))")
    );
}

#[test]
fn a_declared_eliminator_is_one_rule_and_a_declaration_no_proof() {
    let data = "(data (Two (A : Type) : Type) (this : A -> (Two A)) (that : A -> (Two A)))";
    let take =
        "(defrec (take : (Two Nat) -> Nat) [(take (this _ n)) => n] [(take (that _ _)) => ?])";
    assert_snapshot!(shown(&["tree", "-"], &format!("{data} {take} (data (Later : Type))")));
}
