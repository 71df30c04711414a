//! Finds a short text that a grammar reads in two ways. lalrpop reports a conflict in terms of its
//! parser's states; this names the productions, which is what a student can change.

use std::collections::{BTreeMap, BTreeSet};

use crate::join::{Grammar, PLUMBING};
use crate::lex::{self, Word, is_name};
use crate::page::{Production, inside};
use crate::place::Place;

/// Bounds the search in a grammar that is far from any of ours.
const MOST_RULES: usize = 1000;
const LONGEST_TEXT: usize = 20;
const DEEPEST: usize = 30;

/// A production in plain form, with no macro, repetition or group.
struct Rule<'p> {
    head: String,
    body: Vec<String>,
    place: Place<'p>,
    /// Whether someone wrote it, or it only spells out a macro of ours or a repetition.
    is_written: bool,
}

/// What a macro's parameters stand for.
type Arguments<'p> = BTreeMap<&'p str, String>;

/// A rule, and where each of its symbols starts and ends in a text.
type Reading = (usize, Vec<usize>);

/// The first reading found, by start, then by nonterminal, then by end.
type Chart<'r> = Vec<BTreeMap<&'r str, BTreeMap<usize, Reading>>>;

/// The error that shows such a text, if there is one among the likely ones.
pub fn explain(grammar: &Grammar) -> Option<String> {
    let mut rules = Rules { grammar, all: Vec::new(), heads: BTreeSet::new(), depth: 0 };
    for public in grammar.nonterminals.iter().filter(|it| it.head.iter().any(|w| w.text == "pub")) {
        rules.nonterminal(public.name.text, Vec::new());
    }
    rules.samples().iter().find_map(|text| rules.two_readings(text))
}

struct Rules<'g, 'p> {
    grammar: &'g Grammar<'p>,
    all: Vec<Rule<'p>>,
    heads: BTreeSet<String>,
    depth: usize,
}

