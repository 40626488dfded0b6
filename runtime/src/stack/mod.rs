//! A stack for deep recursion, and a guard against running out of it.

#[cfg(all(
    target_os = "linux",
    target_env = "gnu",
    any(target_arch = "x86_64", target_arch = "aarch64"),
    target_pointer_width = "64",
    not(target_feature = "crt-static")
))]
#[allow(unsafe_code)]
mod main_stack;

#[cfg(not(all(
    target_os = "linux",
    target_env = "gnu",
    any(target_arch = "x86_64", target_arch = "aarch64"),
    target_pointer_width = "64",
    not(target_feature = "crt-static")
)))]
mod main_stack {
    pub fn allow(_size: usize, _address: usize) -> bool {
        false
    }
}

use std::cell::Cell;
use std::process::ExitCode;
use std::{panic, thread};

/// Pages that are never touched cost nothing, so the size only has to be granted.
const LARGEST: usize = if usize::BITS >= 64 { 1 << 31 } else { 1 << 28 };
const SMALLEST: usize = 1 << 23;

/// What may be used of a stack whose size is unknown. No common platform gives a thread less.
const CAUTIOUS_BUDGET: usize = 1 << 19;

thread_local! {
    /// An address near the start of the stack, and how far from it calls may go.
    static EXTENT: Cell<Option<(usize, usize)>> = const { Cell::new(None) };
}

/// Runs `main` with as large a stack as the system grants: this thread's if that can grow, or a new one's.
pub fn with_deep_stack(main: fn() -> ExitCode) -> ExitCode {
    let run_within = move |size: usize| {
        // The other half is for the direct calls that may nest between two checks.
        EXTENT.set(Some((address(), size / 2)));
        main()
    };
    if main_stack::allow(LARGEST, address()) {
        return run_within(LARGEST);
    }
    let mut size = LARGEST;
    while size >= SMALLEST {
        let run = move || run_within(size);
        if let Ok(thread) = thread::Builder::new().stack_size(size).spawn(run) {
            return thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
        }
        size /= 4;
    }
    main()
}

/// Whether there is room for another call. On any other thread, the first question marks the start.
#[inline]
pub fn has_room() -> bool {
    let here = address();
    match EXTENT.get() {
        Some((start, budget)) if here <= start => start - here < budget,
        extent => {
            EXTENT.set(Some((here, extent.map_or(CAUTIOUS_BUDGET, |(_, budget)| budget))));
            true
        }
    }
}

#[inline(always)]
fn address() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}
