//! Has Coq and Agda check what is exported. These need `coqc` and `agda`, so they run only when
//! asked for: `cargo test --test product export::judges -- --ignored`.

mod generated;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::exported;
use crate::common::{check_json, files_in, proust, root, stages};

/// One way to run Coq or Agda.
struct Judge {
    target: &'static str,
    file: &'static str,
    command: &'static [&'static str],
}

const PLAIN_COQ: Judge = Judge { target: "coq", file: "Proofs.v", command: &["coqc"] };
const COQ: Judge = Judge { command: &["coqc", "-type-in-type"], ..PLAIN_COQ };
const AGDA: Judge = Judge {
    target: "agda",
    file: "Proofs.agda",
    command: &["agda", "--no-libraries", "--type-in-type"],
};
const LENIENT_AGDA: Judge =
    Judge { command: &["agda", "--no-libraries", "--allow-unsolved-metas"], ..AGDA };

impl Judge {
    /// Checks text in the judge's own language, and gives its complaint if it has one.
    fn check(&self, text: &str) -> Result<(), String> {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(self.file), text).unwrap();
        let mut command = Command::new(self.command[0]);
        command.args(&self.command[1..]).arg(self.file).current_dir(&folder);
        let output = command.env("LC_ALL", "C.UTF-8").output().expect("install Coq and Agda");
        let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        if output.status.success() { Ok(()) } else { Err(said) }
    }

    fn check_export(&self, text: &str) -> Result<(), String> {
        self.check(&exported(self.target, text))
    }

    fn accepts(&self, what: &str, text: &str) {
        if let Err(complaint) = self.check_export(text) {
            panic!("{:?} refuses {what}:\n{complaint}", self.command);
        }
    }
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}

/// Both judges accept each file. Agda may overlook holes only where Proust finds some.
fn both_accept(files: &[PathBuf]) {
    assert!(!files.is_empty());
    for path in files {
        let text = read(path);
        let is_open = proust(&["check", "-"], &text).exit == Some(3);
        for judge in [COQ, if is_open { LENIENT_AGDA } else { AGDA }] {
            judge.accepts(&path.display().to_string(), &text);
        }
    }
}

#[test]
#[ignore = "needs Coq and Agda"]
fn both_accept_every_example() {
    for (_, folder) in stages() {
        both_accept(&files_in(&folder.join("examples"), "proust"));
    }
}

#[test]
#[ignore = "needs Coq and Agda"]
fn both_accept_every_model_answer() {
    let handout = tempfile::tempdir().unwrap();
    let mut solve = Command::new(env!("CARGO"));
    let last = stages().count().to_string();
    solve
        .args(["homework", "handout", "--through", &last, "--solved-through", &last])
        .arg(handout.path());
    assert!(solve.current_dir(root()).status().unwrap().success());
    for (stage, _) in stages() {
        both_accept(&files_in(&handout.path().join(format!("proofs/stage{stage}")), "proust"));
    }
    let examples = files_in(&root().join("electives/stage8-patterns/examples"), "proust");
    for file in files_in(&handout.path().join("proofs/stage8"), "proust").iter().chain(&examples) {
        PLAIN_COQ.accepts(&file.display().to_string(), &read(file));
    }
}

#[test]
#[ignore = "needs Coq and Agda"]
fn both_accept_awkward_forms_names_and_holes() {
    both_accept(&files_in(&root().join("tests/product/export"), "proust"));
}

#[test]
#[ignore = "needs Coq and Agda"]
fn both_accept_every_character_in_a_name() {
    let ends_of_blocks = "ぁゔァヺ一龥가힣".chars();
    let blocks = ('!'..='\u{52f}').chain('\u{1e00}'..='\u{2300}').chain('𝒜'..='𝕫');
    let is_token = |c: &char| !c.is_whitespace() && !c.is_control() && !"()[]{};:'`".contains(*c);
    let characters: Vec<_> = blocks.chain(ends_of_blocks).filter(is_token).collect();
    let bind = |c: &char| format!("[{c}a{c} 0]");
    let define = |(number, chunk): (usize, &[char])| {
        format!("(def d{number} (let ({}) 0))\n", chunk.iter().map(bind).collect::<String>())
    };
    let text: String = characters.chunks(20).enumerate().map(define).collect();
    COQ.accepts("a name", &text);
    AGDA.accepts("a name", &text);
}

