//! From bytes to commands: decoding, tokens, brackets, and Racket files. The stages' grammars take
//! over from there, one argument at a time.

pub(crate) mod brackets;
pub(crate) mod characters;
pub(crate) mod command;
pub(crate) mod commands;
pub(crate) mod decode;
mod groups;
pub(crate) mod lexer;
pub(crate) mod parse;
mod parts;
pub(crate) mod racket;
pub(crate) mod source;
pub mod sugar;
