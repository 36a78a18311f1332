//! Picks the vector width at run time. This is the crate's only `unsafe`.
#![allow(unsafe_code)]

use super::{Matrix, fill};
use crate::model::{Budget, Outcome};

pub fn fill(matrix: &mut Matrix, budget: &Budget) -> Outcome<()> {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") {
        #[target_feature(enable = "avx2,bmi1")]
        fn wide(matrix: &mut Matrix, budget: &Budget) -> Outcome<()> {
            fill::fill(matrix, budget)
        }
        // SAFETY: the processor has just been found to have both features that `wide` is compiled for.
        return unsafe { wide(matrix, budget) };
    }
    fill::fill(matrix, budget)
}
