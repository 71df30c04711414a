//! Data flows one way through the crate, so no module imports from a later layer.

use std::fs;
use std::path::Path;

/// A module that is not listed is plain data, which comes before them all.
const LAYERS: [&[&str]; 4] = [
    &["read"],
    &["audit", "context", "deprecated", "print", "stage"],
    &["report"],
    &["run", "session", "transaction"],
];

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

/// The code of the file or folder at `path`, without comments.
fn code(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| code(&entry.unwrap().path())).collect(),
        Err(_) => {
            let text = fs::read_to_string(path).unwrap();
            text.split_inclusive('\n').filter(|line| !line.trim().starts_with("//")).collect()
        }
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty())
}

/// The module that `lib` takes `item` from, or `item` itself if that is a module.
fn home<'t>(lib: &'t str, item: &'t str) -> &'t str {
    let mut exports = lib.split("pub use ").skip(1).filter_map(|it| it.split(';').next());
    let export = exports.find(|export| words(export).any(|word| word == item));
    export.and_then(|export| words(export).next()).unwrap_or(item)
}

#[test]
fn no_module_imports_from_a_later_layer() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let lib = code(&source.join("lib.rs"));
    assert_eq!([home(&lib, "Context"), home(&lib, "Source")], ["context", "read"]);
    for entry in fs::read_dir(&source).unwrap() {
        let path = entry.unwrap().path();
        let (module, code) = (path.file_stem().unwrap().to_str().unwrap(), code(&path));
        for import in code.split("crate::").skip(1) {
            let list = import.strip_prefix('{').and_then(|list| list.split(';').next());
            for item in words(list.or(words(import).next()).unwrap()) {
                assert!(layer(home(&lib, item)) <= layer(module), "{module} imports {item}");
            }
        }
    }
}

#[test]
fn wording_only_asks_the_context() {
    let report = code(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/report"));
    assert!(!report.contains("&mut Context") && !report.contains("context::"));
    for after in report.split("cx.").skip(1) {
        let is_call = after.trim_start_matches(is_in_word).starts_with('(');
        assert!(is_call, "report reads the field {:?}", words(after).next());
    }
}
