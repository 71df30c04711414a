//! A verdict rests on this crate and `proust-term`, and on nothing that reads, prints or is a stage.

use std::fs;
use std::path::Path;

/// The names of the files at or under `path` that hold `word`.
fn holding(path: &Path, word: &str) -> Vec<String> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| holding(&entry.unwrap().path(), word)).collect(),
        Err(_) if fs::read_to_string(path).unwrap().contains(word) => {
            vec![path.file_name().unwrap().display().to_string()]
        }
        Err(_) => Vec::new(),
    }
}

#[test]
fn only_the_bridge_knows_base_and_nothing_but_lib_knows_the_bridge() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    assert_eq!(holding(&source, "proust_base"), ["bridge.rs"]);
    assert_eq!(holding(&source, "bridge::"), ["lib.rs"]);
}
