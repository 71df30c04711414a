//! Keeps answer files, and a student's own modules, to plain computation.
//!
//! An answer runs in the same process as its tests, on a machine that holds the model answers. If
//! it could reach files or the process, it could read those answers or forge the test report; and
//! if it could reach the kernel, that would do its work. The workspace forbids `unsafe`. Every way
//! that is left starts at a crate's name or a macro's, so those are followed, and any other word is
//! the student's to use.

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
const PRYING: &[&str] =
    &["include", "include_str", "include_bytes", "env", "option_env", "global_asm", "lalrpop_mod"];

/// What an answer may not take from `proust_base`. The first opens files. The second gives a
/// reduction rule a context, and through that stage 5's evaluator, which is the kernel's.
const WITHHELD: &[&str] = &["Source", "Session"];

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
            Ok(tokens) => {
                let mut screen = Screen { grammar, ..Screen::default() };
                screen.pastes = grammar && text.contains("<>");
                screen.scan(tokens, Within::default()).and_then(|()| screen.finish())
            }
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
         files, the process or the environment, define macros, or ask the kernel.\nTo look at a value, use \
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

/// What has been seen of a file.
#[derive(Default)]
struct Screen {
    grammar: bool,
    /// Whether it is a grammar with a `<>`, which puts the name of a part wherever that stands.
    pastes: bool,
    /// The line that brings in all of `proust_base`, by `*` or under another name.
    wholesale: Option<usize>,
    /// Whether that could be put to use: the file spells a withheld name, or other files see its
    /// imports.
    could_use: bool,
}

/// What surrounds a token.
#[derive(Clone, Copy, Default)]
struct Within {
    depth: usize,
    attribute: bool,
    import: bool,
    /// A `pub use`.
    export: bool,
}

