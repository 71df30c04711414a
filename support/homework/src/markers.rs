//! The comments that say which lines of a stage are homework, and the stubs that replace them.

use anyhow::{Result, bail};
use proc_macro2::{Spacing, TokenStream, TokenTree};
use proust_runner::catalogue::blank;

pub const OPEN: &str = "// homework:";
pub const CLOSE: &str = "// end homework";
const STUB: &str = "// stub:";

/// The lines between two markers.
#[derive(Clone, Debug)]
pub struct Region {
    pub id: String,
    pub indent: String,
    /// What to write left of `=>` in the stub, if not what the answer has there.
    patterns: Vec<String>,
    pub answer: String,
}

/// A piece of a source file. Its text ends with a line break.
#[derive(Clone, Debug)]
pub enum Part {
    Given(String),
    Homework(Region),
}

/// Cuts a file at its markers. An error starts with a line number.
pub fn parse(text: &str) -> Result<Vec<Part>> {
    let mut parts = Vec::new();
    let mut open: Option<(usize, Region)> = None;
    for (line, number) in text.lines().zip(1..) {
        let content = line.trim();
        let id = content.strip_prefix(OPEN).map(str::trim);
        let pattern = content.strip_prefix(STUB).map(str::trim);
        match (&mut open, id, pattern) {
            (Some((start, _)), Some(_), _) => {
                bail!("{number}: the region of line {start} is still open")
            }
            (None, Some(id), _) => {
                let indent = line[..line.len() - line.trim_start().len()].to_owned();
                let region =
                    Region { id: id.into(), indent, patterns: Vec::new(), answer: String::new() };
                open = Some((number, region));
            }
            (Some((_, region)), _, Some(pattern)) => region.patterns.push(pattern.to_owned()),
            (Some((_, region)), ..) if content.ends_with(CLOSE) => {
                // rustfmt moves a comment that follows a match's last block onto that block's line.
                let code = line.trim_end().trim_end_matches(CLOSE).trim_end();
                region.answer.extend((!code.is_empty()).then(|| format!("{code}\n")));
                parts.extend(open.take().map(|(_, region)| Part::Homework(region)));
            }
            (Some((_, region)), ..) => region.answer += &format!("{line}\n"),
            _ if [OPEN, CLOSE, STUB].iter().any(|marker| line.contains(marker)) => {
                bail!(
                    "{number}: a marker stands on a line of its own, in a region that `{OPEN} ID` opens"
                )
            }
            _ => parts.push(Part::Given(format!("{line}\n"))),
        }
    }
    match open {
        Some((start, _)) => bail!("{start}: this region has no `{CLOSE}`"),
        None => Ok(parts),
    }
}

impl Region {
    /// Whether the region holds match arms or grammar productions, not statements.
    pub fn is_cases(&self) -> bool {
        let tokens: Vec<_> = self.answer.parse::<TokenStream>().into_iter().flatten().collect();
        let arrow = |pair: &[TokenTree]| match pair {
            [TokenTree::Punct(a), TokenTree::Punct(b)] => {
                (a.as_char(), a.spacing(), b.as_char()) == ('=', Spacing::Joint, '>')
            }
            _ => false,
        };
        !self.patterns.is_empty() || tokens.windows(2).any(arrow)
    }

    /// What the student gets in place of the answer, under a comment.
    pub fn stub(&self, comment: &str) -> String {
        let (indent, todo) = (&self.indent, blank(&self.id));
        let mut stub = crate::text::comment(&format!("{indent}//"), comment);
        if !self.is_cases() {
            return format!("{stub}{indent}{todo}\n");
        }
        if !self.patterns.is_empty() {
            let cases = self.patterns.iter().map(|it| format!("{indent}{it} => {todo},\n"));
            return stub + &cases.collect::<String>();
        }
        let mut in_pattern = false;
        for line in self.answer.lines() {
            let outermost =
                line.strip_prefix(indent).filter(|rest| !rest.starts_with([' ', '}', ')', ']']));
            match outermost {
                Some(rest) if rest.starts_with("//") => stub += &format!("{line}\n"),
                _ if in_pattern || outermost.is_some_and(|rest| !rest.is_empty()) => {
                    let arrow = line.find(" =>");
                    in_pattern = arrow.is_none();
                    stub += &match arrow {
                        Some(at) => format!("{} => {todo},\n", &line[..at]),
                        None => format!("{line}\n"),
                    };
                }
                _ => {}
            }
        }
        stub
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stub(body: &str) -> String {
        let parts = parse(&format!("  {OPEN} x\n{body}  {CLOSE}\n")).unwrap();
        let [Part::Homework(region)] = &parts[..] else { panic!("{parts:?}") };
        region.stub("Task.")
    }

    #[test]
    fn a_body_becomes_one_blank() {
        let body = "  // the trick\n  match a {\n    A => 1,\n  }\n";
        assert_eq!(stub(body), "  // Task.\n  todo!(\"exercise x\")\n");
    }

    #[test]
    fn arms_keep_their_patterns_and_rules_only() {
        let arms = "  // ∧I\n  A(a) if a > 0 => {\n    // the trick\n    f(|| match a { B => 1 })\n  }\n\n  B\n  | C => g(\n    1,\n  ),\n";
        let todo = blank("x");
        assert_eq!(
            stub(arms),
            format!("  // Task.\n  // ∧I\n  A(a) if a > 0 => {todo},\n  B\n  | C => {todo},\n")
        );
    }

    #[test]
    fn a_production_keeps_its_symbols_or_takes_others() {
        let production = "  \"λ\" <Name> \"=>\" <Term> =>? lam(<>),\n";
        let todo = blank("x");
        assert_eq!(
            stub(production),
            format!("  // Task.\n  \"λ\" <Name> \"=>\" <Term> => {todo},\n")
        );
        let hidden = format!("  {STUB} \"λ\" Term+\n{production}");
        assert_eq!(stub(&hidden), format!("  // Task.\n  \"λ\" Term+ => {todo},\n"));
    }

    #[test]
    fn rustfmt_may_move_the_closing_marker() {
        let parts = parse(&format!("{OPEN} x\n_ => {{\n}} {CLOSE}\n")).unwrap();
        assert!(
            matches!(&parts[..], [Part::Homework(it)] if it.answer == "_ => {\n}\n"),
            "{parts:?}"
        );
    }

    #[test]
    fn a_marker_out_of_place_is_an_error_and_no_leak() {
        for (text, line) in [
            (format!("a\n{OPEN} x\nb\n"), "2:"),
            (format!("{OPEN} x\n{OPEN} y\n"), "2:"),
            (format!("{CLOSE}\n"), "1:"),
            (format!("f(); {OPEN} x\n"), "1:"),
        ] {
            assert!(parse(&text).unwrap_err().to_string().starts_with(line), "{text}");
        }
    }
}
