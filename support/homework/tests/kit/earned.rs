//! Points go to those who did the work, and `check` tells of what will go wrong later.

use proust_runner::catalogue::blank;
use proust_runner::files::walk;
use proust_runner::workspace::cargo;

use crate::grading::{failures, solved};
use crate::{edit, handout, homework, instructor, output, read, says, text, write};

#[test]
fn a_handout_holds_no_function_that_is_an_answer() {
    let dir = handout(&["--through", "4"]);
    for file in walk(dir.path(), ".kit").iter().filter(|it| it.ends_with(".rs")) {
        let code = read(&dir, file);
        assert!(!code.contains("fn standard_names") && !code.contains("fn list_free"), "{file}");
    }
}

#[test]
fn an_elective_handout_has_the_page_on_tactics_and_asks_for_them() {
    let dir = handout(&["--through", "7"]);
    says(&read(&dir, "docs/electives.md"), "(induction ");
    says(&read(&dir, "proofs/stage7/prove-regroup.proust"), "Only a proof by tactics counts");
}

#[test]
#[ignore = "compiles the stages"]
fn grading_lends_the_answers_before_an_exercise_and_none_after() {
    let dir = handout(&["--through", "4"]);
    let cheat = "Ok(crate::substitute(cx, term, x, &Term::bottom())? != *term)";
    edit(&dir, "stage4-dependent/src/free.rs", &blank("free-variables"), cheat);
    let right = "match term.form() { Form::Hole(Some(m)) if *m == n => filling.clone(), \
                 _ => term.map_parts(|it| replace_goal(it, n, filling)) }";
    edit(&dir, "stage3-holes/src/holes.rs", &blank("replace-goal"), right);
    let failures = failures(&dir, &["--only", "number-holes,replace-goal,free-variables"]);
    assert_eq!(Vec::from_iter(failures.keys()), ["free-variables", "number-holes"]);
    assert_eq!(failures["number-holes"], "not started");
    says(&failures["free-variables"], "exercise substitution");
}

#[test]
#[ignore = "compiles the stages"]
fn the_published_answers_get_a_note() {
    let (given, mine) = (solved("1"), handout(&["--through", "1"]));
    let grade = |dir| instructor(&["grade", text(dir), "--stage", "1"]).1;
    says(&grade(&given), "stage 1: 13 of 13 answers came solved in the handout");
    let proofs = walk(given.path(), "proofs");
    // A short proof can only be written one way.
    proofs[..3].iter().for_each(|file| write(&mine, file, read(&given, file)));
    assert!(!grade(&mine).contains("stage 1:"));
    proofs.iter().for_each(|file| {
        write(&mine, file, format!("; Mine.\n{}", read(&given, file).replace("  ", " ")))
    });
    says(&grade(&mine), "stage 1: 9 of 9 answers are the model's");
}

#[test]
#[ignore = "compiles the stages"]
fn a_rule_that_will_fail_later_keeps_its_points_and_is_named() {
    let dir = solved("4");
    let by_form = |form: &str, of: &str| {
        format!(
            "{{ let ty = {of}; match ty.form() {{ proust_base::Form::{form}(t, w) => (t.clone(), w.clone()), _ => return Err(cx.expect_or(&Term::bottom()).unwrap_err()) }} }}"
        )
    };
    let disjunction = "stage2-connectives/src/disjunction.rs";
    edit(&dir, disjunction, "cx.expect_or(goal)?", &by_form("Or", "goal"));
    edit(
        &dir,
        "stage2-connectives/src/conjunction.rs",
        "cx.infer_and(p)?",
        &by_form("And", "cx.infer(p)?").replace("unwrap_err()", "unwrap_err().at(p.span())"),
    );
    edit(
        &dir,
        "stage1-implication/src/check.rs",
        "cx.check(a, &t)?;",
        "check(cx, a, &t).map_err(|it| it.at(a.span()))?;",
    );
    for id in ["arrow-elim", "and-elim", "or-intro"] {
        let (code, checked) = homework(dir.path(), &["check", id]);
        assert_eq!(code, 0, "{checked}");
        says(&checked, &format!("warning: {id} has its points, but"));
    }
    assert!(!homework(dir.path(), &["check", "or-elim"]).1.contains("has its points"));
    assert_eq!(failures(&dir, &["--only", "arrow-elim,and-elim,or-intro"]).len(), 0);

    let proof = walk(dir.path(), "proofs/stage4").remove(0);
    write(&dir, &proof, "(def D (Type ∨ Type)) (def d ((∨-intro0 Type) : D))");
    let id = proof.trim_start_matches("proofs/stage4/").trim_end_matches(".proust");
    says(
        &homework(dir.path(), &["check", id]).1,
        "or-intro passes, but not with what later stages bring",
    );
}

#[test]
#[ignore = "compiles the stages"]
fn code_that_needs_a_newer_rust_gets_a_warning() {
    let dir = solved("1");
    let check = "stage1-implication/src/check.rs";
    edit(&dir, check, "cx.check(a, &t)?;", "cx.check(a, &t)?;\n\"\".floor_char_boundary(0);");
    // As if the course were older than the Rust that runs this test, and than that method.
    edit(&dir, "Cargo.toml", &format!("\"{}\"", env!("CARGO_PKG_RUST_VERSION")), "\"1.90\"");
    let checked = homework(dir.path(), &["check", "arrow-elim"]).1;
    says(&checked, "use something that Rust 1.90 lacks");
    says(&checked, "floor_char_boundary(0)");
}

#[test]
#[ignore = "compiles the stages"]
fn a_students_own_proust_names_the_blank_that_it_reaches() {
    let dir = handout(&["--through", "1"]);
    let mut run = cargo(dir.path());
    run.args(["run", "--quiet", "--", "check", "proofs/stage1/prove-identity.proust"]);
    write(&dir, "proofs/stage1/prove-identity.proust", "(check-proof ((λ a => a) : (A -> A)))");
    let (code, output) = output(run.env_remove("CARGO_TARGET_DIR"));
    assert!(code == 2 && !output.contains("panicked"), "{output}");
    says(&output, "`cargo homework check term-syntax`");
}
