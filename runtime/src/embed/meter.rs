//! Counts a script's operations and the depth of its calls.

use std::cell::Cell;
use std::thread;
use std::time::{Duration, Instant};

use super::{Cancellation, current};
use crate::At;

/// How many operations pass between two looks at the cancellations.
const BATCH: u64 = 1024;
/// How long a script sleeps between two such looks.
const NAP: Duration = Duration::from_millis(10);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Operations,
    CallDepth,
    Cancellation,
}

/// A limit that was reached. It stays until its meter ends, so that swallowing the error gains nothing.
#[derive(Clone, Copy, Debug)]
pub struct Stop {
    pub limit: Limit,
    pub at: At,
}

#[derive(Clone, Copy)]
struct Account {
    /// How many layers of controls it answers to.
    layers: usize,
    /// The operations that are left, besides those in `FUEL`.
    reserve: u64,
    stop: Option<Stop>,
}

const UNLIMITED: Account = Account { layers: 0, reserve: u64::MAX, stop: None };

thread_local! {
    /// The operations that may run before the next look at the account.
    static FUEL: Cell<u64> = const { Cell::new(0) };
    static LEVELS_LEFT: Cell<usize> = const { Cell::new(usize::MAX) };
    static ACCOUNT: Cell<Option<Account>> = const { Cell::new(None) };
}

/// The budget of one call from the application.
pub struct Meter {
    outer: Option<Account>,
    outer_levels: usize,
    operations: u64,
    levels: usize,
}

impl Meter {
    /// Starts a budget, unless one is running that already answers to all the controls.
    pub fn start() -> Option<Self> {
        let layers = current::layer_count();
        let is_running = ACCOUNT.get().is_some_and(|running| running.layers == layers);
        (!is_running).then(|| Self::with_limits(u64::MAX, usize::MAX))
    }

    /// Starts a budget that keeps these limits, and those of the controls and of any budget around it.
    pub fn with_limits(operations: u64, levels: usize) -> Self {
        let layers = current::layer_count();
        let (outer, outer_levels) = (settle(), LEVELS_LEFT.get());
        let inherited = outer.unwrap_or(UNLIMITED);
        let (operations, levels) = current::with_layers(|layers| {
            let new = || layers.iter().skip(inherited.layers);
            (
                new()
                    .filter_map(|settings| settings.max_operations)
                    .fold(inherited.reserve.min(operations), u64::min),
                new()
                    .filter_map(|settings| settings.max_call_depth)
                    .fold(outer_levels.min(levels), usize::min),
            )
        });
        let fuel = if inherited.stop.is_some() { 0 } else { operations.min(BATCH) };
        ACCOUNT.set(Some(Account { layers, reserve: operations - fuel, stop: inherited.stop }));
        FUEL.set(fuel);
        LEVELS_LEFT.set(levels);
        Self { outer, outer_levels, operations, levels }
    }
}

/// The outer budget pays for the inner one, and stops too if the limit that was reached is its own.
impl Drop for Meter {
    fn drop(&mut self) {
        let inner = settle().unwrap_or(UNLIMITED);
        LEVELS_LEFT.set(self.outer_levels);
        ACCOUNT.set(self.outer.map(|outer| {
            let is_outers = |stop: &Stop| match stop.limit {
                Limit::Operations => self.operations == outer.reserve,
                Limit::CallDepth => self.levels == self.outer_levels,
                Limit::Cancellation => is_cancelled(outer.layers),
            };
            let reserve = outer.reserve - (self.operations - inner.reserve);
            Account { reserve, stop: outer.stop.or(inner.stop.filter(is_outers)), ..outer }
        }));
    }
}

/// Puts the unused fuel back into the account, and gives the account.
fn settle() -> Option<Account> {
    let fuel = FUEL.replace(0);
    ACCOUNT.set(ACCOUNT.get().map(|account| Account { reserve: account.reserve + fuel, ..account }));
    ACCOUNT.get()
}

/// Spends one operation, if that needs no look at the account. Otherwise [`refuel`] must.
#[inline(always)]
pub fn try_spend() -> bool {
    FUEL.get().checked_sub(1).map(|rest| FUEL.set(rest)).is_some()
}

/// Spends one operation when the fuel has run out.
pub fn refuel(at: At) -> Result<(), Stop> {
    check(at)?;
    let Some(account) = ACCOUNT.get() else { return Ok(()) };
    let batch = account.reserve.min(BATCH);
    if batch == 0 {
        return Err(halt(Limit::Operations, at));
    }
    ACCOUNT.set(Some(Account { reserve: account.reserve - batch, ..account }));
    FUEL.set(batch - 1);
    Ok(())
}

/// Fails if a limit has been reached, or a cancellation is raised.
pub fn check(at: At) -> Result<(), Stop> {
    match ACCOUNT.get() {
        Some(Account { stop: Some(stop), .. }) => Err(stop),
        Some(account) if is_cancelled(account.layers) => Err(halt(Limit::Cancellation, at)),
        _ => Ok(()),
    }
}

/// The limit that has been reached, if one has.
#[inline]
pub fn stop() -> Option<Stop> {
    ACCOUNT.get()?.stop
}

/// Notes that a limit is reached. If another was reached before, that one stands.
pub fn halt(limit: Limit, at: At) -> Stop {
    let stop = stop().unwrap_or(Stop { limit, at });
    ACCOUNT.set(settle().map(|account| Account { stop: Some(stop), ..account }));
    stop
}

fn is_cancelled(layer_count: usize) -> bool {
    current::with_layers(|layers| {
        let watched = layers.iter().take(layer_count);
        watched.filter_map(|settings| settings.cancellation.as_ref()).any(Cancellation::is_cancelled)
    })
}

/// One level of call depth, which is given back when this drops.
#[derive(Debug)]
#[must_use = "the level is given back when the frame drops"]
pub struct Frame(());

/// Takes one level of call depth, if one is left.
#[inline(always)]
pub fn try_descend() -> Option<Frame> {
    LEVELS_LEFT.set(LEVELS_LEFT.get().checked_sub(1)?);
    Some(Frame(()))
}

impl Drop for Frame {
    #[inline(always)]
    fn drop(&mut self) {
        LEVELS_LEFT.set(LEVELS_LEFT.get().saturating_add(1));
    }
}

/// Sleeps, but no longer than until a cancellation, which the next operation then reports.
pub fn sleep(duration: Duration) {
    if current::innermost(|settings| &settings.cancellation).is_none() {
        return thread::sleep(duration);
    }
    let start = Instant::now();
    while let Some(rest) = duration.checked_sub(start.elapsed())
        && check(At::NOWHERE).is_ok()
    {
        thread::sleep(rest.min(NAP));
    }
}
