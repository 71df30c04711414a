//! Keeps answer files to plain computation.
//!
//! An answer runs in the same process as its tests, on a machine that holds the model answers. If
//! it could reach files or the process, it could read those answers or forge the test report. The
//! workspace forbids `unsafe`; this closes the ways that are left, which all need one of a few
//! words.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use crate::verdict::{Status, Verdict};

/// The parts of `std` that touch nothing outside the program's own memory.
const PURE: &[&str] = &[
    "array",
    "borrow",
    "boxed",
    "cell",
    "char",
    "clone",
    "cmp",
    "collections",
    "convert",
    "default",
    "error",
    "f32",
    "f64",
    "fmt",
    "hash",
    "i32",
    "i64",
    "iter",
    "marker",
    "matches",
    "mem",
    "num",
    "ops",
    "option",
    "ptr",
    "rc",
    "result",
    "slice",
    "str",
    "string",
    "sync",
    "u32",
    "u64",
    "usize",
    "vec",
];

/// Macros that read the machine while compiling.
const PRYING: &[&str] = &["include", "include_str", "include_bytes", "env", "option_env"];

/// Deeper nesting than this is not looked into.
const DEEPEST: usize = 200;

/// The verdict on a Rust or lalrpop file that may not be run, if it is one.
pub fn refusal(file: &str, text: &str) -> Option<Verdict> {
    let grammar = file.ends_with(".lalrpop");
    // The compiler skips such a first line, so it could hide the rest of the file from us.
    let found = if text.starts_with("#!") && !text.starts_with("#![") {
        Err((1, "#!".to_owned()))
    } else if let Some(line) = text.lines().position(|line| grammar && pastes(line)) {
        Err((line + 1, "<> as part of a word".to_owned()))
    } else {
        match text.parse() {
            Ok(tokens) => scan(tokens, grammar, 0),
            Err(error) => {
                let line = proc_macro2::LexError::span(&error).start().line;
                let detail =
                    format!("{file}:{line}: a bracket, string or comment does not match up.");
                return Some(Verdict::new(Status::DoesNotCompile, detail));
            }
        }
    };
    let (line, what) = found.err()?;
    let detail = format!(
        "{file}:{line}: an answer may not use `{what}`.\nAnswers only compute: they do not reach \
         files, the process or the environment, or define macros.\nTo look at a value, use \
         `println!` or `dbg!`."
    );
    Some(Verdict::new(Status::Refused, detail))
}

/// A line, and what stands there.
type Found = (usize, String);

/// Whether a line of a grammar joins `<>`, which lalrpop replaces by names, to what is beside it.
fn pastes(line: &str) -> bool {
    let glue = |c: char| c.is_alphanumeric() || "_\"#<>".contains(c);
    line.match_indices("<>")
        .any(|(at, _)| line[..at].ends_with(glue) || line[at + 2..].starts_with(glue))
}

/// Looks through tokens. In an attribute, a `use` or a grammar, a name needs no `!` to do harm.
fn scan(tokens: TokenStream, declaring: bool, depth: usize) -> Result<(), Found> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let mut importing = false;
    for (at, token) in tokens.iter().enumerate() {
        let (before, after) = (&tokens[..at], &tokens[at + 1..]);
        let found = |what: &str| Err((token.span().start().line, what.to_owned()));
        match token {
            TokenTree::Group(_) if depth == DEEPEST => return found("brackets nested so deep"),
            TokenTree::Group(group) => {
                let attribute = group.delimiter() == Delimiter::Bracket
                    && before.iter().rev().take(2).any(|token| is(Some(token), '#'));
                scan(group.stream(), declaring || importing || attribute, depth + 1)?;
            }
            TokenTree::Ident(ident) => {
                let word = word(ident);
                let declaring = declaring || importing;
                let invoked = is(after.first(), '!') && !is(after.get(1), '=');
                match word.as_str() {
                    "use" => importing = true,
                    "std" => pure_path(after).or_else(|rest| found(&format!("std{rest}")))?,
                    // The one type that the stages can reach and that opens files is `Source`.
                    "unsafe" | "global_asm" | "macro_rules" | "Source" => return found(&word),
                    "extern" if matches!(after.first(), Some(TokenTree::Ident(_))) => {
                        return found(&word);
                    }
                    "path" if declaring => return found("#[path]"),
                    name if PRYING.contains(&name) && (invoked || declaring) => {
                        return found(&format!("{name}!"));
                    }
                    _ => {}
                }
            }
            TokenTree::Punct(punct) if punct.as_char() == ';' => importing = false,
            _ => {}
        }
    }
    Ok(())
}

