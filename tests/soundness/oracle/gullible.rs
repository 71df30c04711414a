//! A stage that believes every annotation, so that the kernel alone decides.

use proust_base::{Language, Rules};
use stage6_data::Data;

/// Stage 6 without its checking.
pub struct Gullible;

impl Language for Gullible {
    const RULES: Rules =
        Rules { check: |_, _, _| Ok(()), check_type: |_, _| Ok(()), ..Data::RULES };
}
