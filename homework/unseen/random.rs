//! Seeded random inputs, and the comparison of their results with the model's.
//!
//! An input is a template in which `$K` stands for a draw from the kind `K`. `$K1` is the same draw
//! throughout the input, except that in about half of the inputs one such place gets another: the
//! template of a proof then gives a near miss. Last, each `@` becomes `x` or `y`.

// No one stage needs all of this.
#![allow(dead_code)]

use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;

use proust_base::{Context, Form, Name, Result, Session, Source, Stage, Term};
use proust_testing::{compare, working_on};

const INPUTS: usize = 150;

/// Below this depth, a kind gives only its first choice, which must lead to an end.
const DEEPEST: usize = 3;

/// A result that the model does not reach either. Such an input is left out.
const NO_RESULT: &str = "no result within the step budget";

/// Each kind's letter, and its choices.
pub type Kinds = &'static [(char, &'static [&'static str])];

/// Defines the test of the exercise `$name`. `$observe` takes an input to its result, and must
/// show nothing in which two right answers may differ.
macro_rules! unseen {
    ($name:ident, $kinds:expr, $templates:expr, $observe:expr) => {
        #[test]
        fn $name() {
            crate::random::run(stringify!($name), $kinds, &$templates, $observe);
        }
    };
}
pub(crate) use unseen;

pub fn run(name: &str, kinds: Kinds, templates: &[&str], observe: fn(&str) -> String) {
    let mut random = Random { state: 1, kinds, shared: HashMap::new(), until_slip: 0 };
    let inputs = (0..INPUTS).map(|n| random.input(templates[n % templates.len()]));
    let mut inputs: Vec<_> = inputs.collect();
    // The failure that is shown is then the shortest.
    inputs.sort_by_key(String::len);
    let inputs = inputs.iter();
    let result = |input: &str| {
        // Past the harness, which would lose this line if the test never came to an end.
        let _ = writeln!(std::io::stderr(), "\ninput: {input}");
        one_line(&working_on(input, || observe(input)))
    };
    let record = |key| std::env::var_os(key).map(|folder| PathBuf::from(folder).join(name));
    if let Some(file) = record("PROUST_RECORD") {
        let results: Vec<_> = inputs.map(|input| result(input)).collect();
        let alike = |one: &String| results.iter().filter(|other| *other == one).count();
        let commonest = results.iter().max_by_key(|it| alike(it)).unwrap();
        assert!(alike(commonest) < INPUTS * 9 / 10, "nearly every result is `{commonest}`");
        std::fs::write(file, results.join("\n") + "\n").unwrap();
    } else if let Some(file) = record("PROUST_COMPARE") {
        let expected = std::fs::read_to_string(file).unwrap();
        assert_eq!(expected.lines().count(), INPUTS);
        for (input, expected) in inputs.zip(expected.lines()).filter(|it| it.1 != NO_RESULT) {
            compare(input, expected, result(input));
        }
    }
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

struct Random {
    state: u64,
    kinds: Kinds,
    shared: HashMap<(char, char), String>,
    /// How many shared draws come before the one that slips.
    until_slip: isize,
}

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % bound
    }

    fn input(&mut self, template: &str) -> String {
        let places = template.split('$').skip(1).filter(|it| it[1..].starts_with(char::is_numeric));
        self.until_slip = self.below(2 * places.count() + 1) as isize;
        self.shared.clear();
        let text = one_line(&self.fill(template, 0));
        text.chars().map(|c| if c == '@' { ['x', 'y'][self.below(2)] } else { c }).collect()
    }

    fn fill(&mut self, template: &str, depth: usize) -> String {
        let (mut text, mut rest) = (String::new(), template.chars().peekable());
        while let Some(c) = rest.next() {
            let Some(kind) = rest.next_if(|_| c == '$') else {
                text.push(c);
                continue;
            };
            let draw = self.draw(kind, depth);
            let number = rest.next_if(char::is_ascii_digit);
            self.until_slip -= isize::from(number.is_some());
            text += match number.filter(|_| self.until_slip != -1) {
                Some(number) => self.shared.entry((kind, number)).or_insert(draw),
                None => &draw,
            };
        }
        text
    }

    fn draw(&mut self, kind: char, depth: usize) -> String {
        let (_, choices) = self.kinds.iter().find(|it| it.0 == kind).expect("a known kind");
        let is_word = !choices.concat().contains('$');
        let choice = if depth < DEEPEST || is_word { self.below(choices.len()) } else { 0 };
        self.fill(choices[choice], depth + 1)
    }
}

/// An input under way. It is `COMMANDS ⊢ TEXT`, or just the text.
pub struct Case<'i> {
    pub session: Session,
    pub text: &'i str,
    /// Whether the commands went through.
    ready: bool,
}

impl<'i> Case<'i> {
    pub fn new(stage: &'static dyn Stage, input: &'i str) -> Self {
        let (commands, text) = input.split_once(" ⊢ ").unwrap_or(("", input));
        let mut session = Session::new(stage).max_steps(200_000);
        let ready = session.run_text(commands).iter().all(|result| result.is_ok());
        Case { session, text, ready }
    }

    /// A text as the parser gives it, so that its binders may hide and capture.
    pub fn parse(&mut self, text: &str) -> Term {
        self.session.parse_term(&Source::new("", text)).unwrap_or_else(|error| panic!("{error}"))
    }

    pub fn tree(mut self) -> String {
        let term = self.session.parse_term(&Source::new("", self.text));
        term.map_or("a syntax error".into(), |term| format!("{term:?}"))
    }

    pub fn reprinted(mut self) -> String {
        let term = self.parse(self.text);
        self.compute(|cx| cx.show("", &term))
    }

    /// Whether the text has a type. Which error comes first is the student's to choose.
    pub fn verdict(mut self) -> String {
        let typed = self.ready && self.session.infer(&Source::new("", self.text)).is_ok();
        if typed { "no error" } else { "an error" }.into()
    }

    /// What each command of the text prints.
    pub fn outputs(mut self) -> String {
        let results = self.session.run_text(self.text).into_iter();
        results
            .map(|it| it.map_or("an error".into(), |it| it.output))
            .collect::<Vec<_>>()
            .join(" | ")
    }

    /// The step that a term takes.
    pub fn step(&self, term: &Term) -> String {
        self.compute(|cx| match cx.contract(term)? {
            Some(step) => Ok(format!("by {}: {}", step.rule, shown(cx, &step.result)?)),
            None => Ok("no step".into()),
        })
    }

    pub fn compute<T: ToString>(&self, work: impl FnOnce(&Context) -> Result<T>) -> String {
        work(self.session.context()).map_or(NO_RESULT.into(), |result| result.to_string())
    }
}

/// A term with its bound variables numbered, since their names are the student's to choose.
pub fn shown(cx: &Context, term: &Term) -> Result<String> {
    cx.show("", &standard_names(term, &[]))
}

/// `term` with each bound variable named after the number of binders around its own.
fn standard_names(term: &Term, bound: &[Name]) -> Term {
    let standard = |depth: usize| Name::new(&format!("#{depth}"));
    if let Some(binder) = term.binder() {
        let outside = binder.outside.map(|outside| standard_names(outside, bound));
        let body = standard_names(binder.body, &[bound, &[binder.name]].concat());
        return term.rebind(standard(bound.len()), outside, body);
    }
    match term.form() {
        Form::Var(x) => Term::var(bound.iter().rposition(|y| y == x).map_or(*x, standard)),
        _ => term.map_parts(|part| standard_names(part, bound)),
    }
}