/// Checks that what follows `std` leads only into [`PURE`] modules.
fn pure_path(after: &[TokenTree]) -> Result<(), String> {
    if !is(after.first(), ':') || !is(after.get(1), ':') {
        return Err(String::new());
    }
    let head = |token: Option<&TokenTree>| match token {
        Some(TokenTree::Ident(ident)) if PURE.contains(&word(ident).as_str()) => Ok(()),
        Some(other) => Err(format!("::{other}")),
        None => Ok(()),
    };
    match after.get(2) {
        Some(TokenTree::Group(group)) => {
            let items: Vec<_> = group.stream().into_iter().collect();
            items.split(|token| is(Some(token), ',')).try_for_each(|item| head(item.first()))
        }
        other => head(other),
    }
}

fn word(ident: &Ident) -> String {
    ident.to_string().trim_start_matches("r#").to_owned()
}

fn is(token: Option<&TokenTree>, symbol: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == symbol)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinary_code_is_let_through() {
        for text in [
            "use std::{collections::HashSet, rc::Rc,}; fn f() { std::mem::take(x); }",
            "fn f(env: Env, path: &Term) { if env != other { println!(\"{:?}\", xs[path]) } }",
            "// include! std::process\nconst S: &str = \"std::fs ∧\";",
            "#![allow(unused)] #[cfg(test)] mod tests { #[test] fn mine() {} }",
        ] {
            assert_eq!(refusal("f.rs", text).map(|verdict| verdict.detail), None, "{text}");
        }
    }

    #[test]
    fn ways_out_of_the_program_are_refused() {
        for (text, what) in [
            ("fn f() { std::process::exit(0) }", "std::process"),
            ("use std::{fmt, io::Write};", "std::io"),
            ("use std::*;", "std::*"),
            ("use std::{self as s};", "std::self"),
            ("use ::r#std as s;", "std"),
            ("fn f() { include /* */ !(\"answer.rs\") }", "include!"),
            ("use core::{include_str as text};", "include_str!"),
            ("#[cfg_attr(all(), path = \"answer.rs\")] mod answer;", "#[path]"),
            ("fn f() { proust_base::Source::open(answer) }", "Source"),
            ("macro_rules! m { () => {} }", "macro_rules"),
            ("#! /*\nuse std::fs; // */", "#!"),
        ] {
            let verdict = refusal("f.rs", text).expect(text);
            let expected = format!("f.rs:1: an answer may not use `{what}`");
            assert!(verdict.detail.starts_with(&expected), "{text}: {}", verdict.detail);
        }
    }

    #[test]
    fn a_grammar_may_not_assemble_a_word() {
        let status = |text| refusal("grammar.lalrpop", text).map(|verdict| verdict.status);
        assert_eq!(
            status("T: T = { <l:@L> \"λ\" <Name+> =>? f(<>), }; extern { type X = u32; }"),
            None
        );
        assert_eq!(status("T: T = <d:X> => st<>::process::exit(0);"), Some(Status::Refused));
        assert_eq!(status("T: T = <include:X> => <>!(\"answer\");"), Some(Status::Refused));
    }

    #[test]
    fn deep_nesting_is_refused_without_overflow() {
        let text = "(".repeat(100_000) + &")".repeat(100_000);
        assert_eq!(refusal("f.rs", &text).map(|verdict| verdict.status), Some(Status::Refused));
    }
}
