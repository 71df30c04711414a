//! `cargo homework`. It needs none of your code, so it starts even when that does not compile.

fn main() -> std::process::ExitCode {
    proust_runner::main()
}
