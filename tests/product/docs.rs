//! The examples in the docs. A `proust` block is run; an `output` block after it is what it prints.

use std::path::{Path, PathBuf};

use proust_base::{Constant, Help, Keyword, Session, Stage};
use proust_kernel::Ledger;

use crate::common::{files_in, root, stages};

const STAGES: [&dyn Stage; 8] = [
    &stage1_implication::Implication,
    &stage2_connectives::Connectives,
    &stage3_holes::Holes,
    &stage4_dependent::Dependent,
    &stage5_inductive::Inductive,
    &stage6_data::Data,
    &stage7_tactics::Tactics,
    &stage8_patterns::Patterns,
];

/// Each page, with the stage of its blocks unless they say `stage=N`.
fn pages() -> Vec<(PathBuf, usize)> {
    let others = ["README.md", "support/kernel/README.md"].map(|page| root().join(page));
    let manual = files_in(&root().join("docs"), "md").into_iter().chain(others);
    let lectures = stages().map(|(stage, folder)| (folder.join("README.md"), stage.into()));
    manual.map(|page| (page, 5)).chain(lectures).filter(|(page, _)| page.exists()).collect()
}

/// The label and contents of each fenced block.
fn blocks(text: &str) -> Vec<(&str, &str)> {
    text.split("\n```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap_or((block, "")))
        .collect()
}

fn check_page(page: &Path, default_stage: usize) {
    let text = std::fs::read_to_string(page).unwrap();
    let session = |stage| Session::new(stage).checked_by(Ledger::default());
    let (blocks, mut sessions) = (blocks(&text), STAGES.map(session));
    for (index, (label, input)) in blocks.iter().enumerate() {
        let Some(option) = label.strip_prefix("proust") else { continue };
        let stage = option.strip_prefix(" stage=").map_or(default_stage, |n| n.parse().unwrap());
        let results = sessions[stage - 1].run_text(input);
        let printed = results.iter().map(|result| match result {
            Ok(outcome) => outcome.output.clone(),
            Err(diagnostic) => format!("error: {diagnostic}"),
        });
        let printed = printed.filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n");
        match blocks.get(index + 1) {
            Some(("output", expected)) => {
                assert_eq!(printed, *expected, "{}:\n{input}", page.display())
            }
            _ => assert!(
                results.iter().all(Result::is_ok),
                "{}:\n{input}\n{printed}",
                page.display()
            ),
        }
    }
}

#[test]
fn examples_print_what_the_docs_say() {
    for (page, stage) in pages() {
        check_page(&page, stage);
    }
}

#[test]
fn links_lead_somewhere() {
    for (page, _) in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        let prose: String =
            text.split("```").step_by(2).flat_map(|part| part.split('`').step_by(2)).collect();
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains("://")) {
            assert!(
                page.with_file_name(target).exists() || target.is_empty(),
                "{}: {target}",
                page.display()
            );
        }
    }
}

#[test]
fn every_word_has_a_rule_and_an_example_that_checks_from_its_stage_on() {
    for stage in STAGES {
        for help in Help::reference(stage).into_iter().flat_map(|(_, entries)| entries) {
            let (name, example) = (help.name(), help.example());
            assert!(help.rule().ends_with('.'), "{name} has no rule");
            let is_unwritten = ["variable", "application", "hole", "numeral"].contains(&name);
            assert!(is_unwritten || example.contains(name), "{name} is not in its example");
            let results =
                Session::new(stage).checked_by(Ledger::default()).strict().run_text(example);
            assert!(
                !results.is_empty() && results.iter().all(Result::is_ok),
                "{name}: {results:?}"
            );
        }
    }
    let keywords = Keyword::ALL.iter().flat_map(|it| it.spellings()).copied();
    for word in keywords.chain(Constant::ALL.iter().map(|it| it.text())).chain(["?", "7"]) {
        assert!(Help::about(STAGES[4], word).is_some(), "{word}");
    }
}
