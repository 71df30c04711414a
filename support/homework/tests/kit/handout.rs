//! Handing out, and the commands that compile nothing.

use std::fs;

use proust_runner::files::walk;
use serde_json::Value;
use tempfile::TempDir;

use crate::{command, handout, homework, instructor, output, read, says, text, write};

fn exercises(dir: &TempDir) -> Vec<Value> {
    serde_json::from_str(&homework(dir.path(), &["list", "--json"]).1).unwrap()
}

#[test]
fn a_handout_is_solved_then_blank_then_over() {
    let dir = handout(&["--through", "2", "--solved-through", "1"]);
    let exercises = exercises(&dir);
    assert!(
        exercises.iter().any(|it| it["stage"] == 1) && exercises.iter().any(|it| it["stage"] == 2)
    );
    for exercise in exercises {
        assert_eq!(exercise.as_object().unwrap().len(), 5);
        assert!(exercise["points"].as_u64().unwrap() > 0);
        let blank = match exercise["kind"].as_str().unwrap() {
            "code" => format!("todo!(\"exercise {}\")", exercise["id"].as_str().unwrap()),
            _ => "(?\n".to_owned(),
        };
        let is_blank = read(&dir, exercise["file"].as_str().unwrap()).contains(&blank);
        assert_eq!(exercise["stage"], if is_blank { 2 } else { 1 }, "{exercise}");
    }
    for file in [walk(dir.path(), ""), walk(dir.path(), ".kit")].concat() {
        assert!(!["stage3", "stage4", "stage5"].iter().any(|later| file.contains(later)), "{file}");
        let text = String::from_utf8_lossy(&fs::read(dir.path().join(&file)).unwrap()).into_owned();
        assert!(
            !["// homework", "// stub:", "[[wrong]]", "unseen!"].iter().any(|it| text.contains(it)),
            "{file}"
        );
    }
    assert!(!read(&dir, "Cargo.lock").contains("stage3"));
    assert!(!read(&dir, "Cargo.toml").contains("../"));
    let reference = read(&dir, "docs/language.md");
    assert!(reference.contains("](../stage2") && !reference.contains("](../stage3"));
    assert!(read(&dir, ".github/workflows/homework.yml").contains("cargo homework check"));
}

#[test]
fn a_handout_holds_no_unseen_input_and_no_example_that_is_an_answer() {
    let example = "stage4-dependent/examples/church-numerals.proust";
    let dir = handout(&[]);
    let catalogue = read(&dir, "homework/catalogue.json");
    assert!(catalogue.contains("(factorial 5)") && !catalogue.contains("(factorial 6)"));
    assert!(!read(&dir, "proofs/stage5/define-factorial.proust").contains("(factorial 6)"));
    assert!(!read(&dir, example).contains("multiply"));
    assert!(read(handout(&["--solved-through", "4"]), example).contains("(def multiply"));
}

#[test]
fn the_support_crates_are_out_of_sight_and_pages_and_hints_lead_there() {
    let dir = handout(&[]);
    assert!(!dir.path().join("support").exists());
    for (file, target) in [
        ("stage1-implication/README.md", ".kit/term/src/term/form.rs"),
        ("homework/catalogue.json", ".kit/term/src/term/form.rs"),
        ("stage1-implication/README.md", ".kit/base/src/read/lexer.rs"),
        ("docs/language.md", ".kit/kernel/README.md"),
    ] {
        let text = read(&dir, file);
        says(&text, target);
        assert!(dir.path().join(target).is_file() && !text.contains("support/"), "{file}");
    }
}

#[test]
fn proof_search_can_be_left_out() {
    let dir = handout(&["--through", "1", "--no-decide"]);
    assert!(!dir.path().join(".kit/semantics").exists() && dir.path().join(".kit/cli").exists());
    assert!(!read(&dir, "Cargo.lock").contains("proust-semantics"));
}

