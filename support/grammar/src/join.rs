//! From pages to one grammar, and from that to the text that lalrpop reads.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use crate::lex::{self, Word};
use crate::page::{Nonterminal, Page, Production, inside};
use crate::place::Place;
use crate::tokens;

/// What every grammar starts from.
pub static PLUMBING: LazyLock<Page> = LazyLock::new(|| Page {
    name: "plumbing".into(),
    text: include_str!("plumbing.lalrpop").replace("\r\n", "\n"),
});

#[derive(Default)]
pub struct Grammar<'p> {
    imports: Vec<(String, Place<'p>)>,
    pub nonterminals: Vec<Nonterminal<'p>>,
    tokens: Vec<(String, String)>,
}

/// A grammar as text.
#[derive(Default)]
pub struct Joined<'p> {
    pub text: String,
    /// Where each line came from.
    pub origins: Vec<Option<Place<'p>>>,
}

impl<'p> Grammar<'p> {
    pub fn join(pages: &'p [Page]) -> Result<Self, String> {
        let mut grammar = Grammar::default();
        for page in [&*PLUMBING].into_iter().chain(pages) {
            grammar.add(page)?;
        }
        grammar.tokens.extend(tokens::all());
        grammar.nonterminals.sort_by_key(|it| it.name.place.page.name == PLUMBING.name);
        // An earlier stage's nonterminal goes once nothing leads to it.
        let last = pages.last().map(|page| &page.name);
        let is_root = |it: &&Nonterminal| {
            Some(&it.name.place.page.name) == last || it.head.iter().any(|word| word.text == "pub")
        };
        let mut pending: Vec<_> = grammar.nonterminals.iter().filter(is_root).collect();
        let mut used = BTreeSet::new();
        while let Some(next) = pending.pop() {
            if used.insert(next.name.text) {
                let words = next.productions.iter().flat_map(Production::symbols);
                pending.extend(words.filter_map(|word| grammar.find(word.text)));
            }
        }
        grammar.nonterminals.retain(|it| used.contains(it.name.text));
        Ok(grammar)
    }

    pub fn find(&self, name: &str) -> Option<&Nonterminal<'p>> {
        self.nonterminals.iter().find(|it| it.name.text == name)
    }

    fn add(&mut self, page: &'p Page) -> Result<(), String> {
        let items = page.items()?;
        if items.is_whole {
            *self = Grammar::default();
            self.add(&PLUMBING)?;
        }
        for import in items.imports.iter().filter(|import| !import.is_empty()) {
            for path in paths(import) {
                if self.imports.iter().all(|(had, _)| *had != path) {
                    self.imports.push((path, import[0].place));
                }
            }
        }
        self.tokens.extend(items.tokens.iter().map(|token| {
            let pattern = token.words.get(token.arrow + 1..).unwrap_or_default();
            (lex::text(token.symbols()).into(), lex::text(pattern).into())
        }));
        for new in items.nonterminals {
            let Word { text: name, place, .. } = new.name;
            match (self.nonterminals.iter_mut().find(|old| old.name.text == name), new.extends) {
                (Some(old), true) => old.productions.extend(new.productions),
                (Some(old), false) if old.name.place.page.name == page.name => {
                    let message = format!("`{name}` is defined twice; to add to it, use `+=`");
                    return Err(place.error(&message));
                }
                (Some(old), false) => *old = new,
                (None, false) => self.nonterminals.push(new),
                (None, true) => {
                    let message = format!("no earlier stage has a nonterminal `{name}` to add to");
                    return Err(place.error(&message));
                }
            }
        }
        Ok(())
    }

    /// With `marks`, each line of code says where it came from, for the compiler's errors to quote.
    pub fn write(&self, marks: bool) -> Result<Joined<'p>, String> {
        let mut out = Joined::default();
        for (path, place) in &self.imports {
            let mark = if marks { place.mark() } else { String::new() };
            out.push(&format!("use {path}{mark};"), Some(*place));
        }
        out.push("\ngrammar;", None);
        for Nonterminal { name, head, productions, .. } in &self.nonterminals {
            out.push("", None);
            out.push(&format!("{} = {{", lex::text(head)), Some(head[0].place));
            let mut page = &name.place.page.name;
            for production in productions {
                let place = production.words[0].place;
                if place.page.name != *page {
                    page = &place.page.name;
                    out.push(&format!("    // from {page}"), None);
                }
                let text =
                    if marks { marked(production) } else { lex::text(&production.words).into() };
                out.push(&format!("    {text},"), Some(place));
            }
            out.push("};", Some(name.place));
        }
        out.push("\nextern {\n    type Location = u32;\n\n    enum Token {", None);
        let productions = self.nonterminals.iter().flat_map(|it| &it.productions);
        let mut seen = BTreeSet::new();
        for word in productions.flat_map(Production::symbols).filter(|word| seen.insert(word.text))
        {
            match self.tokens.iter().find(|(terminal, _)| terminal == word.text) {
                Some((terminal, pattern)) => {
                    out.push(&format!("        {terminal} => {pattern},"), None);
                }
                None if word.text.starts_with('"') => {
                    let known: Vec<_> = tokens::all().into_iter().map(|it| it.0).collect();
                    let error = word.place.error(&format!("there is no token {}", word.text));
                    return Err(format!("{error}\nhelp: copy one of {}", known.join(" ")));
                }
                None => {}
            }
        }
        out.push("    }\n}", None);
        Ok(out)
    }
}

impl<'p> Joined<'p> {
    /// Adds lines, the first of which came from `origin`.
    fn push(&mut self, text: &str, origin: Option<Place<'p>>) {
        for (below, line) in text.split('\n').enumerate() {
            self.text += &format!("{line}\n");
            self.origins.push(origin.map(|place| Place { line: place.line + below, ..place }));
        }
    }
}

/// `a::{b, c}` as `a::b` and `a::c`, so that two pages may import one name.
fn paths(import: &[Word]) -> Vec<String> {
    let Some(brace) = import.iter().position(|word| word.text == "{") else {
        return vec![lex::text(import).into()];
    };
    let (prefix, list) = (lex::text(&import[..brace]), inside(&import[brace..]));
    if list.iter().any(|word| ["{", "self"].contains(&word.text)) {
        return vec![lex::text(import).into()];
    }
    let names = list.split(|word| word.text == ",").filter(|name| !name.is_empty());
    names.map(|name| format!("{prefix}{}", lex::text(name))).collect()
}

/// A production, with a mark after each line of its code.
fn marked(Production { words, arrow }: &Production) -> String {
    let (mut text, mut from) = (String::new(), words[0].start);
    for (at, word) in words.iter().enumerate() {
        let end = word.start + word.text.len();
        text += &word.place.page.text[from..end];
        from = end;
        let ends_line = words.get(at + 1).is_none_or(|next| next.place.line > word.place.line);
        // `=>@L` and `=>@R` take no code.
        if at > *arrow && ends_line && words[arrow + 1].text != "@" {
            text += &word.place.mark();
        }
    }
    text
}
