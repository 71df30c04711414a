//! Breaks a term that is on one line into lines that fit. Only spaces change.

use proust_base::{WIDTH, deep};

/// Nesting is not shown past this column.
const DEEPEST: usize = 60;
/// Nobody reads a term of more bytes than this, and indentation would multiply its size.
const LONGEST: usize = 1 << 20;

/// `term`, whose first line starts at `column`, and whose parts are set off by single spaces.
pub fn lay_out(term: &str, column: usize) -> String {
    if term.len() > LONGEST {
        return term.into();
    }
    let text: Vec<char> = term.chars().collect();
    let (mut ends, mut open) = (vec![0; text.len()], Vec::new());
    for (place, character) in text.iter().enumerate() {
        match character {
            '(' | '[' => open.push(place),
            ')' | ']' => ends[open.pop().unwrap_or(place)] = place + 1,
            _ => {}
        }
    }
    let mut page = Page { text: &text, ends, out: String::new(), column };
    page.form(0, text.len(), 1, None);
    page.out
}

struct Page<'a> {
    text: &'a [char],
    /// For each opening bracket, the place after its partner.
    ends: Vec<usize>,
    out: String,
    column: usize,
}

impl Page<'_> {
    /// Writes the form between two places, leaving room for `closers` brackets after it.
    /// A λ on the same line as the λ around it is given that one's `margin`.
    fn form(&mut self, start: usize, end: usize, closers: usize, margin: Option<usize>) {
        if self.ends[start] == 0 || self.column + (end - start) + closers.min(20) <= WIDTH {
            return self.copy(start, end);
        }
        let parts = self.parts(start + 1, end - 1);
        let word = |n: usize| {
            parts
                .get(n)
                .filter(|(from, to)| to - from <= 8)
                .map(|&(from, to)| String::from_iter(&self.text[from..to]))
        };
        let is_infix =
            word(1).is_some_and(|word| [":", "->", "∧", "∨", "↔"].contains(&word.as_str()));
        // How many parts share the first line, and how far the others are indented.
        let (together, indent) = match word(0).as_deref() {
            _ if is_infix => (1, 1),
            Some("λ") => (3, 2),
            Some("let") => (2, 0),
            Some("∨-elim") => (2, 2),
            Some(_) if parts.len() == 2 && self.column < DEEPEST / 2 => (2, 2),
            _ => (1, 2),
        };
        let margin = margin.unwrap_or(self.column + indent).min(DEEPEST);
        self.copy(start, start + 1);
        for (n, &(from, to)) in parts.iter().enumerate() {
            let is_curried = together == 3
                && self.text[from..].starts_with(&['(', 'λ', ' '])
                && self.column < DEEPEST + 20;
            if n >= together && !is_curried && !(is_infix && n == 2) {
                self.out.extend(std::iter::once('\n').chain(std::iter::repeat_n(' ', margin)));
                self.column = margin;
            } else if n > 0 {
                self.copy(from - 1, from);
            }
            let closers = if n + 1 == parts.len() { closers + 1 } else { 0 };
            deep(|| self.form(from, to, closers, is_curried.then_some(margin)));
        }
        self.copy(end - 1, end);
    }

    fn parts(&self, mut start: usize, end: usize) -> Vec<(usize, usize)> {
        let mut parts = Vec::new();
        while start < end {
            let stop = match self.ends[start] {
                0 => (start..end).find(|&place| self.text[place] == ' ').unwrap_or(end),
                stop => stop,
            };
            parts.push((start, stop));
            start = stop + 1;
        }
        parts
    }

    fn copy(&mut self, start: usize, end: usize) {
        self.out.extend(&self.text[start..end]);
        self.column += end - start;
    }
}