#[test]
#[ignore = "needs Coq and Agda"]
fn plain_coq_accepts_every_proof_by_tactics() {
    for (name, text) in crate::tactics::model_answers() {
        PLAIN_COQ.accepts(&name, &text);
    }
}

#[test]
#[ignore = "needs Coq and Agda"]
fn plain_coq_accepts_arithmetic_and_declared_types() {
    for file in [
        "benches/compare/semiring.proust",
        "stage5-inductive/examples/naturals.proust",
        "tests/product/export/data.proust",
    ] {
        PLAIN_COQ.accepts(file, &read(file));
    }
}

#[test]
#[ignore = "needs Coq and Agda"]
fn plain_coq_accepts_every_way_to_be_predicative() {
    let text = read("tests/product/export/levels.proust");
    for record in check_json(5, &text).records() {
        assert_eq!(record["kernel"], "predicative", "{record}");
    }
    PLAIN_COQ.accepts("levels.proust", &text);
}

#[test]
#[ignore = "needs Coq and Agda"]
fn coq_needs_polymorphism_for_two_proofs_that_order_two_levels_differently() {
    let clash = "(def U Type) (def V Type) (def u (U : V)) (def v (V : U))";
    let text = exported("coq", &format!("{}\n{clash}", read("tests/product/export/data.proust")));
    assert!(PLAIN_COQ.check(&text).unwrap_err().contains("universe inconsistency"));
    assert_eq!(PLAIN_COQ.check(&format!("Set Universe Polymorphism.\n{text}")), Ok(()));
}

#[test]
#[ignore = "needs Coq and Agda"]
fn coq_keeps_the_type_of_an_open_definition_where_it_can() {
    let text = exported("coq", "(def a (nat-ind (λ n => (n = n)) (eq-refl 0) ? ?))");
    assert_eq!(PLAIN_COQ.check(&format!("{text}Check (a : @eq nat unknown unknown).")), Ok(()));
}

#[test]
#[ignore = "needs Coq and Agda"]
fn plain_coq_refuses_what_needs_type_in_type() {
    for file in
        ["tests/product/export/paradox.proust", "stage4-dependent/examples/church-booleans.proust"]
    {
        let complaint = PLAIN_COQ.check_export(&read(file)).expect_err(file);
        assert!(complaint.contains("universe inconsistency"), "{complaint}");
    }
}

#[test]
#[ignore = "needs Coq and Agda"]
fn both_refuse_a_statement_that_was_changed_after_the_export() {
    for judge in [COQ, AGDA] {
        let text = exported(judge.target, "(def fact ((eq-refl (S 41)) : ((S 41) = 42)))");
        assert_eq!(judge.check(&text), Ok(()));
        assert!(judge.check(&text.replace("42", "43")).is_err());
    }
}

#[test]
#[ignore = "needs Coq and Agda"]
fn agda_shows_holes_as_its_own() {
    let complaint = AGDA.check_export("(def a (S ?))").unwrap_err();
    assert!(complaint.contains("Unsolved interaction metas"), "{complaint}");
}

#[test]
#[ignore = "needs Coq and Agda"]
fn agda_takes_any_module_name_and_needs_no_other_flag() {
    for file in ["Nat.agda", "my-proofs.agda", "week_two.agda", "4-paradox.agda", "Part1.agda"] {
        let judge = Judge { file, command: &["agda", "--no-libraries"], ..AGDA };
        judge.accepts(file, "(def big (Type : Type)) (clear-defs) (def small 0)");
    }
}
