//! `--only` and `--no-hints`.

use proust_runner::catalogue::blank;
use proust_runner::files::walk;
use tempfile::TempDir;

use crate::grading::solved;
use crate::{edit, handout, homework, instructor, read, says, text, write};

const QUIZ: [&str; 2] = ["--only", "and-elim,prove-chain"];
const CONJUNCTION: &str = "stage2-connectives/src/conjunction.rs";

#[test]
fn a_quiz_has_its_exercises_and_the_code_that_they_need() {
    let dir = handout(&[QUIZ[0], QUIZ[1], "--no-hints"]);
    assert_eq!(walk(dir.path(), "proofs"), ["proofs/stage1/prove-chain.proust"]);
    assert!(!dir.path().join("stage3-holes").exists());
    let own = read(&dir, CONJUNCTION);
    assert!(own.contains(&blank("and-elim")) && !own.contains(&blank("and-intro")));
    says(&read(&dir, "stage2-connectives/src/disjunction.rs"), &blank("or-elim"));
    let (code, hint) = homework(dir.path(), &["hint", "and-elim"]);
    assert!(code == 0 && hint.ends_with("This exercise has no hints.\n"), "{hint}");
}

#[test]
fn every_command_refuses_an_exercise_that_is_not_there() {
    let dir = TempDir::new().unwrap();
    for command in ["handout", "grade", "autograder", "site"] {
        let (code, output) = instructor(&[command, text(&dir), "--only", "prove-chain,and-eli"]);
        assert_eq!(code, 2, "{output}");
        says(&output, "did you mean and-elim?");
    }
    says(&instructor(&["site", text(&dir), "--only", "and-elim"]).1, "only proof exercises");
    says(
        &instructor(&["handout", text(&dir), QUIZ[0], QUIZ[1], "--through=1"]).1,
        "leave out --through",
    );
    says(&instructor(&["grade", text(&dir), QUIZ[0], QUIZ[1], "--stage=1"]).1, "leave out --stage");
}

#[test]
fn a_quizs_autograder_grades_only_the_quiz() {
    let dir = TempDir::new().unwrap();
    let file = dir.path().join("autograder.zip");
    assert_eq!(instructor(&["autograder", text(&file), QUIZ[0], QUIZ[1]]).0, 0);
    let mut zip = zip::ZipArchive::new(std::fs::File::open(file).unwrap()).unwrap();
    let script = std::io::read_to_string(zip.by_name("run_autograder").unwrap()).unwrap();
    says(&script, " --only prove-chain,and-elim ");
}

#[test]
#[ignore = "compiles the stages"]
fn a_quiz_is_checked_and_graded_out_of_its_own_points() {
    let dir = handout(&QUIZ);
    let grade = || instructor(&["grade", text(&dir), QUIZ[0], QUIZ[1]]).1;
    says(&grade(), ": 0 of 3 points");
    edit(&dir, CONJUNCTION, &blank("and-elim"), "Ok(cx.infer_and(p)?.0)");
    edit(&dir, CONJUNCTION, &blank("and-elim"), "Ok(cx.infer_and(p)?.1)");
    let proof = "proofs/stage1/prove-chain.proust";
    write(&dir, proof, read(solved("1"), proof));
    says(&homework(dir.path(), &["check"]).1, "2 of 2 exercises done, 3 of 3 points");
    let graded = grade();
    assert!(graded.contains(": 3 of 3 points") && !graded.contains("stage 2:"), "{graded}");
}
