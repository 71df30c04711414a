//! Truth tables.

use std::collections::HashMap;
use std::ops::Range;
use std::ptr;

use proust_base::{Form, Name, Source, Term, Token, WIDTH, deep, lex};
use unicode_width::UnicodeWidthStr;

const MOST_ATOMS: usize = 16;

/// The table of a `formula` that stage 2 has read from `source`, with a column for each part of it
/// if they all fit; or why there is none.
pub fn truth_table(source: &Source, formula: &Term) -> Result<String, String> {
    let mut circuit = Circuit::default();
    let result = circuit.add(formula);
    let atoms = circuit.atoms();
    if atoms.len() > MOST_ATOMS {
        let instead =
            if cfg!(feature = "decide") { "`decide` has no such limit" } else { "use fewer atoms" };
        return Err(format!(
            "this formula has {} atoms, and a truth table stops at {MOST_ATOMS}, which take {} rows; {instead}",
            atoms.len(),
            1 << MOST_ATOMS
        ));
    }
    let inputs: Vec<_> =
        atoms.iter().map(|&(name, gate)| Column::new(name.text().into(), gate)).collect();
    let outputs = circuit.outputs(
        source,
        result,
        WIDTH.saturating_sub(line(&inputs, |c| c.heading.clone()).width() + 3),
    );
    let row = |cell: &dyn Fn(&Column) -> String, bar: &str| {
        let bar = if inputs.is_empty() { "" } else { bar };
        format!("{}{bar}{}", line(&inputs, cell), line(&outputs, cell)).trim_end().to_owned() + "\n"
    };
    let mut text = row(&|column| column.heading.clone(), " │ ");
    text += &row(&|column| "─".repeat(column.width), "─┼─").replace(' ', "─");
    let (rows, mut true_rows) = (1 << atoms.len(), 0);
    for first in (0..rows).step_by(64) {
        let values = circuit.evaluate(&inputs, first);
        for bit in 0..rows.min(64) {
            let is_true = |gate: usize| values[gate] >> bit & 1 == 1;
            true_rows += usize::from(is_true(result));
            text += &row(
                &|column| {
                    format!("{:^1$}", if is_true(column.gate) { 'T' } else { 'F' }, column.width)
                },
                " │ ",
            );
        }
    }
    Ok(text + "\n" + &summary(true_rows, rows))
}

fn summary(true_rows: usize, rows: usize) -> String {
    match true_rows {
        0 => "False in every row: a contradiction.".into(),
        _ if true_rows < rows => format!(
            "False in {} of {rows} rows: not a tautology, so it has no proof.",
            rows - true_rows
        ),
        _ if cfg!(feature = "decide") => {
            "True in every row: a tautology. Whether it has a proof, `decide` can tell.".into()
        }
        _ => "True in every row: a tautology. Not every tautology has a proof.".into(),
    }
}

struct Column {
    heading: String,
    width: usize,
    gate: usize,
}

impl Column {
    fn new(heading: String, gate: usize) -> Column {
        Column { width: heading.width(), heading, gate }
    }
}

fn line(columns: &[Column], cell: impl Fn(&Column) -> String) -> String {
    let gap = if columns.iter().any(|column| column.heading.contains(' ')) { "   " } else { " " };
    columns.iter().map(cell).collect::<Vec<_>>().join(gap)
}

/// A subformula, with its parts by number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Gate {
    Atom(Name),
    False,
    And(usize, usize),
    Or(usize, usize),
    Implies(usize, usize),
}

/// The different subformulas of a formula, parts first.
#[derive(Default)]
struct Circuit {
    gates: Vec<Gate>,
    /// Where each is first written, unless it only comes of expanding `¬` or `↔`.
    places: Vec<Option<Range<usize>>>,
    numbers: HashMap<Gate, usize>,
    /// `↔` uses each operand twice, so the walk remembers where it has been.
    visited: HashMap<*const Form, usize>,
}

impl Circuit {
    fn add(&mut self, formula: &Term) -> usize {
        self.add_part(formula, true)
    }

