//! A crate as one source file, which is how a handout ships the crates that no student reads.

use anyhow::{Result, anyhow};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The text of a file under a crate's `src/`.
pub type Read<'a> = &'a dyn Fn(&str) -> Result<String>;

/// `lib.rs` with every module written out in it, but for those under a `cfg` that is `off`.
pub fn library(read: Read, off: &[&str]) -> Result<String> {
    let note = "// Generated from the crate's modules by `cargo homework handout`. Do not edit.";
    Ok(format!("{note}\n\n{}", inline(read, off, "lib.rs")?))
}

/// Nothing is indented, since that would change the strings that span lines.
fn inline(read: Read, off: &[&str], file: &str) -> Result<String> {
    let folder = &file[..file.rfind('/').map_or(0, |at| at + 1)];
    let children = match &file[folder.len()..] {
        "lib.rs" | "mod.rs" => folder.to_owned(),
        _ => format!("{}/", file.trim_end_matches(".rs")),
    };
    let include = "include_str!(\"";
    let text = read(file)?.replace(include, &format!("{include}{folder}"));
    let tokens: TokenStream = text.parse().map_err(|_| anyhow!("{file} is not Rust"))?;
    let tokens: Vec<_> = tokens.into_iter().collect();
    let (mut result, mut done) = (String::new(), 0);
    for item in items(&tokens) {
        let [.., TokenTree::Ident(keyword), name, body] = item else { continue };
        if keyword != "mod" {
            continue;
        }
        let [start, name_at] = [&item[0], name].map(|it| it.span().byte_range().start);
        let (head, end) = (&text[start..name_at], body.span().byte_range().end);
        if off.iter().any(|it| head.contains(it)) {
            result += text[done..start].trim_end();
        } else if matches!(body, TokenTree::Group(_)) {
            continue;
        } else {
            let [plain, nested] = [".rs", "/mod.rs"].map(|it| format!("{children}{name}{it}"));
            let inside = inline(read, off, if read(&plain).is_ok() { &plain } else { &nested })?;
            let (before, inside) = (&text[done..start], inside.trim_end());
            // Without the skip, a student's `cargo fmt` would count as a change to a given file.
            result += &format!("{before}#[rustfmt::skip]\n{head}{name} {{\n{inside}\n}}");
        }
        done = end;
    }
    Ok(result + &text[done..])
}

/// Cuts a file after each inner attribute, `;` and block.
fn items(tokens: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    let mut after_bang = false;
    tokens.split_inclusive(move |token| {
        let is = |sign| matches!(token, TokenTree::Punct(it) if it.as_char() == sign);
        let is_attribute = std::mem::replace(&mut after_bang, is('!'));
        match token {
            TokenTree::Group(group) => is_attribute || group.delimiter() == Delimiter::Brace,
            _ => is(';'),
        }
    })
}

#[cfg(test)]
mod tests {
    use anyhow::Context;

    use super::*;

    fn bundled(files: &[(&str, &str)]) -> Result<String> {
        let read = |file: &str| {
            let found = files.iter().find(|(name, _)| *name == file);
            Ok(found.with_context(|| format!("no {file}"))?.1.to_owned())
        };
        Ok(inline(&read, &["cfg(test)"], "lib.rs")?.replace("#[rustfmt::skip]\n", ""))
    }

    #[test]
    fn modules_and_what_they_include_are_found_where_rust_finds_them() {
        let text = bundled(&[
            ("lib.rs", "//! Λ.\n/// A.\npub(crate) mod a;\nmod b;"),
            ("a.rs", "//! The a.\nmod c; include_str!(\"top\");"),
            ("a/c.rs", "include_str!(\"c.css\"); // last"),
            ("b/mod.rs", "mod c;"),
            ("b/c.rs", "fn f() {}\n"),
        ]);
        assert_eq!(
            text.unwrap(),
            "//! Λ.\n/// A.\npub(crate) mod a {\n//! The a.\n\
             mod c {\ninclude_str!(\"a/c.css\"); // last\n} include_str!(\"top\");\n}\n\
             mod b {\nmod c {\nfn f() {}\n}\n}"
        );
    }

    #[test]
    fn only_a_module_that_is_off_is_left_out() {
        let kept =
            "const S: &str = r\"\nmod a;\n#[cfg(test)]\nmod b {\n}\n\";\n// mod c;\nmod d { }\n";
        let off = "#[cfg(test)]\nmod tests;#[cfg(test)] mod more { const T: &str = \"\n}\n\"; }";
        let text = bundled(&[("lib.rs", &format!("//! Doc.\n{off}\n{kept}"))]);
        assert_eq!(text.unwrap(), format!("//! Doc.\n{kept}"));
    }

    #[test]
    fn a_missing_module_is_an_error() {
        assert_eq!(bundled(&[("lib.rs", "mod a;")]).unwrap_err().to_string(), "no a/mod.rs");
    }
}
