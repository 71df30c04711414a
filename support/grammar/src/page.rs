//! One stage's grammar file, cut into nonterminals and productions. What stands inside a production
//! is left for lalrpop to judge.

use std::path::Path;

use crate::lex::{self, Word, is_name, outermost};

/// A grammar file.
pub struct Page {
    /// Its path, as messages show it.
    pub name: String,
    pub text: String,
}

/// `symbols => code`, of which the second part may be missing.
pub struct Production<'p> {
    pub words: Vec<Word<'p>>,
    /// Where the `=>` is among the words, or their number.
    pub arrow: usize,
}

pub struct Nonterminal<'p> {
    pub name: Word<'p>,
    /// All that stands before the `=`.
    pub head: Vec<Word<'p>>,
    /// Whether it was written with `+=`.
    pub extends: bool,
    pub productions: Vec<Production<'p>>,
}

/// What a page says.
#[derive(Default)]
pub struct Items<'p> {
    pub is_whole: bool,
    /// What follows each `use`.
    pub imports: Vec<Vec<Word<'p>>>,
    pub nonterminals: Vec<Nonterminal<'p>>,
    /// The token table of a whole grammar.
    pub tokens: Vec<Production<'p>>,
}

impl Page {
    /// Reads UTF-8 or UTF-16, with or without a byte-order mark.
    pub fn open(path: &Path, name: String) -> Result<Page, String> {
        let bytes =
            std::fs::read(path).map_err(|why| format!("error: cannot read {name}: {why}"))?;
        let utf16 = |unit: fn([u8; 2]) -> u16| {
            let units: Vec<_> = bytes.as_chunks().0.iter().copied().map(unit).collect();
            String::from_utf16_lossy(&units)
        };
        let text = match bytes[..] {
            [0xff, 0xfe, ..] | [_, 0, ..] => utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, ..] => utf16(u16::from_be_bytes),
            _ => String::from_utf8_lossy(&bytes).into_owned(),
        };
        if text.contains('\0') {
            return Err(format!("error: {name} is not plain text; save it as UTF-8"));
        }
        Ok(Page { name, text: text.trim_start_matches('\u{feff}').replace("\r\n", "\n") })
    }

    pub fn items(&self) -> Result<Items<'_>, String> {
        let (words, mut items) = (lex::words(self)?, Items::default());
        let mut rest = &words[..];
        while let Some(first) = rest.first() {
            let find = |ends: &[&str]| outermost(rest).find(|at| ends.contains(&rest[*at].text));
            let unended = || first.place.error("this needs a `;` at its end");
            let ends: &[_] =
                if first.text == "use" { &[";"] } else { &[";", "=", "+=", "{", "=>"] };
            let at = find(ends).ok_or_else(unended)?;
            let (head, after) = (&rest[..at], &rest[at + 1..]);
            let taken = match rest[at].text {
                ";" if head.is_empty() => 0,
                ";" if first.text == "use" => {
                    items.imports.push(head[1..].to_vec());
                    0
                }
                ";" if head[at - 1].text == "grammar" => {
                    items.is_whole = true;
                    0
                }
                "{" if first.text == "extern" => {
                    let block = inside(&rest[at..]);
                    if let Some(table) = block.iter().position(|word| word.text == "{") {
                        items.tokens = productions(inside(&block[table..]))?;
                    }
                    block.len() + 1
                }
                sign @ ("=" | "+=") if let Some(name) = name(head) => {
                    let (body, taken) = match after.first() {
                        Some(brace) if brace.text == "{" => (inside(after), brace.covers),
                        _ => (&after[..find(&[";"]).ok_or_else(unended)? - at - 1], 0),
                    };
                    let (head, productions) = (head.to_vec(), productions(body)?);
                    let extends = sign == "+=";
                    items.nonterminals.push(Nonterminal { name, head, extends, productions });
                    taken.max(body.len())
                }
                _ => {
                    let message = "a production belongs inside the braces of a nonterminal, \
                                   as in `TermForm += { … };`";
                    return Err(first.place.error(message));
                }
            };
            rest = &after[taken..];
        }
        Ok(items)
    }
}

impl<'p> Production<'p> {
    /// What it reads.
    pub fn symbols(&self) -> &[Word<'p>] {
        let condition = self.words.iter().position(|word| word.text == "if");
        &self.words[..condition.unwrap_or(self.arrow).min(self.arrow)]
    }
}

/// What stands between the bracket with which `words` starts and its partner.
pub fn inside<'w, 'p>(words: &'w [Word<'p>]) -> &'w [Word<'p>] {
    &words[1..words[0].covers - 1]
}

/// The name that follows any attributes and `pub`.
fn name<'p>(head: &[Word<'p>]) -> Option<Word<'p>> {
    let mut words = outermost(head).map(|at| head[at]);
    words
        .find(|word| !["#", "[", "pub", "("].contains(&word.text))
        .filter(|word| is_name(word.text))
}

fn productions<'p>(body: &[Word<'p>]) -> Result<Vec<Production<'p>>, String> {
    let mut productions = Vec::new();
    let (mut start, mut arrow, mut angles) = (0, None::<usize>, 0);
    for at in outermost(body).chain([body.len()]) {
        match (body.get(at).map(|word| word.text), arrow) {
            (Some("<"), None) => angles += 1,
            (Some(">"), None) => angles -= 1,
            (Some("=>"), None) => (arrow, angles) = (Some(at), 0),
            (Some(sign @ ("=>" | ";")), Some(_)) | (Some(sign @ ";"), None) => {
                let place = body[if sign == ";" { at } else { start }].place;
                return Err(place.error("end this production with a comma"));
            }
            (Some(","), None) if angles > 0 => {}
            (Some(",") | None, _) => {
                if start < at {
                    let words = body[start..at].to_vec();
                    productions.push(Production { words, arrow: arrow.unwrap_or(at) - start });
                }
                (start, arrow, angles) = (at + 1, None, 0);
            }
            _ => {}
        }
    }
    Ok(productions)
}
