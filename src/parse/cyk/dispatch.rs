//! Picks the vector width at run time. This is the crate's only `unsafe`.
#![allow(unsafe_code)]

use super::Square;
use super::fill::{self, Task};
use crate::model::Outcome;

pub(super) fn fill(task: Task) -> Outcome<Square> {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") {
        #[target_feature(enable = "avx2,bmi1")]
        fn wide(task: Task) -> Outcome<Square> {
            fill::fill(task)
        }
        // SAFETY: the processor has just been found to have both features that `wide` is compiled for.
        return unsafe { wide(task) };
    }
    fill::fill(task)
}