#[test]
fn the_first_handout_has_the_four_libraries_and_the_support_crates_as_they_are_written() {
    let dir = handout(&["--through", "1"]);
    let lock = read(&dir, "Cargo.lock");
    for library in ["logos", "lalrpop", "pretty", "insta"] {
        says(&lock, &format!("name = \"{library}\""));
    }
    let support = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    for name in ["base", "cli", "grammar", "kernel", "runner", "term", "testing", "views"] {
        let sources = walk(&support, &format!("{name}/src"));
        assert!(sources.len() > 1, "{name}");
        for file in sources.into_iter().filter(|it| it != "term/src/term/free.rs") {
            assert_eq!(read(&dir, &format!(".kit/{file}")), read(&support, &file));
        }
    }
}

#[test]
fn every_stage_has_snapshots() {
    let dir = handout(&["--through", "8"]);
    let files = walk(dir.path(), "homework/originals");
    for stage in 1..=8 {
        let is_its = |it: &String| it.contains(&format!("/stage{stage}-")) && it.ends_with(".snap");
        assert!(files.iter().any(is_its), "stage {stage}");
    }
}

/// If this fails after an upgrade of the dependencies, mend `templates/shared.toml`.
#[test]
fn every_command_builds_a_crate_with_the_same_features() {
    let dir = handout(&["--through", "1"]);
    let crates = |packages: &[&str]| {
        let mut tree = proust_runner::workspace::cargo(dir.path());
        tree.args(["tree", "--locked", "--prefix=none", "--format={p}|{f}|"]).args(packages);
        let (code, tree) = output(&mut tree);
        assert_eq!(code, 0, "{tree}");
        let lines = tree.lines().filter_map(|line| line.rsplit_once('|')?.0.split_once('|'));
        lines.map(|(name, features)| (name.to_owned(), features.to_owned())).collect::<Vec<_>>()
    };
    let stage = "--package=stage1-implication";
    let first = crates(&[stage, "--package=proust-homework"]);
    for later in [crates(&[stage]), crates(&["--package=my-proust"])].concat() {
        let is_built = first.contains(&later) || first.iter().all(|it| it.0 != later.0);
        assert!(is_built, "{later:?} is built a second time");
    }
}

#[test]
fn proof_search_that_is_left_in_gets_a_note() {
    let note = |options: &[&str]| {
        let dir = TempDir::new().unwrap();
        instructor(&[&["handout", text(&dir)], options].concat()).1
    };
    says(&note(&["--through", "1"]), "hand it out with --no-decide");
    for options in [&["--no-decide"][..], &["--solved-through", "3"]] {
        assert!(!note(options).contains("decide"), "{options:?}");
    }
}

#[test]
fn a_handout_overwrites_nothing() {
    let dir = TempDir::new().unwrap();
    fs::write(dir.path().join(".notes"), "mine").unwrap();
    let (code, output) = instructor(&["handout", dir.path().to_str().unwrap()]);
    assert_eq!(code, 2);
    assert!(output.contains("not an empty folder"), "{output}");
    assert_eq!(dir.path().read_dir().unwrap().count(), 1);
}

#[test]
fn hints_come_one_at_a_time() {
    let dir = handout(&["--through", "1"]);
    let hint = || homework(&dir.path().join("proofs"), &["hint", "prove-identity"]).1;
    let first = hint();
    assert!(first.contains("Hint 1 of 2") && !first.contains("Hint 2"), "{first}");
    assert!(hint().contains("Hint 2 of 2"));
    assert!(hint().contains("That was the last hint."));
}

#[test]
fn reset_keeps_every_version() {
    let dir = handout(&["--through", "1"]);
    let file = "proofs/stage1/prove-identity.proust";
    let blank = read(&dir, file);
    for attempt in ["1", "2"] {
        fs::write(dir.path().join(file), attempt).unwrap();
        assert_eq!(homework(dir.path(), &["reset", "prove-identity"]).0, 0);
        assert_eq!(read(&dir, file), blank);
    }
    for attempt in ["1", "2"] {
        assert_eq!(read(&dir, &format!(".homework/backups/{file}.{attempt}")), attempt);
    }
}

