use std::fs;

use insta::assert_snapshot;

use super::{HOSTILE, TRANSITIVITY, proust, refused, shown};
use crate::common::stages;

#[test]
fn each_walkthrough_proves_everything_at_its_own_stage() {
    for (stage, folder) in stages() {
        let (stage, file) = (stage.to_string(), folder.join("examples/walkthrough.proust"));
        let check = super::proust(&["check", "--stage", &stage, file.to_str().unwrap()], "");
        assert_eq!(check.exit, Some(0), "{}", check.stderr);
        let walk = shown(&["walk", "--width=60", "--stage", &stage, file.to_str().unwrap()], "");
        assert!(walk.contains("→I¹") && !walk.contains("past the limit"), "{walk}");
        assert!(walk.lines().all(|line| line.chars().count() <= 60), "{walk}");
    }
}

#[test]
fn transitivity_grows_hole_by_hole() {
    assert_snapshot!(shown(&["walk", TRANSITIVITY, "--stage", "3", "--width", "80"], ""));
}

#[test]
fn comments_become_prose_and_a_failed_step_keeps_its_task_in_view() {
    let file = "\
;;; A title

; Two lines,
; one `paragraph`.
; -----
;   kept   as it is
#;(axiom hidden ; not prose
   H)
(set-task! (A -> B -> A)) ; About this one.
#| A block #| with more |#
   inside. |#
(refine 0 (λ a => a))
; The end.";
    let walk = |file: &str| proust(&["walk", "-", "--width", "70"], file);
    let run = walk(file);
    assert_eq!(run.exit, Some(0));
    assert!(run.stderr.contains("the command on line 12 fails"), "{}", run.stderr);
    assert_eq!(walk(&file.replace('\n', "\r\n")), run);
    assert_snapshot!(run.stdout);
}

#[test]
fn a_racket_file_gives_its_comments_but_not_its_code() {
    let file = "#lang racket\n(define (f) ; inside\n  \"a;b\")\n; Outside.\n(set-task! 'A)";
    let walk = shown(&["walk", "-"], file);
    assert_eq!(walk.lines().nth(1), Some("Outside."), "{walk}");
}

#[test]
fn a_proof_that_rests_on_a_hole_is_not_called_proved() {
    let file = "(def gap (? : ⊥))\n(check-proof (gap : ⊥))\n(set-task! (gap : ⊥))";
    let walk = shown(&["walk", "-"], file);
    assert_eq!(walk.matches("Still open: it rests on gap").count(), 2, "{walk}");
    assert!(!walk.contains("Proved") && !walk.contains("No goal"), "{walk}");
}

#[test]
fn the_page_is_one_file_in_which_names_and_comments_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("page.html");
    assert_eq!(shown(&["walk", HOSTILE, "--html", out.to_str().unwrap()], ""), "");
    let page = fs::read_to_string(out).unwrap();
    assert!(page.contains("&lt;b&gt;not bold") && page.contains("&amp;amp;"));
    assert_eq!([page.matches("<script").count(), page.matches("</script").count()], [1, 1]);
    for foreign in ["<img", "<!--", "://", "href=", "url(", "@import"] {
        assert!(!page.contains(foreign), "{foreign}");
    }
}

#[test]
fn the_page_never_replaces_proofs() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_string();
    let (notes, other) = (path("notes.txt"), path("other.proust"));
    for out in [&notes, &other] {
        fs::write(out, "(set-task! A)").unwrap();
        refused(&["walk", &notes, "--html", out], "", 2, "would replace the proofs");
        assert_eq!(fs::read_to_string(out).unwrap(), "(set-task! A)");
    }
    refused(&["walk", &notes, "--html", &path("none/page.html")], "", 2, "does not exist");
    refused(&["walk", "-"], "; only prose", 1, "holds no command");
}

#[test]
fn a_function_with_nested_patterns_is_shown_by_its_clauses() {
    let text = "(defrec (half : Nat -> Nat)\n  [(half (S (S n))) => (S (half n))]\n  [(half _) => 0])\n(reduce-one (half 3))";
    insta::assert_snapshot!(proust(&["walk", "-"], text).stdout);
}

#[test]
fn the_slides_of_an_inversion_keep_to_its_goals() {
    let file =
        "(theorem t (∀ (m n : Nat) -> (S m) = (S n) -> n = m) (intro m n h) (inversion h) (refl))";
    assert_snapshot!(shown(&["walk", "-", "--width", "100"], file));
}
