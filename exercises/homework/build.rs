//! Does nothing. Because it is here, cargo compiles lalrpop, which the stages need, alongside the
//! rest of the first build and not after it.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
}