#[test]
fn reset_refuses_an_original_that_is_cut_short() {
    let dir = handout(&["--through", "1"]);
    let file = "stage1-implication/src/check.rs";
    let before = read(&dir, file);
    write(&dir, &proust_runner::catalogue::original(file), before.lines().next().unwrap());
    let (code, output) = homework(dir.path(), &["reset", "checking"]);
    assert!(code == 2 && read(&dir, file) == before, "{output}");
    says(&output, "check.rs.txt is damaged");
}

#[test]
fn mistakes_in_usage_say_what_to_do() {
    for (arguments, message) in [
        (&["verify", "--only", "identity"][..], "prove-identity"),
        (&["grade", "no-such-folder"], "there is no folder no-such-folder"),
        (&["grade", "src", "tests", "--gradescope", "results.json"], "for a class, use --csv"),
        (&["grade", "src", "--stage", "99"], "--stage takes a stage from 1 to"),
        (&["handout", "unused", "--through", "99"], "is past the last stage"),
        (&["grammar", "99"], "name a stage from 1 to"),
        (&["handout", "unused", "--through", "1", "--solved-through", "2"], "is past --through 1"),
    ] {
        let (code, output) = instructor(arguments);
        assert_eq!(code, 2);
        assert!(output.contains(message), "{output}");
    }
}

#[test]
fn the_autograder_has_its_scripts_and_the_whole_course() {
    let dir = TempDir::new().unwrap();
    let path = dir.path().join("autograder.zip");
    assert_eq!(instructor(&["autograder", path.to_str().unwrap(), "--stage", "2"]).0, 0);
    let mut zip = zip::ZipArchive::new(fs::File::open(path).unwrap()).unwrap();
    zip.extract(dir.path()).unwrap();
    let (code, output) = homework(&dir.path().join("proust"), &["handout", "../model"]);
    assert_eq!(code, 0, "{output}");
    for name in ["setup.sh", "run_autograder"] {
        let file = zip.by_name(name).unwrap();
        assert_eq!(file.unix_mode().unwrap() & 0o111, 0o111);
        let script = std::io::read_to_string(file).unwrap();
        assert!(!script.contains(" {"), "{script}");
        assert!(script.starts_with("#!") && script.contains(" --stage 2 "), "{script}");
    }
}

#[test]
fn the_watch_says_when_it_is_checking_and_lists_one_stage() {
    let dir = handout(&["--through", "3"]);
    write(&dir, "keys", "l\nq\n");
    let mut watch = command(&dir, &[]);
    watch.stdin(fs::File::open(dir.path().join("keys")).unwrap());
    // Without cargo there is no verdict, and the watch must outlive that.
    let (code, output) = output(watch.env("CARGO", "no-such-cargo"));
    assert_eq!(code, 0, "{output}");
    says(&output, "checking…\nerror: cannot run no-such-cargo");
    let (_, list) = output.split_once("stage2-connectives: 0 of").unwrap();
    assert!(
        list.contains("arrow-elim") && !list.contains("and-intro") && list.lines().count() < 20
    );
    assert!(!dir.path().join(".homework/verdicts.json").exists());
}

#[test]
#[cfg(unix)]
fn a_test_program_that_is_slow_to_start_still_has_its_tests() {
    use std::os::unix::fs::PermissionsExt;
    let dir = handout(&["--through", "1"]);
    let catalogue = serde_json::from_str(&read(&dir, "homework/catalogue.json")).unwrap();
    let mut workspace = proust_runner::workspace::Workspace::new(dir.path().into(), catalogue);
    workspace.timeout = std::time::Duration::ZERO;
    let test = |name: &str, script: &str| {
        // Written by a shell, since a file that this process has had open may be too busy to run.
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", "printf '#!/bin/sh\\n%s\\n' \"$1\" > \"$0\"", name, script]);
        assert!(shell.current_dir(&dir).status().unwrap().success());
        fs::set_permissions(dir.path().join(name), PermissionsExt::from_mode(0o755)).unwrap();
        workspace.test(&dir.path().join(name), workspace.catalogue.find("checking").unwrap())
    };
    says(&test("slow", "sleep 1; echo checking::a: test").unwrap().detail, "The test checking::a");
    says(&test("broken", "exit 1").unwrap_err().to_string(), "did not list its tests");
}
