//! `cargo homework update`.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use proust_runner::catalogue::{CATALOGUE, blank, original};
use proust_runner::files::walk;
use proust_runner::inventory::INVENTORY;
use proust_runner::workspace::cargo;
use tempfile::TempDir;

use crate::{append, edit, handout, homework, instructor, output, read, says, text, write};

const CHECK: &str = "stage1-implication/src/check.rs";
const GRAMMAR: &str = "stage1-implication/src/grammar.lalrpop";
const LIB: &str = "stage1-implication/src/lib.rs";
const TEST: &str = "stage1-implication/tests/stage/checking.rs";
const PROOF: &str = "proofs/stage1/prove-identity.proust";
const UNDONE: &str = "proofs/stage1/prove-chain.proust";

/// The first handout, with a rule that has a helper module, and a proof.
fn student() -> TempDir {
    let mine = handout(&["--through", "1"]);
    edit(&mine, CHECK, &blank("arrow-elim"), "crate::aid::apply(cx, f, a)");
    write(&mine, "stage1-implication/src/aid.rs", "// my helper\n");
    edit(&mine, LIB, "mod check;", "mod aid;\nmod check;");
    append(&mine, PROOF, "; my proof\n");
    mine
}

fn week2() -> TempDir {
    handout(&["--through", "2", "--solved-through", "1"])
}

#[track_caller]
fn update(new: &TempDir, mine: &TempDir, options: &[&str]) -> String {
    let (code, output) = homework(new.path(), &[&["update", text(mine)], options].concat());
    assert_eq!(code, 0, "{output}");
    output
}

#[track_caller]
fn has_the_work(mine: &TempDir) {
    assert_eq!(read(mine, CHECK).matches("crate::aid::apply(cx, f, a)").count(), 1);
    assert_eq!(read(mine, LIB).matches("mod aid;").count(), 1);
    says(&read(mine, "stage1-implication/src/aid.rs"), "my helper");
    says(&read(mine, PROOF), "my proof");
}

fn everything(dir: &TempDir) -> BTreeMap<String, Vec<u8>> {
    let read = |file: String| (file.clone(), fs::read(dir.path().join(file)).unwrap());
    walk(dir.path(), "").into_iter().map(read).collect()
}

fn backup(mine: &TempDir, n: usize, file: &str) -> String {
    read(mine, &format!(".homework/backups/update-{n}/{file}"))
}

/// Changes a stub, as the next release of the course might.
fn mend(new: &TempDir, file: &str, old: &str, with: &str) {
    edit(new, file, old, with);
    edit(new, &original(file), old, with);
}

#[test]
fn a_stage_is_added_and_the_work_stays() {
    let (mine, new) = (student(), week2());
    let before = [CHECK, UNDONE].map(|file| read(&mine, file));
    let output = update(&new, &mine, &[]);
    says(&output, "Added stage2-connectives.");
    says(&output, "still blank: term-syntax, print-terms, checking.");
    has_the_work(&mine);
    assert_eq!([CHECK, UNDONE].map(|file| read(&mine, file)), before);
    // It is now a blank handout of two stages, but for the work.
    let (after, mut blank) = (everything(&mine), everything(&handout(&["--through", "2"])));
    blank.retain(|file, contents| after.get(file) != Some(contents));
    assert_eq!(Vec::from_iter(blank.keys()), ["README.md", INVENTORY, PROOF, CHECK, LIB]);

    let again = update(&new, &mine, &[]);
    assert!(everything(&mine) == after && !again.contains("kept in"), "{again}");
    assert!(!homework(mine.path(), &["reset", "checking"]).1.contains("error"));
    has_the_work(&mine);
}

#[test]
fn a_student_who_fell_behind_takes_the_solved_stages() {
    let (mine, new) = (student(), week2());
    update(&new, &mine, &[]);
    let work = read(&mine, CHECK);
    append(&mine, "proofs/stage2/prove-cases.proust", "; ahead\n");
    says(
        &update(&new, &mine, &["--take-solved"]),
        &format!("in place of yours:\n  {PROOF}\n  {CHECK}\n"),
    );
    assert_eq!(backup(&mine, 2, CHECK), work);
    // The next week's update takes nothing back.
    update(&handout(&["--through", "3"]), &mine, &[]);
    for file in [CHECK, GRAMMAR, PROOF, UNDONE] {
        assert_eq!(read(&mine, file), read(&new, file));
    }
    says(&read(&mine, "proofs/stage2/prove-cases.proust"), "; ahead");
}

#[test]
fn a_changed_stub_is_merged_with_the_answer() {
    for new in [handout(&["--through", "1"]), week2()] {
        let mine = student();
        write(&mine, CHECK, read(&mine, CHECK).replace('\n', "\r\n"));
        mend(&new, CHECK, "// →E: if", "// →E, reworded: if");
        mend(&new, CHECK, "cannot_infer(term)", "cannot_infer(&term)");
        says(&update(&new, &mine, &[]), &format!("the course's changes:\n  {CHECK}\n"));
        has_the_work(&mine);
        for phrase in ["reworded", "cannot_infer(&term)", &blank("checking")] {
            says(&read(&mine, CHECK), phrase);
        }
        assert!(!backup(&mine, 1, CHECK).contains("reworded"));
    }
}

