//! Checks a proof exercise with your own checker. `cargo homework` runs this for you.

fn main() -> std::process::ExitCode {
    proust_runner::judge(&stage2_connectives::Connectives)
}
