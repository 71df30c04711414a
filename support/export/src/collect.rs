//! Runs a file, and keeps what it defines, assumes and proves.

use proust_base::{
    Command, Diagnostic, Form, Judgement, Name, Remark, Run, Session, Source, Term, Verb, Verdict,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::item::{Body, Item, Part, Waits, walk};
use crate::label::Label;

/// An item may have one form for this many of the steps that a command may take, counting a shared
/// term each time it is written.
const STEPS_PER_FORM: u64 = 100;
const FORMS_ALWAYS_ALLOWED: u64 = 10_000;
/// A file may be as large as this many of the largest items.
const LARGEST_ITEMS: u64 = 20;

/// Checks `source`, and gives the parts that are not empty, or why it cannot be exported.
pub fn parts(
    session: Session,
    source: &Source,
    max_steps: u64,
    errors: &mut Vec<Diagnostic>,
    remarks: &mut Vec<Remark>,
) -> Result<Vec<Part>, String> {
    let mut session = session.recording();
    let most_in_item = (max_steps / STEPS_PER_FORM).max(FORMS_ALWAYS_ALLOWED);
    let mut collector = Collector {
        source,
        most_in_item,
        parts: vec![Vec::new()],
        task: None,
        unsure: FxHashSet::default(),
    };
    let mut run = Run::new(&mut session, source);
    let mut known = run.session().context().definitions().len();
    while let Some(ran) = run.next() {
        let before = std::mem::replace(&mut known, run.session().context().definitions().len());
        match ran.result {
            Ok(outcome) if errors.is_empty() => {
                collector.note(run.session(), &ran.command, outcome.kernel, known > before);
            }
            Ok(_) => {}
            Err(diagnostic) => errors.push(diagnostic),
        }
    }
    remarks.extend(run.skipped());
    if let Some(message) = run.no_command() {
        return Err(message);
    } else if !errors.is_empty() {
        return Err(format!("{} has errors, so nothing was exported", source.name()));
    }
    collector.finish(remarks)
}

fn too_large(most: u64) -> String {
    format!(
        "this is too large to export: written out in full it has over {most} parts; \
         make it smaller, or raise --max-steps"
    )
}

struct Collector<'s> {
    source: &'s Source,
    /// A larger item is refused in the end, and must not be walked before.
    most_in_item: u64,
    parts: Vec<Part>,
    /// The task is written where it ends, since it may use what was defined after it began.
    task: Option<Item>,
    /// The names in this part whose type waits.
    unsure: FxHashSet<Name>,
}

