//! One command, all or nothing: the stage runs it, the kernel checks what it proved, and what it
//! changed is put back unless both agree. That holds even if a student's rule panics.

use crate::context::{Gamma, Journal};
use crate::error::Problem;
use crate::{Claim, Command, Context, Error, Kernel, Outcome, Result, Verb, Verdict};

/// Advice takes a search, and nobody reads more warnings than this.
const MOST_ADVISED: usize = 100;

/// The kernel of a session, and how its verdicts are taken.
#[derive(Clone, Default)]
pub(crate) struct Audit {
    pub kernel: Option<Box<dyn Kernel>>,
    pub is_strict: bool,
    /// How many warnings have had advice.
    advised: usize,
}

/// Runs `command`. Beside its outcome stands the warning about it, if there is one.
pub(crate) fn run(
    cx: &mut Context,
    audit: &mut Audit,
    command: &Command,
) -> Result<(Outcome, Option<Error>)> {
    let mut transaction = Transaction::begin(cx, audit);
    let result = transaction.run(command);
    transaction.is_kept = result.is_ok();
    result
}

struct Transaction<'t> {
    cx: &'t mut Context,
    audit: &'t mut Audit,
    /// Γ as it was, since a rule that panics leaves its variables there.
    gamma: Gamma,
    is_kept: bool,
}

impl<'t> Transaction<'t> {
    fn begin(cx: &'t mut Context, audit: &'t mut Audit) -> Self {
        cx.begin_command();
        cx.history.keep();
        cx.journal = Journal { definitions: cx.definitions().len(), cleared: None };
        Transaction { gamma: cx.gamma.clone(), cx, audit, is_kept: false }
    }

    fn run(&mut self, command: &Command) -> Result<(Outcome, Option<Error>)> {
        let cx = &mut *self.cx;
        let mut outcome = cx.stage.run(cx, command)?;
        let (Some(kernel), Some(claim), false) =
            (&mut self.audit.kernel, claim(cx, command), outcome.is_open())
        else {
            return Ok((outcome, None));
        };
        cx.budget.refill();
        let finding = kernel.check(claim, &|steps| cx.spend(steps))?;
        if finding.verdict == Verdict::Unchecked {
            cx.budget.heed_interrupt()?;
        }
        let is_at_fault = finding.verdict == Verdict::TypeInType && finding.culprit.is_none();
        self.audit.advised += usize::from(is_at_fault);
        let is_advised = is_at_fault && self.audit.advised <= MOST_ADVISED;
        let advice = is_advised.then(|| kernel.advise(cx, claim, &finding)).flatten();
        // A rule that skips a part of the proof cannot hide the axioms there.
        if cx.definitions.note_uses(&finding.uses, &mut cx.found.uses, cx.journal.definitions) {
            outcome.axioms = cx.definitions.axioms_and_gaps(&cx.found.uses).0;
        }
        outcome.kernel = Some(finding.verdict);
        let doubt = finding.is_in_doubt().then(|| Problem::Doubt(finding, advice).into());
        match doubt {
            Some(error) if self.audit.is_strict => Err(error),
            warning => Ok((outcome, warning)),
        }
    }
}

/// What the command that has just run sets out to have proved, if anything.
fn claim<'c>(cx: &'c Context, command: &Command) -> Option<Claim<'c>> {
    match cx.definitions().get(cx.journal.definitions..) {
        Some(defined @ [_, ..]) => Some(Claim::Definitions(defined)),
        _ if let (Some(term), Some(ty)) = (&cx.found.term, &cx.found.ty)
            && command.verb().is_ok_and(|verb| verb == Verb::CheckOne) =>
        {
            Some(Claim::Inferred(term, ty))
        }
        _ => cx.found.proof.as_ref().map(Claim::Proof),
    }
}

impl Drop for Transaction<'_> {
    fn drop(&mut self) {
        let Journal { definitions, cleared } = std::mem::take(&mut self.cx.journal);
        self.cx.reading.new_name.set(None);
        let gone = if self.is_kept {
            self.cx.history.keep();
            self.cx.reading.keep();
            cleared.map(|mut cleared| cleared.split_off(0)).unwrap_or_default()
        } else {
            self.cx.gamma = std::mem::take(&mut self.gamma);
            self.cx.history.restore();
            if let Some(cleared) = cleared {
                self.cx.definitions = cleared;
            }
            self.cx.definitions.split_off(definitions)
        };
        if let Some(kernel) = &mut self.audit.kernel {
            gone.iter().for_each(|definition| kernel.forget(definition.name));
        }
    }
}
