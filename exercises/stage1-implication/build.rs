//! Turns `src/grammar.lalrpop`, with any earlier stages' productions, into a parser.

fn main() -> std::process::ExitCode {
    proust_grammar::build(|joined| lalrpop::Configuration::new().process_file(joined))
}
