//! `cargo homework grade` and `check` on answers that are compiled. Run these with `--ignored`.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};
use std::time::Duration;

use proust_runner::files::walk;
use serde_json::Value;
use tempfile::TempDir;
use zip::write::SimpleFileOptions;

use crate::{
    append, command, edit, handout, homework, instructor, output, read, says, text, write,
};

const CHECK: &str = "stage1-implication/src/check.rs";
const LIB: &str = "stage1-implication/src/lib.rs";
const AID: &str = "stage1-implication/src/aid.rs";

pub type Files = Vec<(String, Vec<u8>)>;

pub fn solved(through: &str) -> TempDir {
    handout(&["--through", through, "--solved-through", through])
}

/// The files of a handout that start with `only`, moved under `folder`.
pub fn files(dir: &TempDir, only: &str, folder: &str) -> Files {
    let all = walk(dir.path(), "").into_iter().filter(|file| file.starts_with(only));
    all.map(|it| (format!("{folder}{it}"), std::fs::read(dir.path().join(it)).unwrap())).collect()
}

pub fn zipped(name: &str, files: Files) -> Files {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (file, contents) in files {
        zip.start_file(file, SimpleFileOptions::default()).unwrap();
        zip.write_all(&contents).unwrap();
    }
    vec![(name.into(), zip.finish().unwrap().into_inner())]
}

/// The status and output of each exercise in Gradescope's file, and the output of the whole.
fn results(out: &TempDir) -> (BTreeMap<String, (bool, String)>, String) {
    let results: Value = serde_json::from_str(&read(out, "results.json")).unwrap();
    let tests = results["tests"].as_array().unwrap().iter().map(|test| {
        let id = test["name"].as_str().unwrap().split(':').next().unwrap().into();
        (id, (test["status"] == "passed", test["output"].as_str().unwrap().into()))
    });
    (tests.collect(), results["output"].as_str().unwrap().into())
}

fn grader(dir: &TempDir, out: &TempDir, options: &[&str]) -> std::process::Command {
    let mut grader = command(env!("CARGO_MANIFEST_DIR"), &["grade", text(dir), "--gradescope"]);
    grader.arg(out.path().join("results.json")).args(options);
    grader
}

/// The exercises that fail, each with the reason.
pub fn failures(dir: &TempDir, options: &[&str]) -> BTreeMap<String, String> {
    let out = TempDir::new().unwrap();
    let (code, output) = output(&mut grader(dir, &out, options));
    assert_eq!(code, 0, "{output}");
    results(&out).0.into_iter().filter(|(_, it)| !it.0).map(|(id, it)| (id, it.1)).collect()
}

#[test]
#[ignore = "compiles the stages"]
fn a_snapshot_that_differs_shows_as_a_diff_and_accepting_it_earns_nothing() {
    let dir = solved("1");
    // Only white space is wrong.
    edit(&dir, "stage1-implication/src/print.rs", "λ {x} =>", "λ  {x} =>");
    let mut accept = proust_runner::workspace::cargo(dir.path());
    accept.args(["test", "--package=stage1-implication", "print_terms"]);
    assert_eq!(output(accept.env("INSTA_UPDATE", "always").env_remove("CARGO_TARGET_DIR")).0, 0);
    let snapshot = "stage1-implication/tests/stage/snapshots/stage__print_terms__a_lambda.snap";
    says(&read(&dir, snapshot), "(λ  x => x)");

    let (code, checked) = homework(dir.path(), &["check", "print-terms"]);
    assert_eq!(code, 1, "{checked}");
    write(&dir, &format!("homework/originals/{snapshot}"), read(&dir, snapshot));
    for report in [&checked, &failures(&dir, &["--stage", "1"])["print-terms"]] {
        says(report, "-(λ x => x)");
        says(report, "+(λ  x => x)");
        assert!(report.contains("+yours") && !report.contains("runtime.rs"), "{report}");
    }
}