impl<'p> Rules<'_, 'p> {
    /// Adds the rules of `name<values>`, and returns its name. A terminal has none.
    fn nonterminal(&mut self, name: &str, values: Vec<String>) -> String {
        let Some(found) = self.grammar.find(name) else { return name.into() };
        let head = format!("{name}<{}>", values.join(","));
        if self.heads.len() < MOST_RULES && self.depth < DEEPEST && self.heads.insert(head.clone())
        {
            let parameters = found.head.iter().skip_while(|word| word.text != "<");
            let parameters = parameters.map(|word| word.text).filter(|text| is_name(text));
            let arguments = parameters.zip(values).collect();
            self.depth += 1;
            for production @ Production { words, .. } in &found.productions {
                let (body, place) =
                    (self.sequence(&mut production.symbols(), &arguments), words[0].place);
                let is_written = place.page.name != PLUMBING.name;
                self.all.push(Rule { head: head.clone(), body, place, is_written });
            }
            self.depth -= 1;
        }
        head
    }

    /// Takes symbols off `words`, up to a `,` or `>`.
    fn sequence(&mut self, words: &mut &[Word<'p>], arguments: &Arguments) -> Vec<String> {
        let mut symbols: Vec<String> = Vec::new();
        while let Some(&word) = words.first().filter(|word| ![",", ">"].contains(&word.text)) {
            let (whole, after) = words.split_at(word.covers);
            *words = after;
            match word.text {
                "@" => *words = words.get(1..).unwrap_or_default(),
                // What came before was the name of a part.
                ":" => symbols.clear(),
                "<" => symbols.extend(self.angles(words, arguments).concat()),
                "(" => {
                    let body = self.sequence(&mut inside(whole), arguments);
                    symbols.push(self.helper(format!("({})", body.join(" ")), vec![body], word));
                }
                "?" | "*" | "+" if let Some(one) = symbols.pop() => {
                    let head = format!("{one}{}", word.text);
                    let bodies = match word.text {
                        "?" => vec![vec![], vec![one]],
                        "*" => vec![vec![], vec![one, head.clone()]],
                        _ => vec![vec![one.clone()], vec![one, head.clone()]],
                    };
                    symbols.push(self.helper(head, bodies, word));
                }
                name if let Some(value) = arguments.get(name) => symbols.push(value.clone()),
                name => {
                    let mut values = Vec::new();
                    if is_name(name)
                        && lex::text(&[word, *words.first().unwrap_or(&word)]) == format!("{name}<")
                    {
                        *words = &words[1..];
                        values = self.angles(words, arguments).concat();
                    }
                    symbols.push(self.nonterminal(name, values));
                }
            }
        }
        symbols
    }

    /// Takes what follows a `<`, and its `>`.
    fn angles(&mut self, words: &mut &[Word<'p>], arguments: &Arguments) -> Vec<Vec<String>> {
        let mut parts = vec![self.sequence(words, arguments)];
        while words.split_off_first().is_some_and(|word| word.text == ",") {
            parts.push(self.sequence(words, arguments));
        }
        parts
    }

    fn helper(&mut self, head: String, bodies: Vec<Vec<String>>, word: Word<'p>) -> String {
        if self.heads.insert(head.clone()) {
            let rule =
                |body| Rule { head: head.clone(), body, place: word.place, is_written: false };
            self.all.extend(bodies.into_iter().map(rule));
        }
        head
    }

    /// For each rule its shortest text, and those with a rule of one symbol, or itself, in its place.
    fn samples(&self) -> Vec<Vec<&str>> {
        let mut shortest = BTreeMap::<&str, Vec<&str>>::new();
        for _ in 0..DEEPEST {
            for rule in &self.all {
                let Some(text) = self.spell(&rule.body, &shortest) else { continue };
                if shortest.get(&*rule.head).is_none_or(|old| text.len() < old.len()) {
                    shortest.insert(&rule.head, text);
                }
            }
        }
        let mut samples = Vec::new();
        for Rule { body, .. } in &self.all {
            samples.extend(self.spell(body, &shortest));
            for (at, symbol) in body.iter().enumerate() {
                for inner in self.all.iter().filter(|it| it.head == *symbol || it.body == *body) {
                    let symbols = body[..at].iter().chain(&inner.body).chain(&body[at + 1..]);
                    samples.extend(self.spell(symbols, &shortest));
                }
            }
        }
        samples.sort_by_key(|text| (text.len(), text.clone()));
        samples.dedup();
        samples
    }

    fn spell<'r>(
        &self,
        symbols: impl IntoIterator<Item = &'r String>,
        shortest: &BTreeMap<&str, Vec<&'r str>>,
    ) -> Option<Vec<&'r str>> {
        let mut text = Vec::new();
        for symbol in symbols {
            match self.heads.contains(symbol) {
                true => text.extend(shortest.get(&**symbol)?),
                false => text.push(&**symbol),
            }
        }
        (text.len() <= LONGEST_TEXT).then_some(text)
    }

    /// Reads `text` in every way, from right to left, until some stretch has two readings.
    fn two_readings(&self, text: &[&str]) -> Option<String> {
        let mut chart: Chart = vec![BTreeMap::new(); text.len() + 1];
        for start in (0..=text.len()).rev() {
            let mut grew = true;
            while std::mem::take(&mut grew) {
                for (index, rule) in self.all.iter().enumerate() {
                    for cuts in cuts(&rule.body, text, start, &chart) {
                        let end = cuts[cuts.len() - 1];
                        let known = chart[start].entry(&rule.head).or_default();
                        match known.get(&end).cloned() {
                            None => grew = known.insert(end, (index, cuts)).is_none(),
                            Some(first) if (first.0, &first.1) != (index, &cuts) => {
                                let places =
                                    [first, (index, cuts)].map(|it| self.blame(it, &chart));
                                return Some(report(&text[start..end], places));
                            }
                            Some(_) => {}
                        }
                    }
                }
            }
        }
        None
    }

    /// The innermost production that reads all that `reading` does.
    fn blame(&self, (rule, cuts): Reading, chart: &Chart) -> Place<'p> {
        let (start, end) = (cuts[0], cuts[cuts.len() - 1]);
        let inner = |(rule, cuts): &Reading| {
            let at = cuts.windows(2).position(|cut| cut == [start, end])?;
            let Rule { head, body, .. } = &self.all[*rule];
            chart[start].get(&*body[at])?.get(&end).filter(|_| body[at] != *head).cloned()
        };
        let chain = std::iter::successors(Some((rule, cuts)), inner).map(|it| &self.all[it.0]);
        chain.filter(|rule| rule.is_written).last().unwrap_or(&self.all[rule]).place
    }
}

/// Each way in which `body` can read `text` from `start` on.
fn cuts(body: &[String], text: &[&str], start: usize, chart: &Chart) -> Vec<Vec<usize>> {
    let mut ways = vec![vec![start]];
    for symbol in body {
        let longer = |way: &Vec<usize>| {
            let at = way[way.len() - 1];
            let ends = chart[at].get(&**symbol).into_iter().flat_map(BTreeMap::keys).copied();
            let ends = ends.chain((text.get(at) == Some(&&**symbol)).then_some(at + 1));
            ends.map(|end| [&way[..], &[end]].concat()).collect::<Vec<_>>()
        };
        ways = ways.iter().flat_map(longer).take(MOST_RULES).collect();
    }
    ways
}

fn report(text: &[&str], mut places: [Place; 2]) -> String {
    let words = text.iter().map(|&terminal| match terminal {
        "name" => "x",
        "numeral" => "0",
        _ => terminal.trim_matches('"'),
    });
    let text = words.collect::<Vec<_>>().join(" ").replace("( ", "(").replace(" )", ")");
    places.sort_by_key(|place| (&place.page.name, place.line));
    let [a, b] = places.map(Place::quote);
    let help = "check each `*` (none or more), `+` (one or more) and `?` (optional)";
    if a == b {
        format!("error: this production can read the text `{text}` in two ways\n{a}\nhelp: {help}")
    } else {
        format!(
            "error: two productions can read the same text, `{text}`\n{a}\n{b}\n\
             help: only one may; {help}, and delete a stub that you have replaced"
        )
    }
}
