//! `proust completions`

use std::io::{self, Write};

use crate::{Exit, Failure};

/// Print a script that makes your shell complete proust's arguments
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Options {
    /// The shell to write the script for
    shell: clap_complete::Shell,
}

const EXAMPLES: &str = "\
Examples:
  source <(proust completions bash)                                 in ~/.bashrc
  source <(proust completions zsh)                                  in ~/.zshrc, after compinit
  proust completions fish | source                                  in config.fish
  proust completions powershell | Out-String | Invoke-Expression    in $PROFILE";

pub fn run(mut program: clap::Command, options: &Options) -> Result<Exit, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(options.shell, &mut program, "proust", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Exit::Success)
}
