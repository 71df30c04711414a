//! Reading and writing the files that the user names.

use std::io;
use std::path::Path;

use proust_base::Source;

use crate::Failure;

/// Reads the file at `path`; `-` is standard input.
pub fn read(path: &Path) -> Result<Source, Failure> {
    let source =
        if path == "-" { Source::read("-", io::stdin().lock()) } else { Source::open(path) };
    source.map_err(|reason| Failure::usage(format!("cannot read {}: {reason}", path.display())))
}