impl Collector<'_> {
    /// Takes note of a command that succeeded, and that may have defined something.
    fn note(
        &mut self,
        session: &Session,
        command: &Command,
        verdict: Option<Verdict>,
        has_defined: bool,
    ) {
        let span = command.span();
        let item = |label, body| {
            let comment = comment_above(&self.source.text()[..span.range().start]);
            let waits = self.waits(session, &body);
            Item {
                label,
                comment,
                atoms: Vec::new(),
                sort_of_atoms: None,
                body,
                waits,
                verdict,
                span,
            }
        };
        let checked = |label| Body::just_checked(session).map(|body| item(label, body));
        let defined = || session.context().definitions().last();
        let numbered = |kind| Label::Numbered(kind, 0);
        match command.verb() {
            Ok(Verb::CheckProof) => self.add(checked(numbered("proof"))),
            Ok(Verb::CheckOne) => self.add(checked(numbered("term"))),
            Ok(Verb::SetTask) => {
                let task = checked(numbered("task"));
                self.end_task();
                self.task = task;
            }
            Ok(Verb::Refine | Verb::By | Verb::Undo) => {
                if let (Some(new), Some(task)) = (checked(numbered("task")), &mut self.task) {
                    (task.body, task.waits, task.verdict) = (new.body, new.waits, new.verdict);
                }
            }
            Ok(Verb::Qed) => {
                if let (Some(task), Some(new)) = (&mut self.task, defined()) {
                    task.label = Label::Named(new.name);
                }
                self.end_task();
            }
            Ok(Verb::ClearDefs) => {
                self.end_task();
                self.parts.push(Vec::new());
                self.unsure.clear();
            }
            _ if has_defined => {
                let new = Body::just_defined(session.context());
                self.add(new.map(|(name, body)| item(Label::Named(name), body)));
            }
            _ => {}
        }
    }

    /// What waits in `body`, which the last command checked.
    fn waits(&self, session: &Session, body: &Body) -> Waits {
        let judgements = session.derivation().judgements();
        let is_unsure = |it: &Term| matches!(it.form(), Form::Var(x) if self.unsure.contains(x));
        let is_put_off = judgements.iter().any(|Judgement { term, ty, .. }| {
            ty.has_hole()
                || is_unsure(term)
                || matches!(term.form(), Form::Let(_, value, _) if value.has_hole())
        });
        if !is_put_off || matches!(body, Body::Data(_)) {
            return Waits::Nothing;
        }
        let source = body.source_of_type();
        let mut is_sure = !source.has_hole();
        if source.size() <= self.most_in_item {
            walk(source, &mut |term| is_sure &= !is_unsure(term));
        }
        if is_sure { Waits::Proof } else { Waits::Type }
    }

    fn add(&mut self, item: Option<Item>) {
        if let Some(Item { label: Label::Named(name), waits: Waits::Type, .. }) = item {
            self.unsure.insert(name);
        }
        self.parts.last_mut().expect("there is always a part").extend(item);
    }

    fn end_task(&mut self) {
        let task = self.task.take();
        self.add(task);
    }

    fn finish(mut self, remarks: &mut Vec<Remark>) -> Result<Vec<Part>, String> {
        let most_in_item = self.most_in_item;
        self.end_task();
        self.parts.retain(|part| !part.is_empty());
        let (mut total, most_in_file) = (0, most_in_item * LARGEST_ITEMS);
        for item in self.parts.iter().flatten() {
            let size: u64 = item.body.terms().map(Term::size).sum();
            total += size;
            if size > most_in_item {
                return Err(Remark::at(item.span, too_large(most_in_item)).placed(self.source));
            } else if total > most_in_file {
                return Err(format!("{}: {}", self.source.name(), too_large(most_in_file)));
            } else if item.is_open() {
                remarks.push(Remark::at(item.span, "this is exported with its holes"));
            }
        }
        if self.parts.is_empty() {
            let name = self.source.name();
            remarks.push(Remark::new(format!("{name} has no definition, axiom, proof or task")));
        }
        self.parts.iter_mut().for_each(number_and_find_atoms);
        Ok(self.parts)
    }
}

fn number_and_find_atoms(part: &mut Part) {
    let mut counts = FxHashMap::default();
    let mut declared = FxHashSet::default();
    for item in part {
        item.body.walk(&mut |term| {
            if let Form::Atom(atom) = term.form()
                && declared.insert(*atom)
            {
                item.atoms.push(*atom);
            }
        });
        if let Label::Numbered(kind, number) = &mut item.label {
            *number = *counts.entry(*kind).and_modify(|count| *count += 1).or_insert(1);
            for parameter in &item.atoms {
                declared.remove(parameter);
            }
        }
    }
}

/// The whole lines of `;` comment that end `before`, the text before a command, as plain text.
fn comment_above(before: &str) -> Vec<String> {
    let is_odd = |c: char| c.is_control() || c.is_whitespace() || is_direction_mark(c);
    let plain = |line: &str| {
        let line = line.trim_start_matches(';');
        line.strip_prefix(' ').unwrap_or(line).trim_end().replace(is_odd, " ")
    };
    let Some(above) = before.trim_end_matches([' ', '\t']).strip_suffix('\n') else {
        return Vec::new();
    };
    let lines = above.rsplit('\n').map_while(|line| line.trim_start().strip_prefix(';'));
    let mut lines: Vec<_> = lines.map(plain).collect();
    lines.reverse();
    lines
}

/// These can make an editor show a line in another order than a compiler reads it.
fn is_direction_mark(c: char) -> bool {
    matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
