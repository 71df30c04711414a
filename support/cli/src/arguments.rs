//! The subcommands. Each one's options are beside its code.

/// A nano proof assistant, built in five stages.
#[derive(clap::Parser)]
#[command(name = "proust", bin_name = "proust", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub subcommand: Option<Subcommand>,
}

const EXAMPLES: &str = "\
Examples:
  proust check proofs.proust    check a file
  proust repl --stage 3         prove at a prompt, in the language of stage 3";

#[derive(clap::Subcommand)]
pub enum Subcommand {
    Check(crate::check::Options),
    Repl(crate::repl::Options),
    TruthTable(crate::semantics::table::Options),
    #[cfg(feature = "decide")]
    Decide(crate::semantics::decide::Options),
    Export(crate::export::Options),
    Tree(crate::lecture::tree::Options),
    Steps(crate::lecture::steps::Options),
    Walk(crate::lecture::walk::Options),
    Lsp(crate::lsp::Options),
    Completions(crate::completions::Options),
}
