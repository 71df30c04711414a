//! `proust lsp`: the language server.
//!
//! This thread only reads messages and answers what needs no checking, so it is never busy for
//! long. Each open document has two threads of its own: see [`workers`].

mod client;
mod server;
mod workers;

use std::io::{self, IsTerminal};

use lsp_server::Message;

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
    while let Some(message) = Message::read(&mut io::stdin().lock()).map_err(unreadable)? {
        match message {
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Notification(notification) => server.notice(notification),
            Message::Request(request) => server.answer(request),
            Message::Response(_) => {}
        }
    }
    Ok(if server.is_shut_down() { Exit::Success } else { Exit::Failed })
}
