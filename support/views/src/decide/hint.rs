//! `:hint`: a next step for a propositional goal, or word that there is none.

use proust_base::{Form, Goal, Result, Session, Term, Verb, deep};
use proust_semantics::{Budget, Formulas, Model, Sequent, Verdict};

use super::question::{Question, axioms};
use super::{countermodel, layout, tactic};
use crate::next_goal;

/// Advice on the goal with this number. With no number, on a goal that is a dead end if there is
/// one, since work on the others would be undone; or else on the [next](next_goal). Once
/// tactics have worked on the task, the advice is a tactic if one will do.
pub fn hint(
    session: &Session,
    number: Option<u64>,
    budget: &Budget,
) -> std::result::Result<String, String> {
    let goals =
        session.clone().goals().map_err(|_| "the task could not be checked within the limits")?;
    let numbers: Vec<_> = goals.iter().map(|goal| goal.number.to_string()).collect();
    let mut wanted: Vec<_> =
        goals.iter().filter(|goal| number.is_none_or(|n| n == u64::from(goal.number))).collect();
    let next = next_goal(session, &goals).map(|goal| goal.number);
    wanted.sort_by_key(|goal| Some(goal.number) != next);
    let Some(&first) = wanted.first() else {
        return Err(match number {
            _ if session.stage().number() == 1 => {
                "hints are for tasks, which arrive in stage 3".into()
            }
            _ if session.stage().number() == 2 => {
                "hints are for tasks, which arrive in stage 3; try :decide FORMULA".into()
            }
            _ if session.context().history().is_empty() => {
                "there is no task to give a hint for; start one with (set-task! '(A -> A))".into()
            }
            Some(n) if !goals.is_empty() => {
                format!("there is no goal {n}; the open goals are {}", numbers.join(", "))
            }
            _ => "no goal is open: the task is finished".into(),
        });
    };
    let adviser = Adviser { session, budget };
    let advice = adviser.advise(first);
    let dead_end =
        |&goal| Some((goal, adviser.advise(goal))).filter(|(_, advice)| advice.is_dead_end());
    let elsewhere = if advice.is_dead_end() { None } else { wanted[1..].iter().find_map(dead_end) };
    let (goal, advice) = elsewhere.unwrap_or((first, advice));
    let number = goal.number;
    if session.context().has_agenda()
        && let Some(text) = advice.as_tactic(session, goal)
    {
        return Ok(text);
    }
    match advice {
        Advice::Step(_) if goals.iter().any(|other| has_hole(&other.ty, number)) => {
            Ok(format!("No hint for goal {number}: what fills it decides what other goals say."))
        }
        Advice::Step(term) => {
            let command = layout::lay_out(&format!("(refine {number} {term})"), 0);
            match session.clone().run_text(&command).pop() {
                Some(Err(error)) => {
                    Err(format!("no hint: the step that was found fails: {}", error.headline))
                }
                _ => Ok(command),
            }
        }
        Advice::DeadEnd(formulas, sequent, model) => Ok(format!(
            "Goal {number} is a dead end: no term can fill it.\n{}\n\n{}",
            countermodel::explain(&formulas, &sequent, &model),
            adviser.way_back()
        )),
        Advice::BeyondLogic => Ok(format!(
            "No hint for goal {number}: hints know only ->, ∧, ∨ and ⊥, and those alone do not prove it."
        )),
        Advice::Unknown => {
            Ok(format!("No hint for goal {number}: the search ran out of time or room."))
        }
    }
}

/// A tactic for the next goal, for one who has been given a [`hint`] in the form of a term.
pub fn tactic_hint(session: &Session, budget: &Budget) -> Option<String> {
    if session.stage().number() < Verb::By.stage() || session.context().has_agenda() {
        return None;
    }
    let goals = session.clone().goals().ok()?;
    let goal = next_goal(session, &goals)?;
    Adviser { session, budget }.advise(goal).as_tactic(session, goal)
}

fn has_hole(term: &Term, number: u32) -> bool {
    matches!(term.form(), Form::Hole(Some(n)) if *n == number)
        || term.parts().any(|part| part.has_hole() && deep(|| has_hole(part, number)))
}

enum Advice {
    Step(String),
    DeadEnd(Box<Formulas>, Sequent, Model),
    /// No propositional proof, but the goal or its context is not all propositional.
    BeyondLogic,
    Unknown,
}

impl Advice {
    fn as_tactic(&self, session: &Session, goal: &Goal) -> Option<String> {
        match self {
            Advice::Step(term) => tactic::for_step(session, goal, term),
            Advice::DeadEnd(..) => None,
            Advice::BeyondLogic | Advice::Unknown => {
                let tactics = tactic::by_shape(session, goal);
                let (first, others) = tactics.split_first()?;
                let others: String = others.iter().map(|it| format!(", or {it}")).collect();
                Some(format!("{first}  ; a guess from the shape of the goal{others}"))
            }
        }
    }

    fn is_dead_end(&self) -> bool {
        matches!(self, Advice::DeadEnd(..))
    }
}

struct Adviser<'s> {
    session: &'s Session,
    budget: &'s Budget,
}

impl Adviser<'_> {
    /// Turns to the axioms only for a goal that has no proof without them.
    fn advise(&self, goal: &Goal) -> Advice {
        let axioms = axioms(self.session);
        match self.advise_with(goal, &[]) {
            Ok(Advice::DeadEnd(..) | Advice::BeyondLogic) if !axioms.is_empty() => {
                self.advise_with(goal, &axioms)
            }
            advice => advice,
        }
        .unwrap_or(Advice::Unknown)
    }

    fn advise_with(&self, goal: &Goal, axioms: &[(Term, &Term)]) -> Result<Advice> {
        let Question { translator, sequent, taken } = Question::new(self.session, goal, axioms)?;
        Ok(match proust_semantics::hint(&translator.formulas, &sequent, &taken, self.budget) {
            Verdict::Provable(step) => Advice::Step(step),
            Verdict::Unprovable { model, .. } if translator.is_exact => {
                Advice::DeadEnd(Box::new(translator.formulas), sequent, model)
            }
            Verdict::Unprovable { .. } => Advice::BeyondLogic,
            Verdict::Unknown => Advice::Unknown,
        })
    }

    /// How to get back to a task without a dead end.
    fn way_back(&self) -> String {
        let history = self.session.context().history();
        let is_alive = |task: &_| {
            let goals = self.session.context().clone().check_task(task).unwrap_or_default();
            !goals.iter().any(|goal| self.advise(goal).is_dead_end())
        };
        // A dead end is never left by refining, so the states without one come first.
        match history.partition_point(is_alive) {
            0 => {
                let mut bare = history[0].clone();
                if let Some((_, statement)) = bare.term.as_annotation() {
                    bare.term =
                        Term::new(Form::Ann(Term::new(Form::Hole(Some(0))), statement.clone()));
                }
                if is_alive(&bare) {
                    "The wrong turn is in the term given to set-task!. Set the task again from its statement alone.".into()
                } else {
                    "No (undo) will help: the task's statement itself has no proof.".into()
                }
            }
            alive => match history.len() - alive {
                0 | 1 => "To take back the wrong turn, (undo) once.".into(),
                n => format!("To take back the wrong turn, (undo) {n} times."),
            },
        }
    }
}
