//! Stopping a script from outside.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A flag that stops running scripts, from any thread. Its clones share it.
///
/// Scripts watch it once it is given to [`Controls::cancellation`](crate::Controls::cancellation).
///
/// ```
/// use ironloop_runtime::Cancellation;
///
/// let cancellation = Cancellation::new();
/// let remote = cancellation.clone();
/// std::thread::spawn(move || remote.cancel()).join().unwrap();
/// assert!(cancellation.is_cancelled());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// A flag that is not raised yet.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Raises the flag for good. Each script that watches it fails with
    /// [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled) within about a thousand operations.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Release);
    }

    /// Whether [`cancel`](Self::cancel) has been called on this flag or on a clone of it.
    #[must_use]
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Acquire)
    }
}
