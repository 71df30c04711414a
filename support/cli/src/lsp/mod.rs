//! `proust lsp`: the language server.
//!
//! This thread only reads messages and answers what needs no checking, so it is never busy for
//! long. Each open document has two threads of its own: see [`workers`].

mod server;
mod wire;
mod workers;

use std::io::{self, IsTerminal};

use crate::stages::{SessionOptions, Stages};
use crate::{Exit, Failure};

/// Serve an editor: errors, goals, hover and completion
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Options {
    #[command(flatten)]
    session: SessionOptions,

    /// Some editors pass this; there is no other way to connect
    #[arg(long, hide = true)]
    stdio: bool,

    /// Some editors pass this too; the server ends when the editor closes its input
    #[arg(long = "clientProcessId", value_name = "PID", hide = true)]
    client_process_id: Option<String>,
}

const AFTER_HELP: &str = "\
Your editor starts this, and speaks the Language Server Protocol on standard input and output.
docs/editors.md has the set-up for Neovim, Helix and Emacs.

Examples:
  proust lsp
  proust lsp --stage 3";

const FOR_EDITORS: &str = "`proust lsp` is for an editor to start; docs/editors.md has the set-up";

pub fn run(stages: &Stages, options: &Options) -> Result<Exit, Failure> {
    let stage = stages.get(options.session.stage)?;
    if io::stdin().is_terminal() {
        return Err(Failure::usage(FOR_EDITORS));
    }
    let mut server = server::Server::new(stage, options.session.max_steps);
    let unreadable = |error| Failure::usage(format!("{error}\n{FOR_EDITORS}"));
    let mut calls = wire::Calls::new(io::stdin().lock());
    while let Some(wire::Call { id, method, params }) = calls.read().map_err(unreadable)? {
        match id {
            None if method == "exit" => break,
            None => server.notice(&method, &params),
            Some(id) => server.answer(&id, &method, &params),
        }
    }
    Ok(if server.is_shut_down() { Exit::Success } else { Exit::Failed })
}
