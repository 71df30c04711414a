//! A further stage, as a term project would start. It adds one command and one tactic to stage 7.

use proust_base::{
    Argument, Command, Context, Form, Goal, Help, Language, Outcome, Proposal, Result, Rules, Term,
};
use stage7_tactics::Tactics;

const COMMANDS: &[Help] = &[Help::new("(conjecture name T)", "state T, to be proved later")];
const TACTICS: &[Help] = &[Help::new("(both e)", "prove both sides of an ∧ with e")];

pub struct Further;

impl Language for Further {
    const RULES: Rules = Rules {
        number: 8,
        run,
        commands: Tactics::RULES.commands.and(COMMANDS),
        run_tactic,
        tactics: Tactics::RULES.tactics.and(TACTICS),
        ..Tactics::RULES
    };
}

fn run(cx: &mut Context, command: &Command) -> Result<Outcome> {
    match command.name() {
        // The same as (def name (? : T)).
        Some("conjecture") => {
            let [name, statement] = command.arguments()?;
            let name = cx.read_new_name(name)?;
            let statement = cx.read_type_with(statement, &[])?;
            let proof = Term::new(Form::Ann(Term::new(Form::Hole(Some(0))), statement.clone()));
            cx.infer(&proof)?;
            cx.add_definition(name, &statement, Some(&proof));
            Ok(cx.outcome(cx.show(&format!("{name} :"), &statement)?))
        }
        _ => (Tactics::RULES.run)(cx, command),
    }
}

fn run_tactic(
    cx: &mut Context,
    goal: &Goal,
    name: &str,
    arguments: &[Argument],
) -> Result<Option<Proposal>> {
    match (name, arguments) {
        // The checker sees to it that this proves the goal.
        ("both", [e]) => {
            let e = cx.read_term_at(*e, goal)?;
            Ok(Some(Term::new(Form::AndIntro(e.clone(), e)).into()))
        }
        _ => (Tactics::RULES.run_tactic)(cx, goal, name, arguments),
    }
}
