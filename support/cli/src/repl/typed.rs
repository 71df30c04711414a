//! The arguments of `:commands`, as people type them.

use std::path::PathBuf;

use crate::Failure;

/// `argument` without the quotes around it, if it has any.
pub fn unquoted(argument: &str) -> &str {
    let inside = |quote| argument.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).unwrap_or(argument)
}

/// A file name as people type it: with or without quotes, and with `~` for their home folder.
pub fn file_name(command: &str, argument: &str) -> Result<PathBuf, Failure> {
    let name = unquoted(argument);
    if name.is_empty() || name == "-" {
        return Err(Failure::usage(format!(
            "{command} needs a file name: {command} proofs.proust"
        )));
    }
    // Completion writes a space in a name with a backslash before it, except on Windows.
    let name = &if cfg!(windows) { name.into() } else { name.replace("\\ ", " ") };
    let at_home = name.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    Ok(at_home.unwrap_or_else(|| name.into()))
}