#[test]
fn after_a_clash_the_file_is_as_the_student_had_it() {
    let (mine, new) = (student(), handout(&["--through", "1"]));
    edit(&mine, CHECK, "cannot_infer(term)", "cannot_infer(mine)");
    mend(&new, CHECK, "cannot_infer(term)", "cannot_infer(&term)");
    let work = read(&mine, CHECK);
    says(&update(&new, &mine, &[]), "changed the same lines");
    assert_eq!(read(&mine, CHECK), work);
    assert_eq!(read(&mine, &original(CHECK)), read(&new, CHECK));
}

#[test]
fn given_files_are_refreshed_and_other_files_are_left() {
    let (mine, new) = (student(), week2());
    append(&mine, TEST, "// my test\n");
    append(&mine, ".gitignore", "my-editor/\n");
    write(&mine, "homework/notes.md", "my notes");
    append(&new, TEST, "// mended\n");
    append(&new, LIB, "// mended\n");
    says(&update(&new, &mine, &[]), &format!("which you had changed:\n  {TEST}\n"));
    has_the_work(&mine);
    says(&read(&mine, LIB), "// mended");
    assert_eq!(read(&mine, TEST), read(&new, TEST));
    says(&backup(&mine, 1, TEST), "my test");
    says(&read(&mine, ".gitignore"), "my-editor/");
    assert_eq!(read(&mine, "homework/notes.md"), "my notes");
}

#[test]
fn what_the_new_handout_lacks_is_removed() {
    let (mine, new) = (student(), week2());
    fs::remove_file(new.path().join(TEST)).unwrap();
    says(&update(&new, &mine, &[]), "Removed 1 outdated file.");
    assert!(!mine.path().join(TEST).exists() && backup(&mine, 1, TEST).contains("#[test]"));
}

#[test]
fn a_handout_of_the_first_release_has_no_inventory_and_whole_grammars() {
    let mine = student();
    fs::remove_file(mine.path().join(INVENTORY)).unwrap();
    let whole = format!("grammar;\n\n{}", read(&mine, GRAMMAR));
    write(&mine, &original(GRAMMAR), &whole);
    let answered = whole.replace(&blank("term-syntax"), "mine");
    write(&mine, GRAMMAR, &answered);
    append(&mine, LIB, "mod outdated;\n");
    let outdated = ["homework/src/bin/outdated.rs", "stage1-implication/src/commands/mod.rs"];
    for file in outdated.iter().chain(&["stage1-implication/src/outdated.rs", "homework/notes.md"])
    {
        write(&mine, file, "");
    }
    update(&week2(), &mine, &[]);
    has_the_work(&mine);
    assert_eq!(read(&mine, GRAMMAR), answered);
    assert!(
        !read(&mine, LIB).contains("outdated") && mine.path().join("homework/notes.md").exists()
    );
    assert!(outdated.iter().all(|file| !mine.path().join(file).exists()));
}

/// The repository as it was at `commit`.
fn release(commit: &str) -> TempDir {
    let (dir, mut git) = (TempDir::new().unwrap(), Command::new("git"));
    git.args(["archive", "--format=zip", commit]);
    git.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."));
    let archive = std::io::Cursor::new(git.output().unwrap().stdout);
    zip::ZipArchive::new(archive).expect("run git fetch --unshallow").extract(&dir).unwrap();
    dir
}

#[test]
#[ignore = "compiles the stages, and needs git's history"]
fn the_second_release_keeps_its_answers_and_their_points() {
    let release = release("34428b7");
    let [mine, solved] = ["0", "7"].map(|solved| {
        let (dir, mut cargo) = (TempDir::new().unwrap(), cargo(release.path()));
        cargo.args(["homework", "handout", text(&dir), "--through=7", "--solved-through", solved]);
        let target = concat!(env!("CARGO_TARGET_TMPDIR"), "/34428b7");
        let (code, output) = output(cargo.env("CARGO_TARGET_DIR", target));
        assert_eq!(code, 0, "{output}");
        dir
    });
    let originals = walk(mine.path(), "homework/originals");
    for file in originals.iter().map(|it| &it["homework/originals/".len()..it.len() - ".txt".len()])
    {
        write(&mine, file, read(&solved, file));
    }
    // That release did not ask for tactics, nor for its comments to be kept.
    let term = "(theorem keep-the-middle (∀ (A B C : Type) -> A -> B -> C -> B) (exact (λ A B C a b c => b)))";
    write(&mine, "proofs/stage7/prove-keep-the-middle.proust", term);
    let before = instructor(&["grade", text(&mine), "--only", "prove-keep-the-middle"]).1;
    says(&before, ": 1 of 1 points");
    says(&before, "need not use tactics");
    let exercises: Vec<serde_json::Value> =
        serde_json::from_str(&homework(mine.path(), &["list", "--json"]).1).unwrap();
    let points: u64 = exercises.iter().map(|it| it["points"].as_u64().unwrap()).sum();

    let report = update(&handout(&["--through", "7"]), &mine, &[]);
    assert!(!report.contains("you had changed") && !report.contains("same lines"), "{report}");
    assert!(!mine.path().join("stage4-dependent/src/runs.rs").exists());
    let check = output(cargo(mine.path()).args(["homework", "check"])).1;
    says(&check, &format!(" exercises done, {points} of"));
    assert!(!check.contains("warning"), "{check}");
    let graded = instructor(&["grade", text(&mine), "--stage", "1,2,3,4,5,6,7"]).1;
    says(&graded, &format!(": {points} of "));
}

