//! The modules that a student adds to a stage: new files under its `src/`, and the `mod` and `use`
//! lines for them in its `lib.rs`.

use std::collections::{BTreeMap, BTreeSet};

use crate::catalogue::Catalogue;
use crate::screen;
use crate::verdict::Verdict;

/// Texts by path.
pub type Sources = BTreeMap<String, String>;

#[derive(Default)]
pub struct Modules {
    pub files: Sources,
    /// For each `lib.rs`, its lines about those files.
    pub declarations: BTreeMap<String, Vec<String>>,
}

/// The modules among `sources`, the files under the stages' `src/`, that are not `given`.
pub(crate) fn all(sources: &Sources, given: impl Fn(&str) -> bool) -> Modules {
    let own = sources.iter().filter(|(file, _)| !given(file) && name(file).is_some());
    let files: Sources = own.map(|(file, text)| (file.clone(), text.clone())).collect();
    Modules { declarations: declarations(sources, &files), files }
}

/// Those of [`all`] that the answer files lead to. This leaves out a stray copy of a file, and a
/// module that only an earlier release had.
pub fn used(catalogue: &Catalogue, sources: &Sources, given: impl Fn(&str) -> bool) -> Modules {
    let Modules { files: mut unused, declarations: lines } = all(sources, given);
    let lines: Vec<_> = lines.into_values().flatten().collect();
    let answers: Vec<_> =
        catalogue.exercises.iter().filter_map(|it| sources.get(&it.file)).collect();
    let imports: Vec<_> =
        lines.iter().filter(|line| words(line).any(|word| word == "use")).collect();
    let mut files = Sources::new();
    loop {
        let users: Vec<_> = [files.values().collect(), answers.clone()].concat();
        let mentioned: BTreeSet<_> =
            users.iter().chain(&imports).flat_map(|text| words(text)).collect();
        let declared: BTreeSet<_> = [users, lines.iter().collect()]
            .concat()
            .into_iter()
            .flat_map(|text| mods(text))
            .collect();
        let reached = |file: &String, _: &mut String| {
            name(file).is_some_and(|name| mentioned.contains(name) && declared.contains(name))
        };
        let more: Sources = unused.extract_if(.., reached).collect();
        if more.is_empty() {
            return Modules { declarations: declarations(sources, &files), files };
        }
        files.extend(more);
    }
}

impl Modules {
    /// The files, and the lines of each `lib.rs`, that may not be run.
    pub fn refusals(&self) -> BTreeMap<String, Verdict> {
        let lines = self.declarations.iter().map(|(file, lines)| (file, lines.join("\n")));
        let texts = self.files.iter().map(|(file, text)| (file, text.clone())).chain(lines);
        texts.filter_map(|(file, it)| Some((file.clone(), screen::refusal(file, &it)?))).collect()
    }

    /// A given file, with the lines about these modules added if it is their `lib.rs`.
    pub fn declared(&self, file: &str, mut contents: Vec<u8>) -> Vec<u8> {
        if let Some(lines) = self.declarations.get(file) {
            contents.extend(format!("\n{}\n", lines.join("\n")).bytes());
        }
        contents
    }

    /// A student's copy of a given file, without the lines about these modules.
    pub(crate) fn undeclared(&self, file: &str, contents: Vec<u8>) -> Vec<u8> {
        let Some(lines) = self.declarations.get(file) else { return contents };
        let text = String::from_utf8_lossy(&contents).replace("\r\n", "\n");
        lines.iter().fold(text, |text, line| text.replacen(line, "", 1)).into()
    }
}

/// The module that a file is, if it can be one.
fn name(file: &str) -> Option<&str> {
    let path = file.split_once("/src/")?.1.strip_suffix(".rs")?;
    let path = path.strip_suffix("/mod").unwrap_or(path);
    let plain = path.split('/').all(|part| !part.is_empty() && part.chars().all(in_word));
    path.rsplit('/').next().filter(|_| plain)
}

fn in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The words of Rust text, outside its line comments.
fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    let code = text.lines().map(|line| line.split_once("//").map_or(line, |(code, _)| code));
    code.flat_map(|line| line.split(|c| !in_word(c))).filter(|word| !word.is_empty())
}

