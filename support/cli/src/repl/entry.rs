//! Cuts lines into entries. An entry goes on until its brackets close.

use proust_base::{Token, Verb, lex};

use super::meta;

/// The lines that do not make a whole entry yet.
#[derive(Default)]
pub struct Entries {
    pending: String,
    brackets: Brackets,
}

impl Entries {
    /// Adds a line, with its line break, and gives the entries that this completes.
    pub fn add(&mut self, line: &str) -> Vec<String> {
        let mut complete = Vec::new();
        if !self.pending.is_empty() && !self.brackets.is_in_comment() && starts_afresh(line) {
            complete.push(std::mem::take(self).pending);
        }
        self.pending.push_str(line);
        if !self.brackets.are_open(&self.pending) {
            complete.push(std::mem::take(self).pending);
        }
        complete
    }

    /// The entry that is under way.
    pub fn pending(&self) -> &str {
        &self.pending
    }

    /// The entries in `text`, which may have been pasted, unless the last is unfinished.
    pub fn of(text: &str) -> Option<Vec<String>> {
        let mut entries = Entries::default();
        let complete = text.split_inclusive('\n').flat_map(|line| entries.add(line)).collect();
        entries.pending.is_empty().then_some(complete)
    }
}

/// Whether `line` cannot be the rest of an entry, which must then lack a bracket.
fn starts_afresh(line: &str) -> bool {
    let word =
        |text: &str| text.split([' ', ')', '\r', '\n']).next().unwrap_or_default().to_owned();
    meta::find(&word(line)).is_some()
        || line.strip_prefix('(').is_some_and(|rest| Verb::of(&word(rest)).is_some())
}

/// Follows an entry as lines are added to it, reading each only once.
#[derive(Default)]
struct Brackets {
    read: usize,
    depth: usize,
    in_block_comment: bool,
    /// The depth of the outermost `#;` whose form has not ended.
    skips_at: Option<usize>,
}

impl Brackets {
    /// Whether `entry`, which has only grown since the last call, has something left to close.
    fn are_open(&mut self, entry: &str) -> bool {
        let takes_file = |name| meta::find(name).is_some_and(|it| it.takes_file());
        if meta::parse(entry).is_some_and(|(name, _)| takes_file(name)) {
            return false;
        }
        self.in_block_comment = false;
        for lexeme in lex(&entry[self.read..]) {
            match lexeme.token {
                Token::UnclosedComment => {
                    self.read += lexeme.span.range().start;
                    self.in_block_comment = true;
                    return true;
                }
                Token::Open => self.depth += 1,
                Token::Close if self.depth == 0 => return false,
                Token::Close => self.depth -= 1,
                _ => {}
            }
            self.skips_at = match lexeme.token {
                Token::SkipNext => self.skips_at.or(Some(self.depth)),
                _ => self.skips_at.filter(|&depth| self.depth > depth),
            };
        }
        self.read = entry.len();
        self.depth > 0 || self.skips_at.is_some()
    }

    /// Whether the entry so far ends inside a comment.
    fn is_in_comment(&self) -> bool {
        self.in_block_comment || self.skips_at.is_some()
    }
}
