//! Raises the limit on the main thread's stack, through the C library.
//!
//! A thread of our own would give a deep stack too, but from a process's second thread on, the GNU allocator
//! takes locks. That makes a script which builds trees about a third slower.

use std::ffi::c_int;
use std::thread;

const RLIMIT_STACK: c_int = 3;

/// What may be mapped above the C library: the dynamic loader, and a few small libraries.
const MARGIN: usize = 1 << 28;

#[repr(C)]
struct Limit {
    current: u64,
    greatest: u64,
}

unsafe extern "C" {
    // SAFETY: these are the signatures in 64-bit Linux, and each call touches only the struct that it is lent.
    safe fn getrlimit(resource: c_int, limit: &mut Limit) -> c_int;
    safe fn setrlimit(resource: c_int, limit: &Limit) -> c_int;
}

/// Whether the calling thread's stack, which is at `address`, can now grow by `size` bytes.
pub fn allow(size: usize, address: usize) -> bool {
    // The stack grows down until it meets a mapping. The kernel places none above the first libraries.
    let room = address.saturating_sub((setrlimit as *const ()).addr()).saturating_sub(MARGIN);
    let mut limit = Limit { current: 0, greatest: 0 };
    thread::current().name() == Some("main")
        && room >= size
        && getrlimit(RLIMIT_STACK, &mut limit) == 0
        && setrlimit(RLIMIT_STACK, &Limit { current: limit.current.max(size as u64), ..limit }) == 0
}
