//! Cuts a page into words. Strings and comments end just where Rust ends them, so that joining
//! pages can never turn the inside of one into code.

use crate::page::Page;
use crate::place::Place;

/// A name, literal, bracket or sign.
#[derive(Clone, Copy)]
pub struct Word<'p> {
    pub text: &'p str,
    /// The byte at which it starts.
    pub start: usize,
    pub place: Place<'p>,
    /// How many words it covers: 1, or for an opening bracket all up to its partner.
    pub covers: usize,
}

/// The words of `page`, whose brackets must match.
pub fn words(page: &Page) -> Result<Vec<Word<'_>>, String> {
    let mut words = Vec::new();
    cut(page, &mut words).map_err(|error| {
        // After a missing quote, all is inside out, and the fault shows only later.
        let runs_on = words.iter().find(|word| word.text.contains('\n'));
        runs_on
            .map_or(error, |word| word.place.error("a string on this line lacks its closing `\"`"))
    })?;
    Ok(words)
}

fn cut<'p>(page: &'p Page, words: &mut Vec<Word<'p>>) -> Result<(), String> {
    let mut open = Vec::new();
    let (mut start, mut line) = (0, 1);
    while start < page.text.len() {
        let (rest, place) = (&page.text[start..], Place { page, line });
        let unclosed = || place.error("a string or comment starts here and never ends");
        let text = &rest[..length(rest).ok_or_else(unclosed)?];
        if !(text.trim().is_empty() || text.starts_with("//") || text.starts_with("/*")) {
            words.push(Word { text, start, place, covers: 1 });
        }
        match text {
            "(" | "[" | "{" => open.push(words.len() - 1),
            ")" | "]" | "}" => {
                let at = open
                    .pop()
                    .ok_or_else(|| place.error(&format!("this `{text}` closes nothing")))?;
                let opener = words[at];
                if !["()", "[]", "{}"].contains(&&*format!("{}{text}", opener.text)) {
                    let inner = if text == "}" { opener.place } else { place };
                    return Err(inner.error(&format!("`{}` is closed by `{text}`", opener.text)));
                }
                words[at].covers = words.len() - at;
            }
            _ => {}
        }
        start += text.len();
        line += text.matches('\n').count();
    }
    match open.pop().map(|at| words[at]) {
        Some(word) => Err(word.place.error(&format!("this `{}` is never closed", word.text))),
        None => Ok(()),
    }
}

/// The index of each word that is not inside brackets.
pub fn outermost(words: &[Word]) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(0), |&at| Some(at + words.get(at)?.covers))
        .take_while(|&at| at < words.len())
}

/// The text from the first of `words` to the last.
pub fn text<'p>(words: &[Word<'p>]) -> &'p str {
    let (Some(first), Some(last)) = (words.first(), words.last()) else { return "" };
    &first.place.page.text[first.start..last.start + last.text.len()]
}

/// Whether `text` starts as a name or number does.
pub fn is_name(text: &str) -> bool {
    name_length(text) > 0
}

fn name_length(text: &str) -> usize {
    let ends = |c: char| c.is_whitespace() || c.is_ascii() && !c.is_alphanumeric() && c != '_';
    text.find(ends).unwrap_or(text.len())
}

/// The length of the word, space or comment with which `text` starts, if it ends.
fn length(text: &str) -> Option<usize> {
    let with_suffix = |end: usize| end + name_length(&text[end..]);
    let (name, mut chars) = (name_length(text), text.chars());
    let hashes = text[name..].bytes().take_while(|byte| *byte == b'#').count();
    Some(match (chars.next()?, chars.next(), chars.next()) {
        _ if ["r", "br", "cr"].contains(&&text[..name])
            && text[name + hashes..].starts_with('"') =>
        {
            let (inside, end) = (name + hashes + 1, format!("\"{}", "#".repeat(hashes)));
            with_suffix(inside + text[inside..].find(&end)? + end.len())
        }
        _ if name > 0 => name,
        ('/', Some('/'), _) => text.find('\n').unwrap_or(text.len()),
        ('/', Some('*'), _) => comment_length(text.as_bytes())?,
        ('"', ..) | ('\'', Some('\\'), _) | ('\'', _, Some('\'')) => {
            with_suffix(quoted_length(text.as_bytes())?)
        }
        ('\'', ..) => with_suffix(1),
        ('=', Some('>'), _) | ('+', Some('='), _) => 2,
        (other, ..) => other.len_utf8(),
    })
}

fn quoted_length(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *text.get(at)? != text[0] {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn comment_length(text: &[u8]) -> Option<usize> {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        match text.get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}
