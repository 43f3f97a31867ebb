//! Turns a wanted voltage or rate into the code of a register.

use core::ops::RangeInclusive;

/// The first of `codes` whose `value` is nearest to `wanted`. Codes without a value are passed over.
pub(super) fn nearest(
    codes: RangeInclusive<u8>,
    wanted: i32,
    value: impl Fn(u8) -> Option<i32>,
) -> u8 {
    let distance = |code: &u8| value(*code).map_or(u32::MAX, |value| value.abs_diff(wanted));
    codes.min_by_key(distance).unwrap_or_default()
}
