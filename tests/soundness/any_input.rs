//! What the fuzzer asks of every file, asked of its seeds and of damaged proofs.

use std::fs;
use std::path::Path;

use crate::case::for_all;
use crate::ladder::use_every_command;
use crate::oracle::examine;

#[test]
fn the_seeds_of_the_fuzzer_pass() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fuzz/seeds");
    let files: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(files.len() >= 7);
    for file in files {
        println!("{}", file.display());
        examine(&fs::read(file).unwrap());
    }
}

#[test]
fn damaged_files_are_survived() {
    for_all(&[3, 5], 8, |case| {
        use_every_command(case);
        let mut bytes = case.script.join("\n").into_bytes();
        for _ in 0..case.rng.u8(1..10) {
            let at = case.rng.usize(..bytes.len());
            match case.rng.u8(..3) {
                0 => drop(bytes.remove(at)),
                1 => bytes[at] = case.rng.u8(..),
                _ => bytes.insert(at, bytes[case.rng.usize(..bytes.len())]),
            }
        }
        case.script = vec![String::from_utf8_lossy(&bytes).into()];
        examine(&bytes);
    });
}