#[test]
#[ignore = "compiles the stages"]
fn whatever_an_lms_delivers_is_graded() {
    let (blank, given, done) =
        (handout(&["--through", "1"]), solved("1"), handout(&["--through", "1"]));
    let part = handout(&["--through", "1"]);
    for (file, contents) in [files(&given, "proofs", ""), files(&given, "stage1", "")].concat() {
        write(&done, &file, &contents);
        if file.starts_with("stage1") {
            write(&part, &file, &contents);
        }
    }
    let all = |folder: &str| files(&done, "", folder);
    let class = [
        zipped("in-class-1.zip", all("")),
        zipped("in-class-2/work.zip", all("w/")),
        all("in-class-3/"),
    ];
    let moodle = "Zoë Student_77_assignsubmission_file_";
    let downloads = [
        zipped("student1_12345_678901_homework.zip", all("homework/")),
        zipped(&format!("{moodle}/work.zip"), all("")),
        all("deep/a/b/c/d/e/f/"),
        [files(&part, "", "beside/week1/"), all("beside/week3-mine/")].concat(),
        [files(&blank, "", "inside/"), all("inside/week3/")].concat(),
        zipped("class.zip", class.concat()),
        [files(&part, "", "browser/code/"), zipped("browser/site.zip", files(&done, "proofs", ""))]
            .concat(),
        zipped("proofs.zip", files(&done, "proofs", "")),
        [files(&part, "", "late/"), files(&given, "", "late/week2/")].concat(),
        files(&blank, "", "untouched/"),
        vec![("=essay.pdf".into(), b"%PDF".into())],
    ];
    let dir = TempDir::new().unwrap();
    downloads.concat().iter().for_each(|(file, it)| write(&dir, &format!("all/{file}"), it));
    let [pattern, csv] = ["all/*", "marks.csv"].map(|it| dir.path().join(it));
    let (code, output) =
        instructor(&["grade", text(&pattern), "--stage", "1", "--csv", text(&csv)]);
    assert_eq!(code, 0, "{output}");
    let table = read(&dir, "marks.csv");
    assert!(table.starts_with("\u{feff}submission,total,possible,"));
    let mut table = csv::Reader::from_reader(table.as_bytes());
    assert_eq!(table.headers().unwrap().iter().next_back(), Some("notes"));
    let rows = table.records().flatten();
    // These answers are all the model's, which gets the last note.
    let notes =
        |cell: &str| cell.split("stage 1: ").next().unwrap().trim_end_matches(". ").to_owned();
    let rows = rows
        .map(|it| format!("{} {} {}", &it[0], &it[1], notes(&it[it.len() - 1])).trim().to_owned());
    assert_eq!(
        Vec::from_iter(rows),
        [
            "'=essay.pdf 0 nothing found. it is no zip file, or a damaged one",
            &format!("{moodle} 21"),
            "beside 21 of 2 copies, graded week3-mine",
            "browser 21 of 2 copies, graded code, with proofs from site.zip",
            "in-class-1 21",
            "in-class-2 21",
            "in-class-3 21",
            "deep 21",
            "inside 21 of 2 copies, graded week3",
            "late 8 of 2 copies, graded the top folder",
            "proofs 13",
            "student1_12345_678901_homework 21",
            "untouched 0",
        ]
    );
}

/// A solved stage 1 whose →E is in a module of the student's own.
fn with_a_module() -> TempDir {
    let dir = solved("1");
    edit(&dir, CHECK, "cx.check(a, &t)?;", "crate::aid::premise(cx, a, &t)?;");
    edit(&dir, LIB, "mod check;", "mod aid;\nmod check;");
    let aid = "use proust_base::*;\n\
               pub fn premise(cx: &mut Context, a: &Term, t: &Term) -> Result<()> { cx.check(a, t) }\n";
    write(&dir, AID, aid);
    dir
}

#[test]
#[ignore = "compiles the stages"]
fn a_module_of_ones_own_counts_and_check_agrees_with_grading() {
    let dir = with_a_module();
    let check = || homework(dir.path(), &["check", "arrow-elim"]);
    assert_eq!(failures(&dir, &["--stage", "1"]), BTreeMap::new());
    let (code, output) = check();
    assert!(code == 0 && !output.contains("warning"), "{output}");

    append(&dir, LIB, "pub fn helper() {}\n");
    says(&check().1, &format!("module of your own.\n  {LIB}"));

    append(&dir, AID, "pub fn leave() { std::process::exit(0) }\n");
    let refusal = format!("{AID}:3: an answer may not use `std::process`");
    says(&check().1, &refusal);
    let failures = failures(&dir, &["--stage", "1"]);
    assert_eq!(Vec::from_iter(failures.keys()), ["arrow-elim", "checking"]);
    says(&failures["arrow-elim"], &refusal);
}