#[test]
#[ignore = "compiles the stages, and needs git's history"]
fn the_first_release_keeps_its_answers_and_their_points() {
    let (release, mine) = (release("3d839ea"), TempDir::new().unwrap());
    // Its handout was its `exercises/`, with the support crates inside.
    for file in [walk(release.path(), "exercises"), walk(release.path(), "support")].concat() {
        let text = read(&release, &file).replace("\"../support/", "\"support/");
        write(&mine, file.trim_start_matches("exercises/"), text);
    }
    let originals = walk(mine.path(), "homework/originals");
    let answers = originals
        .iter()
        .filter_map(|it| it.strip_prefix("homework/originals/")?.strip_suffix(".txt"));
    let answers: Vec<_> = answers.filter(|file| file.starts_with("stage")).collect();
    answers.iter().for_each(|file| write(&mine, file, read(&release, file)));

    update(&handout(&["--solved-through", "2"]), &mine, &[]);
    for file in answers.iter().filter(|file| file.ends_with(".lalrpop")) {
        assert_eq!(read(&mine, file), read(&release, file));
    }
    let exercises: Vec<serde_json::Value> =
        serde_json::from_str(&homework(mine.path(), &["list", "--json"]).1).unwrap();
    let code = exercises.iter().filter(|it| it["kind"] == "code");
    let points: u64 = code.clone().map(|it| it["points"].as_u64().unwrap()).sum();
    let check = homework(mine.path(), &["check"]).1;
    says(&check, &format!("{} of {} exercises done, {points} of", code.count(), exercises.len()));
    assert!(!check.contains("warning"), "{check}");
    says(&instructor(&["grade", text(&mine)]).1, &format!(": {points} of "));
}

#[test]
fn an_update_that_stops_anywhere_is_finished_by_the_next() {
    let new = week2();
    mend(&new, CHECK, "cannot_infer(term)", "cannot_infer(&term)");
    let whole = student();
    update(&new, &whole, &[]);
    let stops = ["Cargo.toml", CHECK, &original(CHECK), CATALOGUE, INVENTORY];
    for (folder, name) in stops.map(|file| file.rsplit_once('/').unwrap_or((".", file))) {
        let mine = student();
        // A file is drafted under this name, so a folder there stops the update.
        let obstacle = mine.path().join(folder).join(format!(".{name}.new"));
        fs::create_dir(&obstacle).unwrap();
        let (code, output) = homework(new.path(), &["update", text(&mine)]);
        assert!(code == 2 && output.contains("nothing is lost"), "{output}");
        has_the_work(&mine);
        fs::remove_dir(obstacle).unwrap();
        update(&new, &mine, &[]);
        assert!(everything(&mine) == everything(&whole), "after a stop at {name}");
    }
}

#[test]
fn work_that_is_done_between_two_tries_stays() {
    let (mine, new) = (student(), week2());
    let obstacle = mine.path().join("stage1-implication/src/.check.rs.new");
    fs::create_dir(&obstacle).unwrap();
    assert_eq!(homework(new.path(), &["update", text(&mine), "--take-solved"]).0, 2);
    fs::remove_dir(obstacle).unwrap();
    append(&mine, CHECK, "// later\n");
    update(&new, &mine, &[]);
    says(&read(&mine, CHECK), "// later");
}

#[test]
fn the_wrong_folder_is_left_alone() {
    let (mine, new, empty) = (student(), week2(), TempDir::new().unwrap());
    let (before, quiz) = (everything(&new), handout(&["--only", "and-elim"]));
    for (from, to, message) in [
        (&quiz, &new, "is a quiz"),
        (&new, &quiz, "is a quiz"),
        (&mine, &new, "has 2 stages and this handout only 1"),
        (&new, &new, "that is this folder"),
        (&new, &empty, "Name the folder of your earlier handout"),
    ] {
        let (code, output) = homework(from.path(), &["update", text(to)]);
        assert_eq!(code, 2);
        says(&output, message);
    }
    assert!(everything(&new) == before && everything(&empty).is_empty());
}