    fn add_part(&mut self, term: &Term, is_written: bool) -> usize {
        if let Some(&number) = self.visited.get(&ptr::from_ref(term.form())) {
            return number;
        }
        let gate = deep(|| match term.form() {
            Form::Atom(name) => Gate::Atom(*name),
            Form::And(a, b) => {
                let are_written = a.span() != b.span();
                Gate::And(self.add_part(a, are_written), self.add_part(b, are_written))
            }
            Form::Or(a, b) => Gate::Or(self.add(a), self.add(b)),
            Form::Arrow(a, b) => Gate::Implies(self.add(a), self.add(b)),
            _ => Gate::False,
        });
        let number = *self.numbers.entry(gate).or_insert_with(|| {
            self.gates.push(gate);
            self.places.push(None);
            self.gates.len() - 1
        });
        if is_written && self.places[number].is_none() {
            self.places[number] = term.span().map(|span| span.range());
        }
        self.visited.insert(ptr::from_ref(term.form()), number);
        number
    }

    /// The atoms with their gates, in alphabetical order, and `A9` before `A10`.
    fn atoms(&self) -> Vec<(Name, usize)> {
        let atom = |(number, gate): (usize, &Gate)| {
            if let Gate::Atom(name) = gate { Some((*name, number)) } else { None }
        };
        let mut atoms: Vec<_> = self.gates.iter().enumerate().filter_map(atom).collect();
        atoms.sort_by_key(|(name, _)| {
            (
                name.text().trim_end_matches(|c: char| c.is_ascii_digit()),
                name.text().len(),
                name.text(),
            )
        });
        atoms
    }

    /// A column for each connective if they fit in `room`, and else only one for the `result`.
    fn outputs(&self, source: &Source, result: usize, room: usize) -> Vec<Column> {
        let column = |gate: usize| {
            Some(Column::new(heading(&source.text()[self.places[gate].clone()?]), gate))
        };
        let whole = match column(result) {
            Some(whole) if whole.width <= room => whole,
            _ => return vec![Column::new("formula".into(), result)],
        };
        let parts =
            (0..result).filter(|&gate| !matches!(self.gates[gate], Gate::Atom(_) | Gate::False));
        let mut columns: Vec<_> = parts.filter_map(column).chain([whole]).collect();
        if line(&columns, |column| column.heading.clone()).width() > room {
            columns.drain(..columns.len() - 1);
        }
        columns
    }

    /// The value of each gate in the 64 rows from `first` on, one to a bit. Row 0 is all true.
    fn evaluate(&self, inputs: &[Column], first: usize) -> Vec<u64> {
        let mut values = vec![0; self.gates.len()];
        for (place, input) in inputs.iter().rev().enumerate() {
            values[input.gate] =
                (0..64).map(|bit| u64::from((first + bit) >> place & 1 == 0) << bit).sum();
        }
        for (number, gate) in self.gates.iter().enumerate() {
            values[number] = match *gate {
                Gate::Atom(_) | Gate::False => continue,
                Gate::And(a, b) => values[a] & values[b],
                Gate::Or(a, b) => values[a] | values[b],
                Gate::Implies(a, b) => !values[a] | values[b],
            };
        }
        values
    }
}

/// A formula as the user wrote it, but on one line, in the usual symbols, and without outer brackets.
fn heading(written: &str) -> String {
    let (mut text, mut depth, mut is_one_form) = (String::new(), 0, true);
    for lexeme in lex(written) {
        is_one_form &= depth > 0 || text.is_empty();
        depth += i32::from(lexeme.token == Token::Open) - i32::from(lexeme.token == Token::Close);
        if !(text.is_empty() || text.ends_with('(') || lexeme.token == Token::Close) {
            text.push(' ');
        }
        text += match lexeme.token {
            Token::Open => "(",
            Token::Close => ")",
            Token::Keyword(keyword) => keyword.text(),
            _ => &written[lexeme.span.range()],
        };
    }
    let inside = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inside.filter(|_| is_one_form).unwrap_or(&text).into()
}
