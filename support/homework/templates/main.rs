//! Your own `proust`: the command line, running on your stages.

fn main() -> std::process::ExitCode {
    proust_cli::main(&[STAGES])
}