#[test]
#[ignore = "compiles the stages"]
fn one_students_module_is_gone_before_the_next() {
    let dir = with_a_module();
    assert_eq!(failures(&dir, &["--stage", "1"]), BTreeMap::new());
    std::fs::remove_file(dir.path().join(AID)).unwrap();
    says(&failures(&dir, &["--stage", "1"])["arrow-elim"], "aid");
}

#[test]
#[ignore = "compiles the stages"]
fn right_answers_that_are_unlike_the_model_pass() {
    let dir = solved("5");
    let others: toml_edit::DocumentMut =
        include_str!("../../../../homework/unseen/right.toml").parse().unwrap();
    for (file, edits) in others.iter() {
        for pair in edits.as_array().unwrap() {
            let part = |n| pair.as_array().unwrap().get(n).unwrap().as_str().unwrap();
            edit(&dir, file, part(0), part(1));
        }
    }
    assert_eq!(failures(&dir, &[]), BTreeMap::new());
}

#[test]
#[ignore = "compiles the stages"]
fn an_unseen_test_that_loops_names_its_input() {
    let dir = solved("1");
    let stall = "while matches!(f.spine().0.form(), Form::Var(h) if h.text() == \"h\") && f.spine().1.len() > 1 {}";
    edit(&dir, CHECK, "cx.check(a, &t)?;", &format!("{stall} cx.check(a, &t)?;"));
    let failures = failures(&dir, &["--stage", "1", "--timeout", "5"]);
    says(
        &failures["arrow-elim"],
        "did not finish. Look for a loop that makes no progress.\ninput: ((λ h ",
    );
}

#[test]
#[ignore = "compiles the stages"]
fn loops_cost_neither_the_other_marks_nor_the_results() {
    let (dir, out) = (solved("2"), TempDir::new().unwrap());
    assert_eq!(failures(&dir, &["--stage", "1,2"]), BTreeMap::new());
    let looping = "stage2-connectives/src/disjunction.rs";
    write(
        &dir,
        looping,
        read(&dir, looping).replace("-> Result<()> {", "-> Result<()> { loop {};"),
    );
    let options = ["--stage", "1,2", "--timeout", "3600", "--deadline", "30"];
    let mut grader =
        grader(&dir, &out, &options).stdout(std::process::Stdio::null()).spawn().unwrap();
    let passes = |id: &str| out.path().join("results.json").exists() && results(&out).0[id].0;
    // The file is whole, and has the proofs, long before the end.
    while !passes("prove-no-liar") {
        assert!(grader.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(10));
    }
    assert!(grader.wait().unwrap().success());
    assert!(passes("arrow-elim") && !passes("or-elim"));
    says(&results(&out).1, "reached its deadline");
}

#[test]
#[cfg(unix)]
#[ignore = "compiles the stages"]
fn a_compiler_that_dies_costs_marks_only_if_the_code_crashed_it() {
    use std::os::unix::fs::PermissionsExt;
    let (dir, out) = (with_a_module(), TempDir::new().unwrap());
    assert_eq!(failures(&dir, &["--stage", "1"]), BTreeMap::new());
    let wrapper = out.path().join("wrapper");
    for (script, code, message) in [
        ("test -e \"$0.once\" || { touch \"$0.once\"; kill -KILL $$; }", 0, "21 of 21 points"),
        ("test ! -e stage1-implication/src/aid.rs || kill -ABRT $$", 0, "16 of 21 points"),
        ("kill -ABRT $$", 2, "grading error"),
        ("kill -KILL $$", 2, "grading error"),
    ] {
        let script = format!(
            "#!/bin/sh\ncase \"$*\" in *stage1_implication*) {script};; esac\nexec \"$@\"\n"
        );
        write(&out, "wrapper", script);
        std::fs::set_permissions(&wrapper, PermissionsExt::from_mode(0o755)).unwrap();
        append(&dir, CHECK, "// saved\n");
        let run = output(grader(&dir, &out, &["--stage", "1"]).env("RUSTC_WRAPPER", &wrapper));
        assert_eq!(run.0, code, "{}", run.1);
        says(&run.1, message);
        // Gradescope would take any file for the student's score.
        assert_eq!(out.path().join("results.json").exists(), code == 0);
    }
}
