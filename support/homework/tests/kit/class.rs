//! A whole class, from an LMS's download to its gradebook.

use proust_runner::files::walk;
use tempfile::TempDir;

use crate::grading::{Files, files, solved, zipped};
use crate::{edit, handout, instructor, read, says, text, write};

const CHECK: &str = "stage1-implication/src/check.rs";
const IDENTITY: &str = "proofs/stage1/prove-identity.proust";

/// What five students of six upload, each file with its own name.
fn uploads() -> [Files; 5] {
    let (model, blank) = (solved("1"), handout(&["--through", "1"]));
    let own = handout(&["--through", "1"]);
    files(&model, "stage1", "").iter().for_each(|(file, it)| write(&own, file, it));
    edit(&own, IDENTITY, "(?", "((λ a => b)");
    let refused = handout(&["--through", "1"]);
    write(&refused, CHECK, read(&model, CHECK) + "fn f() { std::process::exit(0) }\n");
    let loose = |file: &str, name: &str| vec![(name.to_owned(), read(&model, file).into_bytes())];
    [
        // A handout with a wrong proof, and the site's download with the right one.
        [
            zipped("homework.zip", files(&own, "", "")),
            zipped("proofs.zip", files(&model, "proofs", "")),
        ]
        .concat(),
        [loose(CHECK, "check-1.rs"), loose(IDENTITY, "prove-identity.proust")].concat(),
        zipped(
            "mac.zip",
            [
                files(&blank, "", ""),
                files(&model, "proofs/", "")
                    .into_iter()
                    .map(|(file, it)| (file.replace("proofs/", "proofs 2/"), it))
                    .collect(),
            ]
            .concat(),
        ),
        zipped("refused.zip", files(&refused, "", "")),
        zipped("untouched.zip", files(&blank, "", "")),
    ]
}

/// Grades a download in which `name` names the `k`th file of student `n`. Gives the folder and the output.
fn graded(roster: &str, name: fn(usize, usize, &str) -> String, more: &str) -> (TempDir, String) {
    let mut entries = vec![(more.to_owned(), b"<p>See the files.</p>".to_vec())];
    for (files, n) in uploads().into_iter().zip(1..) {
        entries
            .extend(files.into_iter().enumerate().map(|(k, (file, it))| (name(n, k, &file), it)));
    }
    let dir = TempDir::new().unwrap();
    write(&dir, "download.zip", &zipped("", entries)[0].1);
    write(&dir, "roster.csv", roster);
    // It stands for a sheet that a spreadsheet has locked.
    std::fs::create_dir(dir.path().join("marks.csv")).unwrap();
    let paths = ["download.zip", "roster.csv", "import.csv", "feedback", "marks.csv"]
        .map(|it| dir.path().join(it));
    let [download, roster, gradebook, feedback, csv] = paths.each_ref().map(text);
    let (code, output) = instructor(&[
        "grade",
        download,
        "--stage=1",
        "--roster",
        roster,
        "--gradebook",
        gradebook,
        "--feedback",
        feedback,
        "--csv",
        csv,
    ]);
    assert_eq!(code, 0, "{output}");
    assert_eq!(read(&dir, "marks-2.csv").lines().count(), 1 + 5);
    let words = output.split_whitespace().collect::<Vec<_>>().join(" ");
    says(&words, "Exercise pass rate passed failed untouched term-syntax 20% 1 0 4");
    says(&words, "arrow-elim 40% 2 1 2 prove-identity 60% 3 0 2");
    (dir, output)
}

#[test]
#[ignore = "compiles the stages"]
fn a_class_goes_back_to_canvas() {
    let roster = |marks: [&str; 6]| {
        let rows =
            (1..).zip(marks).map(|(n, mark)| format!("\"{n}, Student\",100{n},A,{mark},0\n"));
        format!(
            "Student,ID,Section,Stage 1 (77),Final Score\n    Points Possible,,,21.00,(read only)\n{}",
            rows.collect::<String>()
        )
    };
    let name = |n, k, file: &str| format!("student_100{n}_50{n}{k}_{file}");
    let (dir, output) = graded(&roster([""; 6]), name, "student_1001_text.html");
    assert_eq!(read(&dir, "import.csv"), roster(["21", "6", "13", "0", "0", ""]));
    says(&output, "6, Student (1006): in the roster, but not in the download");
    assert_eq!(
        walk(dir.path(), "feedback").join(" ").replace("feedback/student_", ""),
        "1001_5010_feedback.zip 1002_5020_feedback.txt 1003_5030_feedback.zip 1004_5040_feedback.zip \
         1005_5050_feedback.zip"
    );
}

