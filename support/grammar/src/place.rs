//! Lines of a page, and how messages point at them.

use std::fmt;
use std::path::Path;

use crate::FILE;
use crate::page::Page;

/// A line of a page, counted from 1.
#[derive(Clone, Copy)]
pub struct Place<'p> {
    pub page: &'p Page,
    pub line: usize,
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.page.name, self.line)
    }
}

impl Place<'_> {
    /// The place, and the line that stands there.
    pub fn quote(self) -> String {
        let line = self.page.text.lines().nth(self.line - 1).unwrap_or_default();
        format!(" --> {self}\n  | {}", line.trim())
    }

    pub fn error(self, message: &str) -> String {
        format!("error: {message}\n{}", self.quote())
    }

    /// The comment that follows this line's code into the generated parser.
    pub fn mark(self) -> String {
        format!(" /* {self} */")
    }
}

/// A compiler's or a test's report, with each place in a generated parser changed to the line of the
/// grammar that it came from. Relative paths start at `root`.
pub fn locate(root: &Path, report: &str) -> String {
    report
        .split_inclusive('\n')
        .map(|line| relocate(root, line).unwrap_or(unmarked(line)))
        .collect()
}

/// `line` without its mark.
fn unmarked(line: &str) -> String {
    match (split_mark(line), line.rsplit_once(" /* ")) {
        (Some((before, _, after)), _) => format!("{before}{after}"),
        // On a narrow terminal the compiler cuts a line short.
        (_, Some((before, rest))) if rest.trim_end().ends_with("...") => {
            format!("{before}{}", &rest[rest.trim_end().len()..])
        }
        _ => line.into(),
    }
}

fn split_mark(line: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = line.rsplit_once(" /* ")?;
    let (place, after) = rest.split_once(" */")?;
    place.contains(FILE).then_some((before, place, after))
}

fn relocate(root: &Path, line: &str) -> Option<String> {
    let end = line.find("grammar.rs:")? + "grammar.rs".len();
    let leads = ["--> ", "::: ", "panicked at "];
    let start = leads.iter().find_map(|lead| Some(line[..end].find(lead)? + lead.len()))?;
    let (number, column) = line[end + 1..].split_once(':')?;
    let parser = std::fs::read_to_string(root.join(&line[start..end])).ok()?;
    let number = number.parse::<usize>().ok()?;
    // A fault in a production's names or type is in the function's head, just above its code.
    let below = parser.lines().skip(number.checked_sub(1)?);
    let (_, place, _) = below.take_while(|line| *line != "}").find_map(split_mark)?;
    let after = column.trim_start_matches(|c: char| c.is_ascii_digit());
    Some(format!("{}{place}{after}", &line[..start]))
}
