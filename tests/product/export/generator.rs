//! The generator of the soundness tests, whose files expect to find each other at the crate's root.
#![allow(dead_code)]

#[path = "../../soundness/case.rs"]
pub mod case;
#[path = "../../soundness/generate/mod.rs"]
pub mod generate;
#[path = "../../soundness/model.rs"]
pub mod model;
#[path = "../../soundness/mutate.rs"]
pub mod mutate;
#[path = "../../soundness/oracle/mod.rs"]
pub mod oracle;
#[path = "../../soundness/spell.rs"]
pub mod spell;
