//! What one stage accepts, the later ones accept with the same output.

use proust_base::Stage;

use crate::case::{Case, annotated, for_all};
use crate::holes::Scissors;
use crate::oracle::{STAGES, checked};

const ELECTIVES: &[&dyn Stage] =
    &[&stage6_data::Data, &stage7_tactics::Tactics, &stage8_patterns::Patterns];

/// Runs each command that the case's stage has.
pub fn use_every_command(case: &mut Case) {
    let proof = case.proof();
    let proof = case.respell(&proof);
    let (term, statement) = proof.as_annotation().unwrap();
    let (whole, ty) = (case.text(&proof), case.text(statement));
    let mut commands = vec![format!("(check-proof {whole})"), format!("(check-one {whole})")];
    if case.stage >= 2 {
        commands.extend([format!("(axiom given {ty})"), format!("(check-proof (given : {ty}))")]);
    }
    if case.stage >= 3 {
        let (outline, cuts) = Scissors::cut(case, term, Vec::new());
        let outline = case.text(&annotated(&outline, statement));
        commands.extend([format!("(check-proof {outline})"), format!("(set-task! {outline})")]);
        for (number, cut) in cuts.iter().enumerate() {
            let refine = format!("(refine {number} {})", case.text(&cut.term));
            commands.extend([refine.clone(), "(undo)".into(), "(print-goal)".into(), refine]);
        }
        commands.push("(print-task)".into());
    }
    if case.stage >= 4 {
        let rest = ["(qed done)", "(reduce-one done)", "(equiv? done given)", "(clear-defs)"];
        commands.push(format!("(def again {whole})"));
        commands.push(format!("(equiv? again {whole})"));
        commands.extend(rest.map(String::from));
    }
    for command in commands {
        case.accept(command);
    }
}

#[test]
fn later_stages_print_the_same() {
    for_all(&[1, 2, 3, 4, 5], 12, |case| {
        use_every_command(case);
        let script = case.script.join("\n");
        let outputs = |stage| -> Vec<_> {
            let answers = checked(stage).run_text(&script).into_iter();
            answers.map(|it| it.map(|it| (it.output, it.kernel)).expect("accepted")).collect()
        };
        let (own, later) = STAGES[usize::from(case.stage) - 1..].split_first().unwrap();
        let expected = outputs(*own);
        for stage in later.iter().chain(ELECTIVES) {
            assert_eq!(outputs(*stage), expected, "at stage {}", stage.number());
        }
    });
}