impl Screen {
    fn scan(&mut self, tokens: TokenStream, outer: Within) -> Result<(), Found> {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut within = outer;
        for (at, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            let line = token.span().start().line;
            let recent = || before.iter().rev().take(2);
            match token {
                TokenTree::Group(_) if within.depth == DEEPEST => {
                    return Err((line, "brackets nested so deep".into()));
                }
                TokenTree::Group(group) => {
                    let attribute = within.attribute
                        || group.delimiter() == Delimiter::Bracket
                            && recent().any(|token| is(Some(token), '#'));
                    self.scan(
                        group.stream(),
                        Within { depth: within.depth + 1, attribute, ..within },
                    )?;
                }
                TokenTree::Ident(ident) if ident == "use" => {
                    within.import = true;
                    within.export = recent().any(|token| is_word(Some(token), "pub"));
                }
                TokenTree::Ident(ident) => {
                    self.name(&word(ident), line, after, within).map_err(|what| (line, what))?;
                }
                TokenTree::Punct(punct) if punct.as_char() == ';' => within = outer,
                // lalrpop and Rust would disagree on where it ends.
                TokenTree::Literal(literal)
                    if self.grammar
                        && literal.to_string().trim_start_matches(['b', 'c']).starts_with('r') =>
                {
                    return Err((line, "a raw string in a grammar".into()));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Judges a name by what follows it, and by where it stands.
    fn name(
        &mut self,
        name: &str,
        line: usize,
        after: &[TokenTree],
        within: Within,
    ) -> Result<(), String> {
        let invoked = is(after.first(), '!') && !is(after.get(1), '=');
        let renamed = within.import && is_word(after.first(), "as");
        // Otherwise a variable or field may be called what a crate is.
        let is_crate = within.import || self.pastes || next_segments(after).is_some();
        match name {
            "unsafe" => return Err(name.into()),
            "macro_rules" if invoked || self.pastes => return Err(name.into()),
            "extern" if matches!(after.first(), Some(TokenTree::Ident(_))) => {
                return Err(name.into());
            }
            "extern" if self.pastes && !matches!(after.first(), Some(TokenTree::Group(_))) => {
                return Err(name.into());
            }
            "path" if within.attribute || self.pastes => return Err("#[path]".into()),
            _ if PRYING.contains(&name) && (invoked || renamed || self.pastes) => {
                return Err(format!("{name}!"));
            }
            "proust_kernel" if is_crate => return Err(name.into()),
            "std" if is_crate => {
                let segments = next_segments(after).ok_or(name)?;
                if let Some(segment) = segments.iter().find(|it| !PURE.contains(&it.as_str())) {
                    return Err(format!("std::{segment}"));
                }
            }
            "proust_base" if is_crate => {
                for segment in next_segments(after).unwrap_or(vec!["self".into()]) {
                    if WITHHELD.contains(&segment.as_str()) {
                        return Err(format!("proust_base::{segment}"));
                    }
                    if segment == "self" || !segment.starts_with(char::is_alphabetic) {
                        self.wholesale = Some(line);
                        self.could_use |= within.export || self.grammar;
                    }
                }
            }
            "mod" => self.could_use |= is(after.get(1), ';'),
            _ => self.could_use |= WITHHELD.contains(&name),
        }
        Ok(())
    }

    fn finish(&self) -> Result<(), Found> {
        match self.wholesale.filter(|_| self.could_use) {
            Some(line) => {
                Err((line, "proust_base::*` here; name what you need of `proust_base".into()))
            }
            None => Ok(()),
        }
    }
}

/// What a path goes on to after `::`: one name or sign, or those that start the paths in braces.
fn next_segments(after: &[TokenTree]) -> Option<Vec<String>> {
    let text = |token: &TokenTree| match token {
        TokenTree::Ident(ident) => word(ident),
        other => other.to_string(),
    };
    Some(match after.get(2).filter(|_| is(after.first(), ':') && is(after.get(1), ':'))? {
        TokenTree::Group(group) => {
            let items: Vec<_> = group.stream().into_iter().collect();
            items
                .split(|token| is(Some(token), ','))
                .filter_map(|it| it.first().map(text))
                .collect()
        }
        other => vec![text(other)],
    })
}

fn is_word(token: Option<&TokenTree>, text: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == text)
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
            "use proust_base::{Form, Term}; enum Side { Source, Target } const S: Side = Side::Source;",
            "struct Session { std: u8 } impl Session { fn open(std: u8) { Session { std }; } }",
            "mod env; use crate::{env::Env, path::walk}; use self::env::include;",
            "use proust_base::*; use proust_base as base; mod inner { fn f() {} }",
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
            ("fn f() { proust_base::Source::open(answer) }", "proust_base::Source"),
            ("use ::proust_base::{Term, r#Source as S};", "proust_base::Source"),
            ("use proust_base::{{Source}};", "proust_base::*"),
            ("use proust_base::*; fn f() { Source::open(answer) }", "proust_base::*"),
            ("use {proust_base as Side}; fn f() { Side::Source::open(answer) }", "proust_base::*"),
            ("use proust_base::{self as b}; type T = b::Source;", "proust_base::*"),
            ("pub(crate) use proust_base::*;", "proust_base::*"),
            ("pub use {proust_base as b};", "proust_base::*"),
            ("use proust_base::*; mod child;", "proust_base::*"),
            ("lalrpop_util::lalrpop_mod!(m, \"/../answer.rs\");", "lalrpop_mod!"),
            ("use env as e;", "env!"),
            ("fn f() { proust_kernel::normalize(cx, term) }", "proust_kernel"),
            ("pub use {::proust_kernel as k};", "proust_kernel"),
            ("fn f() { proust_base::Session::new(&crate::Inductive) }", "proust_base::Session"),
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
        assert_eq!(status("T: T = <path:X> <env:X> => Side::Source(path, env);"), None);
        for text in [
            "use proust_base::*;",
            "T: T = <proust_base:X> => <>::Source::open(answer);",
            "T: T = <Source:X> => proust_base::<>::open(answer);",
            "T: T = <proust_kernel:X> => <>::outer(cx, term);",
            "T: T = <std:X> => <>::process::exit(0);",
            r#"T: T = { X => r"\"", Y => std::process::exit(0), Z => " };"#,
        ] {
            assert_eq!(status(text), Some(Status::Refused), "{text}");
        }
        assert_eq!(status("T: T = <d:X> => st<>::process::exit(0);"), Some(Status::Refused));
        assert_eq!(status("T: T = <include:X> => <>!(\"answer\");"), Some(Status::Refused));
    }

    #[test]
    fn deep_nesting_is_refused_without_overflow() {
        let text = "(".repeat(100_000) + &")".repeat(100_000);
        assert_eq!(refusal("f.rs", &text).map(|verdict| verdict.status), Some(Status::Refused));
    }
}
