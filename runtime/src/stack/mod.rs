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

use crate::embed::current;

/// Pages that are never touched cost nothing, so the size only has to be granted.
const LARGEST: usize = if usize::BITS >= 64 { 1 << 31 } else { 1 << 28 };
const SMALLEST: usize = 1 << 23;

/// What may be used of a stack whose size is unknown. No common platform gives a thread less.
const CAUTIOUS_BUDGET: usize = 1 << 19;

/// The limit while no script is running. No address is above it, so one comparison finds both troubles.
const UNMARKED: usize = usize::MAX;

thread_local! {
    /// The lowest address that calls may reach.
    static LIMIT: Cell<usize> = const { Cell::new(UNMARKED) };
}

/// Runs `main` with as large a stack as the system grants: this thread's if that can grow, or a new one's.
pub fn with_deep_stack(main: fn() -> ExitCode) -> ExitCode {
    let run_within = move |size: usize| {
        // The other half is for the direct calls that may nest between two checks.
        let _mark = Mark::new(size / 2);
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

/// Keeps calls within a budget of stack below the place where it was made, until it drops.
#[derive(Debug)]
pub struct Mark {
    outer_limit: usize,
}

impl Mark {
    fn new(budget: usize) -> Self {
        Self { outer_limit: LIMIT.replace(address().saturating_sub(budget)) }
    }

    /// Marks the stack for an outermost call. Calls inside it share its budget.
    #[inline]
    pub fn unless_marked() -> Option<Self> {
        (LIMIT.get() == UNMARKED).then(|| Self::new(budget()))
    }
}

impl Drop for Mark {
    #[inline]
    fn drop(&mut self) {
        LIMIT.set(self.outer_limit);
    }
}

fn budget() -> usize {
    current::innermost(|settings| &settings.max_stack_bytes).unwrap_or(CAUTIOUS_BUDGET)
}

/// Whether the stack has a [`Mark`], and room within it for another call.
#[inline]
pub fn has_room() -> bool {
    address() > LIMIT.get()
}

/// The thread's limit, as an argument of recursive functions. That costs less than reading it in each.
#[derive(Clone, Copy, Debug)]
pub struct Headroom {
    limit: usize,
}

impl Headroom {
    /// Has none left, so that the first check looks up the real limit.
    pub const UNKNOWN: Self = Self { limit: UNMARKED };

    #[inline]
    pub fn here() -> Self {
        let limit = LIMIT.get();
        Self { limit: if limit == UNMARKED { address().saturating_sub(budget()) } else { limit } }
    }

    #[inline(always)]
    pub(crate) fn is_left(self) -> bool {
        address() > self.limit
    }
}

#[inline(always)]
fn address() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}
