//! Whether an entry is complete, or goes on in the next line.

use proust_base::{Token, lex};

use super::meta;

/// Follows an entry as lines are added to it, reading each only once.
#[derive(Default)]
pub struct Brackets {
    read: usize,
    depth: usize,
    in_block_comment: bool,
    /// The depth of the outermost `#;` whose form has not ended.
    skips_at: Option<usize>,
}

impl Brackets {
    /// Whether `entry`, which has only grown since the last call, has something left to close.
    pub fn are_open(&mut self, entry: &str) -> bool {
        let takes_file = |name| meta::find(name).is_some_and(|it| it.arguments == "FILE");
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
    pub fn is_in_comment(&self) -> bool {
        self.in_block_comment || self.skips_at.is_some()
    }
}
