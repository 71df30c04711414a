//! Your own `proust`: the command line, running on your stages.

fn main() -> std::process::ExitCode {
    proust_cli::main(&[
        &stage1_implication::Implication,
        &stage2_connectives::Connectives,
        &stage3_holes::Holes,
        &stage4_dependent::Dependent,
        &stage5_inductive::Inductive,
    ])
}
