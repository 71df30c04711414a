//! What proof search has to show: a proof or a countermodel, and hints. The caller's [`Budget`] holds
//! the clock.

mod countermodel;
mod hint;
mod layout;
mod question;
mod svg;
mod tactic;
mod translate;

use proust_base::{ErrorKind, Session, Source, Term};
pub use proust_semantics::Budget;
use proust_semantics::{Formulas, Model, Sequent, Verdict};
use serde::Serialize;

pub use hint::{hint, tactic_hint};
pub use question::dead_end;
use translate::Translator;

/// A verdict on a formula, whose evidence has been checked.
pub struct Answer {
    formulas: Formulas,
    sequent: Sequent,
    verdict: Verdict,
    /// The proof beside its statement, exactly as stage 2 read them.
    checked: String,
}

/// Whether `claim`, which is `(proof : statement)`, proves `formula` within the session's limits.
/// An error says why it does not prove it at all.
pub fn proves(mut session: Session, formula: &Source, claim: &Source) -> Result<bool, String> {
    let (asked, (_, proved)) = match (session.read_statement(formula), session.infer(claim)) {
        (Ok(asked), Ok(inferred)) => (asked, inferred),
        (Err(error), _) | (_, Err(error)) if error.kind == ErrorKind::Limit => return Ok(false),
        (Err(error), _) | (_, Err(error)) => return Err(error.headline),
    };
    // Comparing the terms themselves would write out every ↔.
    let mut translator = Translator::new(session.context(), session.context().scope());
    match (translator.formula(&asked), translator.formula(&proved)) {
        (Ok(asked), Ok(proved)) if asked == proved => Ok(true),
        (Ok(_), Ok(_)) => Err("it proves another formula".into()),
        _ => Ok(false),
    }
}

impl Answer {
    /// Decides a `formula` that a `session` of stage 2 has read. A proof counts once `verify`, which
    /// is to ask [`proves`], has taken its text: on one line, unless it is to be `laid_out`.
    pub fn find(
        session: &Session,
        formula: &Term,
        budget: &Budget,
        laid_out: bool,
        verify: impl FnOnce(&str) -> Result<bool, String>,
    ) -> Result<Answer, String> {
        let mut translator = Translator::new(session.context(), session.context().scope());
        let too_large = |_| "this formula is too large; ask about a smaller one";
        let goal = translator.formula(formula).map_err(too_large)?;
        let sequent = Sequent { hypotheses: Vec::new(), goal };
        let mut verdict = proust_semantics::decide(&translator.formulas, &sequent, budget);
        let mut checked = String::new();
        if let Verdict::Provable(proof) = &verdict {
            checked = format!("({proof} : {})", translator.formulas.show(goal));
            if laid_out {
                checked = layout::lay_out(&checked, 2);
            }
            if !verify(&checked)? {
                verdict = Verdict::Unknown;
            }
        }
        Ok(Answer { formulas: translator.formulas, sequent, verdict, checked })
    }

    /// A file with the proof, or the countermodel with its reasons.
    pub fn text(&self) -> String {
        match &self.verdict {
            Verdict::Provable(_) => format!(
                "; Provable. Stage 2 has checked this proof.\n(check-proof\n  {})",
                self.checked
            ),
            Verdict::Unprovable { model, classical } => {
                format!(
                    "{}\n{}",
                    countermodel::headline(*classical),
                    countermodel::explain(&self.formulas, &self.sequent, model)
                )
            }
            Verdict::Unknown => "Unknown: the search ran out of time or room. \
                `proust decide --timeout SECONDS` gives it more time."
                .into(),
        }
    }

    /// The countermodel as an SVG picture. Any other answer is set as text.
    pub fn svg(&self) -> String {
        match &self.verdict {
            Verdict::Unprovable { model, classical } => {
                countermodel::picture(&self.formulas, self.sequent.goal, model, *classical)
            }
            _ => svg::text(&self.text()),
        }
    }

    /// Whether the search or the check ran out of time or room.
    pub fn is_unknown(&self) -> bool {
        self.verdict == Verdict::Unknown
    }

    /// The record of `proust decide --json`.
    pub fn record(&self) -> impl Serialize {
        #[derive(Serialize)]
        #[serde(tag = "verdict", rename_all = "lowercase")]
        enum Json<'a> {
            Provable { proof: &'a str },
            Unprovable { classical: Option<bool>, worlds: Vec<World<'a>> },
            Unknown,
        }
        #[derive(Serialize)]
        struct World<'a> {
            atoms: Vec<String>,
            above: &'a [usize],
        }
        fn worlds<'a>(formulas: &Formulas, model: &'a Model) -> Vec<World<'a>> {
            model
                .worlds
                .iter()
                .map(|world| World {
                    atoms: countermodel::atoms(formulas, world),
                    above: &world.above,
                })
                .collect()
        }
        match &self.verdict {
            Verdict::Provable(proof) => Json::Provable { proof },
            Verdict::Unprovable { model, classical } => {
                Json::Unprovable { classical: *classical, worlds: worlds(&self.formulas, model) }
            }
            Verdict::Unknown => Json::Unknown,
        }
    }
}