/// The modules that a text declares.
fn mods(text: &str) -> impl Iterator<Item = &str> {
    words(text).zip(words(text).skip(1)).filter(|(first, _)| *first == "mod").map(|it| it.1)
}

fn declarations(sources: &Sources, files: &Sources) -> BTreeMap<String, Vec<String>> {
    let about = |(lib, text): (&String, &String)| {
        let folder = lib.strip_suffix("/src/lib.rs")?;
        let own = |name: &str| {
            [".rs", "/mod.rs"]
                .iter()
                .any(|it| files.contains_key(&format!("{folder}/src/{name}{it}")))
        };
        let starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1));
        let items = starts.filter_map(|at| item(&text[at..]));
        let lines: Vec<_> = items.filter(|it| own(it.0)).map(|it| it.1.to_owned()).collect();
        (!lines.is_empty()).then(|| (lib.clone(), lines))
    };
    sources.iter().filter_map(about).collect()
}

/// The `mod` or `use` that a text starts with: the module that it is about, and its own text.
fn item(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start_matches([' ', '\t']);
    let rest = ["pub ", "pub(crate) "].iter().find_map(|it| text.strip_prefix(it)).unwrap_or(text);
    let starts = ["mod ", "use crate::", "use self::", "use "];
    let (path, _) = starts.iter().find_map(|it| rest.strip_prefix(it))?.split_once(';')?;
    let is_use = rest.starts_with("use ");
    let plain = path.chars().all(|c| in_word(c) || c == ' ' || is_use && ":{},*\n".contains(c));
    Some((words(path).next().filter(|_| plain)?, &text[..=text.find(';')?]))
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIB: &str = "s/src/lib.rs";

    fn found(files: &[(&str, &str)]) -> Modules {
        let catalogue = serde_json::json!({ "stages": ["s"], "exercises": [{
            "id": "a", "title": "", "stage": 1, "file": "s/src/check.rs", "points": 1, "task": "",
            "hints": [], "solved": false, "kind": "code", "lines": [],
        }] });
        let sources = files.iter().map(|(file, text)| (format!("s/src/{file}"), text.to_string()));
        let given = |file: &str| [LIB, "s/src/check.rs"].contains(&file);
        used(&serde_json::from_value(catalogue).unwrap(), &sources.collect(), given)
    }

    #[test]
    fn modules_are_followed_from_the_answers() {
        let lib =
            "mod check;\npub(crate) mod aid; // mine\nmod old;\nmod all;\npub use all::{\n  f,\n};";
        let modules = found(&[
            ("lib.rs", lib),
            ("check.rs", "mod inner; use crate::aid::g; // not the old way\nfn h(spare: u8) {}"),
            ("check/inner.rs", ""),
            ("aid/mod.rs", "mod deeper;"),
            ("aid/deeper.rs", ""),
            ("all.rs", ""),
            ("old.rs", ""),
            ("spare.rs", ""),
            ("../aid.rs", ""),
        ]);
        let names: Vec<_> = modules.files.keys().filter_map(|file| name(file)).collect();
        assert_eq!(names, ["deeper", "aid", "all", "inner"]);
        let lines = ["pub(crate) mod aid;", "mod all;", "pub use all::{\n  f,\n};"];
        assert_eq!(modules.declarations[LIB], lines);
        assert_eq!(modules.undeclared(LIB, modules.declared(LIB, b"x".into())).trim_ascii(), b"x");
    }

    #[test]
    fn nothing_else_comes_along_from_lib_rs() {
        let lib =
            "#[path = \"/model.rs\"]\nmod aid; fn f() {}\nmod aid { fn g() {} };\nuse aid::x /*;";
        let modules = found(&[("lib.rs", lib), ("check.rs", "aid::f()"), ("aid.rs", "")]);
        assert_eq!(modules.declarations[LIB], ["mod aid;"]);
    }

    #[test]
    fn a_module_is_screened_like_an_answer() {
        let modules = found(&[("check.rs", "mod aid;"), ("check/aid.rs", "use std::fs;")]);
        assert!(modules.refusals()["s/src/check/aid.rs"].detail.contains("std::fs"));
    }
}
