//! How objections are put.

use proust_base::{Diagnostic, ErrorKind, Goal, Result, Token, Verdict};

use super::{Hearing, MAX_STEPS, Objection, Record};

/// How many of a file's errors are shown.
const MOST_ERRORS: usize = 3;

/// Why the kernel's verdict does not do.
pub fn doubt(verdict: Option<Verdict>) -> Objection {
    let why = match verdict {
        Some(Verdict::Impredicative) => {
            "finds it impredicative:\nit uses a ∀ over Type at a type that is built from that very \
             ∀.\nThis exercise asks for a proof that does without."
                .into()
        }
        Some(Verdict::TypeInType) => {
            "finds no levels for it:\nit needs Type : Type. That can prove false statements, \
             even by a term with a normal form."
                .into()
        }
        _ => format!("cannot check it within {MAX_STEPS} steps.\nMake it compute less."),
    };
    format!("The stage's checker accepts the proof, but the kernel {why}")
}

impl Hearing<'_> {
    /// All that is wrong with the file. `objection` is that to the last thing it proves.
    pub(super) fn sum_up(&self, record: Record, objection: Option<Objection>) -> Objection {
        let mut parts = record.errors;
        parts.truncate(MOST_ERRORS);
        match (record.goals.len(), objection, &self.theorem.name) {
            (1, ..) => parts.push("A hole is left.".into()),
            (count @ 2.., ..) => parts.push(format!("{count} holes are left.")),
            (_, Some(objection), _) => parts.push(objection),
            _ if !parts.is_empty() => {}
            (.., Some(name)) => parts
                .push(format!("The file does not define {name}. Use def, or end a task with qed.")),
            (.., None) => parts.push("The file holds no proof.".into()),
        }
        parts.extend(record.goals);
        parts.join("\n\n")
    }

    /// A goal under its hypotheses, oldest first.
    pub(super) fn show_goal(&self, goal: &Goal) -> String {
        let scope = self.session.context().scope_of(goal);
        let show = || -> Result<String> {
            let hypotheses =
                scope.hypotheses().map(|(x, local)| scope.show_type(&format!("{x} :"), &local.ty));
            let mut lines = hypotheses.collect::<Result<Vec<_>>>()?;
            lines.reverse();
            lines.extend(["─".repeat(24), scope.show_type("", &goal.ty)?]);
            Ok(format!("\n  {}", lines.join("\n").replace('\n', "\n  ")))
        };
        let is_numbered = self.session.stage().number() >= Token::Hole(None).stage();
        let title = match goal.span.filter(|_| !is_numbered) {
            Some(span) => format!("{}: replace this ? with a proof.", self.source.place(span)),
            None => format!("Goal {}", goal.number),
        };
        title + &show().unwrap_or_default()
    }

    /// An error under its line of the file, unless it only follows from an earlier one.
    pub(super) fn explain(&self, error: &Diagnostic) -> Option<String> {
        let (text, range, place) =
            (self.source.text(), error.span.range(), self.source.place(error.span));
        if error.is_consequence {
            return None;
        }
        if error.kind == ErrorKind::LaterStage && text.get(range.clone()) == Some("?") {
            return Some(format!("{place}: replace this ? with a proof."));
        }
        let position = self.source.position(range.start);
        let line = self.source.line_range(position.line);
        let width = text
            .get(range.start..range.end.min(line.end))
            .map_or(1, |it| it.chars().count().max(1));
        let marks = " ".repeat(position.column - 1) + &"^".repeat(width);
        let quote = format!("  {}\n  {marks}", text[line].replace('\t', " "));
        let details = error.details().into_iter().map(|detail| format!("\n{detail}"));
        Some(format!("{place}: {}\n{quote}{}", error.headline, details.collect::<String>()))
    }
}
