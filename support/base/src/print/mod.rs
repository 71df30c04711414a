//! From terms to text: which name each thing gets, and how lines are broken.

pub(crate) mod lexicon;
pub(crate) mod naming;
pub(crate) mod printer;
pub(crate) mod scope;
pub(crate) mod shorten;
mod written;
