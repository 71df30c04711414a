//! Runs a file, and keeps what it defines, assumes and proves.

use proust_base::{
    Command, Diagnostic, Form, Name, Remark, Run, Session, Source, Span, Term, Verb, deep,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// An item may have one form for this many of the steps that a command may take, counting a shared
/// term each time it is written.
const STEPS_PER_FORM: u64 = 100;
const FORMS_ALWAYS_ALLOWED: u64 = 10_000;
/// A file may be as large as this many of the largest items.
const LARGEST_ITEMS: u64 = 20;

/// What is declared between one `clear-defs` and the next.
pub type Part = Vec<Item>;

/// One declaration in the target.
pub struct Item {
    pub label: Label,
    /// The lines of the comment above the command.
    pub comment: Vec<String>,
    /// The atoms that this item is the first to need. An item that others can use declares them for
    /// the rest of the part; any other item takes them as its own parameters.
    pub atoms: Vec<Name>,
    pub body: Body,
    span: Span,
}

/// What an item is called.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Label {
    Named(Name),
    /// A kind of command that gives no name, and how many of that kind there have been.
    Numbered(&'static str, usize),
}

/// What an item says.
pub enum Body {
    Axiom { statement: Term },
    Finished { statement: Option<Term>, term: Term },
    Open(Open),
}

/// A term with holes, or with a type that has one.
pub struct Open {
    /// The type as it was written, or else as it was inferred.
    pub statement: Term,
    pub is_stated: bool,
    pub term: Term,
    /// Whether a type depends on a hole, so that part of the check has been put off.
    pub waits: bool,
}

impl Body {
    /// The term that the last command inferred a type for.
    fn just_checked(session: &Session) -> Option<Body> {
        let derivation = session.derivation();
        let conclusion = derivation.conclusions().next_back()?;
        let (term, statement) = match conclusion.term.as_annotation() {
            Some((term, statement)) => (term.clone(), Some(statement.clone())),
            None => (conclusion.term.clone(), None),
        };
        let waits = derivation.judgements().iter().any(|judgement| {
            judgement.ty.has_hole()
                || matches!(judgement.term.form(), Form::Let(_, value, _) if value.has_hole())
        });
        if !waits && !conclusion.term.has_hole() {
            return Some(Body::Finished { statement, term });
        }
        let is_stated = statement.is_some();
        let statement = statement.unwrap_or_else(|| session.context().simplify(&conclusion.ty));
        Some(Body::Open(Open { statement, is_stated, term, waits }))
    }

    /// The statement and the term, as far as there are any.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let (statement, term) = match self {
            Body::Axiom { statement } => (Some(statement), None),
            Body::Finished { statement, term } => (statement.as_ref(), Some(term)),
            Body::Open(open) => (Some(&open.statement), Some(&open.term)),
        };
        statement.into_iter().chain(term)
    }

    /// Visits every form, each before its parts.
    pub fn walk(&self, visit: &mut impl FnMut(&Term)) {
        fn walk(term: &Term, visit: &mut impl FnMut(&Term)) {
            visit(term);
            deep(|| term.parts().for_each(|part| walk(part, visit)));
        }
        self.terms().for_each(|term| walk(term, visit));
    }
}

/// Checks `source`, and gives the parts that are not empty, or why it cannot be exported.
pub fn parts(
    session: Session,
    source: &Source,
    max_steps: u64,
    errors: &mut Vec<Diagnostic>,
    remarks: &mut Vec<Remark>,
) -> Result<Vec<Part>, String> {
    let mut session = session.recording();
    let mut collector = Collector { source, parts: vec![Vec::new()], task: None };
    let mut run = Run::new(&mut session, source);
    while let Some(ran) = run.next() {
        match ran.result {
            Ok(_) if errors.is_empty() => collector.note(run.session(), &ran.command),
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
    collector.finish((max_steps / STEPS_PER_FORM).max(FORMS_ALWAYS_ALLOWED), remarks)
}

fn too_large(most: u64) -> String {
    format!(
        "this is too large to export: written out in full it has over {most} parts; \
         make it smaller, or raise --max-steps"
    )
}

struct Collector<'s> {
    source: &'s Source,
    parts: Vec<Part>,
    /// The task is written where it ends, since it may use what was defined after it began.
    task: Option<Item>,
}

impl Collector<'_> {
    /// Takes note of a command that succeeded.
    fn note(&mut self, session: &Session, command: &Command) {
        let span = command.span();
        let comment = comment_above(&self.source.text()[..span.range().start]);
        let item = |label, body| Item { label, comment, atoms: Vec::new(), body, span };
        let checked = || Body::just_checked(session);
        let defined = || session.context().definitions().last();
        let numbered = |kind| Label::Numbered(kind, 0);
        match command.verb() {
            Ok(Verb::CheckProof) => self.add(checked().map(|it| item(numbered("proof"), it))),
            Ok(Verb::CheckOne) => self.add(checked().map(|it| item(numbered("term"), it))),
            Ok(Verb::Axiom) => self.add(defined().map(|axiom| {
                item(Label::Named(axiom.name), Body::Axiom { statement: axiom.ty.clone() })
            })),
            Ok(Verb::Def) => self.add(
                defined().zip(checked()).map(|(new, body)| item(Label::Named(new.name), body)),
            ),
            Ok(Verb::SetTask) => {
                self.end_task();
                self.task = checked().map(|body| item(numbered("task"), body));
            }
            Ok(Verb::Refine | Verb::Undo) => {
                if let (Some(task), Some(body)) = (&mut self.task, checked()) {
                    task.body = body;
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
            }
            _ => {}
        }
    }

    fn add(&mut self, item: Option<Item>) {
        self.parts.last_mut().expect("there is always a part").extend(item);
    }

    fn end_task(&mut self) {
        let task = self.task.take();
        self.add(task);
    }

    fn finish(mut self, most_in_item: u64, remarks: &mut Vec<Remark>) -> Result<Vec<Part>, String> {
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
            } else if let Body::Open(_) = item.body {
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
