//! Random numbers, from the generator xoshiro256** of Blackman and Vigna.

use std::cell::Cell;
use std::time::{Duration, SystemTime};

use crate::riff::{Operand, Range, View, range};
use crate::text::Probe;

type State = [u64; 4];

/// No seed leads to this.
const UNSEEDED: State = [0; 4];

const DROPPED_OUTPUTS: usize = 16;

thread_local! {
    static STATE: Cell<State> = const { Cell::new(UNSEEDED) };
}

#[inline(always)]
fn advance([a, b, c, d]: State) -> State {
    let (c, d) = (c ^ a, d ^ b);
    [a ^ d, b ^ c, c ^ (b << 17), d.rotate_left(45)]
}

fn seeded(seed: u64) -> State {
    let a = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let b = (a ^ (a >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let c = (b ^ (b >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    let mut state = [a, b, c, c ^ (c >> 31)];
    // The one seed that gives all zeros would give only zeros.
    if state == UNSEEDED {
        state[0] = 1;
    }
    (0..DROPPED_OUTPUTS).fold(state, |state, _| advance(state))
}

#[cold]
fn now() -> Duration {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
}

#[inline(never)]
fn draw() -> u64 {
    let state = match STATE.get() {
        UNSEEDED => seeded(now().as_nanos() as u64),
        state => state,
    };
    STATE.set(advance(state));
    state[1].wrapping_mul(5).rotate_left(7).wrapping_mul(9)
}

/// From 0 up to, but not including, 1.
#[inline]
pub fn rand() -> f64 {
    (draw() >> 11) as i64 as f64 / (1_u64 << 53) as f64
}

/// A member of a range, or an integer from 0 to the bound. A bound of 0 allows any integer.
#[inline]
pub fn rand_to(bound: &impl Operand) -> i64 {
    if let View::Range(range) = bound.view() {
        return member_of(range);
    }
    match bound.to_int() {
        0 => draw() as i64,
        bound => ((draw() % (bound.unsigned_abs() + 1)) as i64).wrapping_mul(bound.signum()),
    }
}

/// The second bound is ignored after a range.
#[inline]
pub fn rand_between(first: &impl Operand, second: &impl Operand) -> i64 {
    if let View::Range(range) = first.view() { member_of(range) } else { member_of(&range(first, second)) }
}

/// A step that points away from the end gets there by wrapping around.
fn member_of(&Range { from, to, step }: &Range) -> i64 {
    let size = step.unsigned_abs();
    let (start, end) = if step > 0 { (from, to) } else { (to, from) };
    let distance = end.wrapping_sub(start) as u64;
    let lowest = if step > 0 { start } else { start.wrapping_add_unsigned(distance % size) };
    lowest.wrapping_add_unsigned((draw() % (distance / size).saturating_add(1)).wrapping_mul(size))
}

pub fn srand() -> i64 {
    srand_with(&(now().as_secs() as i64))
}

/// Gives the seed, which for a float is its bits.
pub fn srand_with(seed: &impl Operand) -> i64 {
    let seed = match seed.view() {
        View::Float(number) => number.to_bits() as i64,
        View::Str(bytes) => Probe::of_bytes(bytes).hash().into(),
        other => other.to_int(),
    };
    STATE.set(seeded(seed as u64));
    seed
}
