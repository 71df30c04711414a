//! Stage 6 extends stage 5 with `data` and `defrec`. The README is the lecture.

use proust_base::{Language, Rules};
use stage5_inductive::Inductive;

/// Stage 6, to hand to a [`Session`](proust_base::Session).
pub struct Datatypes;

impl Language for Datatypes {
    const RULES: Rules = Rules { number: 6, ..Inductive::RULES };
}