#[test]
#[ignore = "compiles the stages"]
fn a_class_goes_back_to_moodle() {
    let roster = |marks: [&str; 6]| {
        let rows = (1..)
            .zip(marks)
            .map(|(n, mark)| format!("Participant {n},Student {n},{mark},100.00,-\n"));
        format!(
            "Identifier,Full name,Grade,Maximum grade,Last modified (grade)\n{}",
            rows.collect::<String>()
        )
    };
    let name = |n, _, file: &str| format!("Student {n}_{n}_assignsubmission_file/{file}");
    let (dir, output) =
        graded(&roster([""; 6]), name, "Student 1_1_assignsubmission_onlinetext/onlinetext.html");
    assert_eq!(read(&dir, "import.csv"), roster(["100", "28.57", "61.9", "0", "0", ""]));
    says(&output, "scaled from 21 points to its 100.00");
    let feedback = read(&dir, "feedback/Student 4_4_assignsubmission_file_feedback.txt");
    says(&feedback, "an answer may not use `std::process`");
}

#[test]
#[ignore = "compiles the stages"]
fn one_submission_shows_each_failure_in_full() {
    let dir = solved("1");
    edit(&dir, CHECK, "cx.check(a, &t)?;", "if f.spine().1.len() < 2 { cx.check(a, &t)?; }");
    edit(&dir, IDENTITY, "a => a", "a => b");
    let output = instructor(&["grade", text(&dir), "--stage", "1"]).1;
    for phrase in ["\n    expected: ", "\n    got: ", "(λ a => b)"] {
        says(&output, phrase);
    }
}

#[test]
#[ignore = "compiles the stages"]
fn work_that_cannot_be_opened_is_named_again_at_the_end() {
    let dir = TempDir::new().unwrap();
    write(&dir, "one_1111_5001_homework.tar.gz", "…");
    write(&dir, "two_2222_5002_prove-identity.proust", "(check-proof (? : (A -> A)))");
    let output = instructor(&["grade", text(&dir), "--only", "prove-identity"]).1;
    says(&output, "look at what they sent:\n  one_1111_5001_homework.tar.gz\n\n");
}

#[test]
fn a_roster_is_read_before_anything_is_graded_and_is_never_written() {
    let dir = TempDir::new().unwrap();
    write(&dir, "roster.csv", "name,mark\n");
    let paths = ["roster.csv", "out.csv"].map(|it| dir.path().join(it));
    for (out, phrase) in paths.iter().zip(["a file of their own", "neither Canvas's gradebook"]) {
        let (code, output) = instructor(&[
            "grade",
            text(&dir),
            "--roster",
            text(&paths[0]),
            "--gradebook",
            text(out),
        ]);
        assert_eq!(code, 2, "{output}");
        says(&output, phrase);
    }
    assert_eq!(walk(dir.path(), ""), ["roster.csv"]);
}

#[test]
fn a_grader_that_cannot_start_leaves_gradescope_no_score() {
    let dir = TempDir::new().unwrap();
    write(&dir, "results.json", r#"{"score": 0}"#);
    let results = dir.path().join("results.json");
    assert_eq!(
        instructor(&["grade", text(&dir), "--stage=99", "--gradescope", text(&results)]).0,
        2
    );
    assert!(!results.exists());
}

#[test]
#[cfg(unix)]
fn the_autograders_scripts_fail_out_loud() {
    use std::os::unix::fs::PermissionsExt;
    let dir = TempDir::new().unwrap();
    write(&dir, "source/proust/README.md", "");
    let run = |name: &str| {
        let mut bash = std::process::Command::new("/bin/bash");
        bash.arg(format!("{}/templates/{name}", env!("CARGO_MANIFEST_DIR")));
        bash.env("AUTOGRADER", dir.path()).env("HOME", dir.path());
        crate::output(
            bash.env("PATH", if name == "setup.sh" { "/nowhere" } else { "/usr/bin:/bin" }),
        )
    };
    let (code, output) = run("setup.sh");
    assert_eq!(code, 1);
    says(&output, "has no apt-get");

    // A grader that is killed after it has saved some results.
    write(&dir, "results/results.json", r#"{"score": 3}"#);
    write(&dir, ".cargo/bin/cargo", "#!/bin/sh\nkill -KILL $$\n");
    std::fs::set_permissions(dir.path().join(".cargo/bin/cargo"), PermissionsExt::from_mode(0o755))
        .unwrap();
    assert_ne!(run("run_autograder").0, 0);
    assert!(!dir.path().join("results/results.json").exists());
}
