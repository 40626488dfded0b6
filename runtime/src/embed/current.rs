//! The controls that are applied on this thread.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use super::Controls;
use super::controls::Settings;

thread_local! {
    /// Outermost first.
    static LAYERS: RefCell<Vec<Arc<Settings>>> = const { RefCell::new(Vec::new()) };
    /// The length of `LAYERS`, which is quicker to read because it has no destructor.
    static LAYER_COUNT: Cell<usize> = const { Cell::new(0) };
    static IS_WATCHED: Cell<bool> = const { Cell::new(false) };
}

/// Keeps controls applied until it drops.
pub struct Layer {
    outer_count: usize,
    _watch: Option<Watch>,
}

impl Layer {
    pub fn push(Controls(settings): &Controls) -> Self {
        _ = LAYERS.try_with(|layers| layers.borrow_mut().push(Arc::clone(settings)));
        let outer_count = LAYER_COUNT.replace(LAYER_COUNT.get() + 1);
        Self { outer_count, _watch: settings.needs_metering().then(Watch::start) }
    }
}

impl Drop for Layer {
    fn drop(&mut self) {
        LAYER_COUNT.set(self.outer_count);
        _ = LAYERS.try_with(|layers| layers.borrow_mut().pop());
    }
}

/// While one lives, some controls have a limit.
struct Watch {
    was_watched: bool,
}

impl Watch {
    fn start() -> Self {
        Self { was_watched: IS_WATCHED.replace(true) }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        IS_WATCHED.set(self.was_watched);
    }
}

#[inline(always)]
pub fn is_watched() -> bool {
    IS_WATCHED.get()
}

#[inline]
pub fn layer_count() -> usize {
    LAYER_COUNT.get()
}

/// Reads the applied controls, outermost first. `read` must not run any of the application's code.
#[inline]
pub fn with_layers<T>(read: impl Fn(&[Arc<Settings>]) -> T) -> T {
    if layer_count() == 0 {
        return read(&[]);
    }
    LAYERS.try_with(|layers| read(&layers.borrow())).unwrap_or_else(|_| read(&[]))
}

/// A setting, from the innermost controls that have it.
#[inline]
pub fn innermost<T: Clone>(setting: impl Fn(&Settings) -> &Option<T>) -> Option<T> {
    with_layers(|layers| layers.iter().rev().find_map(|settings| setting(settings).clone()))
}

pub fn needs_metering() -> bool {
    with_layers(|layers| layers.iter().any(|settings| settings.needs_metering()))
}
