//! The `proust` program: the command line, with the five stages and the electives.

/// Checking makes and drops many small things, and the system's allocator took a quarter of its time.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    proust_cli::main(&[
        &stage1_implication::Implication,
        &stage2_connectives::Connectives,
        &stage3_holes::Holes,
        &stage4_dependent::Dependent,
        &stage5_inductive::Inductive,
        &stage6_data::Data,
        &stage7_tactics::Tactics,
        &stage8_patterns::Patterns,
    ])
}
