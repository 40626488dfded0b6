//! How an application says where output goes and how much a script may do.

use std::fmt;
use std::sync::Arc;

use super::{Cancellation, Position, current};

pub(crate) type PrintSink = Arc<dyn Fn(&str) + Send + Sync>;
pub(crate) type DebugSink = Arc<dyn Fn(&str, &Position) + Send + Sync>;

/// Where scripts print, and how much they may do.
///
/// Build it once, share it between threads, and call scripts inside [`apply`](Self::apply).
///
/// ```
/// use ironloop_runtime::Controls;
/// # mod pricing { pub fn total(_: i64) -> Result<f64, ironloop_runtime::Error> { Ok(9.5) } }
///
/// let controls = Controls::new().on_print(|line| eprintln!("script: {line}")).max_operations(100_000);
/// let price = controls.apply(|| pricing::total(3))?;
/// # Ok::<(), ironloop_runtime::Error>(())
/// ```
///
/// [`max_operations`](Self::max_operations), [`max_call_depth`](Self::max_call_depth) and
/// [`cancellation`](Self::cancellation) need a script that was built with `.limits(true)`. Under any of
/// them, a call of another script fails with [`ErrorKind::Unmetered`](crate::ErrorKind::Unmetered). A script
/// cannot catch the error of a limit.
#[derive(Clone, Default)]
#[must_use = "controls do nothing until they are applied"]
pub struct Controls(pub(super) Arc<Settings>);

#[derive(Clone, Default)]
pub(crate) struct Settings {
    pub print: Option<PrintSink>,
    pub debug: Option<DebugSink>,
    pub max_operations: Option<u64>,
    pub max_call_depth: Option<usize>,
    pub max_stack_bytes: Option<usize>,
    pub cancellation: Option<Cancellation>,
}

impl Settings {
    pub fn needs_metering(&self) -> bool {
        self.max_operations.is_some() || self.max_call_depth.is_some() || self.cancellation.is_some()
    }
}

impl Controls {
    /// Controls that change nothing: output goes to standard output, and only the stack is limited.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sends each line that a script prints to `sink`, without a line break. The sink may call scripts.
    ///
    /// ```
    /// let (sender, lines) = std::sync::mpsc::channel::<String>();
    /// let controls = ironloop_runtime::Controls::new().on_print(move |line| _ = sender.send(line.into()));
    /// ```
    pub fn on_print(self, sink: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.with(|settings| settings.print = Some(Arc::new(sink)))
    }

    /// Sends a script's debugging output to `sink`, with the position of the call that made it.
    ///
    /// ```
    /// let controls = ironloop_runtime::Controls::new().on_debug(|text, at| eprintln!("{at}: {text}"));
    /// ```
    pub fn on_debug(self, sink: impl Fn(&str, &Position) + Send + Sync + 'static) -> Self {
        self.with(|settings| settings.debug = Some(Arc::new(sink)))
    }

    /// Lets each call from the application do `count` operations, after which it fails with
    /// [`ErrorKind::OperationLimit`](crate::ErrorKind::OperationLimit).
    ///
    /// An operation is one pass of a loop or one call of a script function. Scripts that the call reaches
    /// through host functions draw on the same budget. Time and memory inside a built-in or a host function
    /// are not counted.
    ///
    /// ```
    /// let controls = ironloop_runtime::Controls::new().max_operations(1_000_000);
    /// ```
    pub fn max_operations(self, count: u64) -> Self {
        self.with(|settings| settings.max_operations = Some(count))
    }

    /// Lets calls of script functions nest `levels` deep. One more fails with
    /// [`ErrorKind::StackOverflow`](crate::ErrorKind::StackOverflow).
    ///
    /// ```
    /// let controls = ironloop_runtime::Controls::new().max_call_depth(64);
    /// ```
    pub fn max_call_depth(self, levels: usize) -> Self {
        self.with(|settings| settings.max_call_depth = Some(levels))
    }

    /// Lets recursion use `bytes` of the thread's stack, counted from the application's outermost call,
    /// before it fails with [`ErrorKind::StackOverflow`](crate::ErrorKind::StackOverflow).
    ///
    /// The default is 512 KiB. This holds for every script, however it was built. The thread must really
    /// have that much left, and some to spare for built-ins and host functions.
    ///
    /// ```
    /// let controls = ironloop_runtime::Controls::new().max_stack_bytes(32 << 20);
    /// let thread = std::thread::Builder::new().stack_size(64 << 20);
    /// thread.spawn(move || controls.apply(|| { /* call a deeply recursive script */ }))?.join().unwrap();
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn max_stack_bytes(self, bytes: usize) -> Self {
        self.with(|settings| settings.max_stack_bytes = Some(bytes))
    }

    /// Makes scripts fail with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled) once `cancellation`
    /// is raised. They look at it when they are called, about every thousand operations, and while they sleep.
    ///
    /// ```
    /// use ironloop_runtime::{Cancellation, Controls};
    ///
    /// let shutdown = Cancellation::new();
    /// let controls = Controls::new().cancellation(&shutdown);
    /// ```
    pub fn cancellation(self, cancellation: &Cancellation) -> Self {
        self.with(|settings| settings.cancellation = Some(cancellation.clone()))
    }

    /// Runs `body` with these controls over every script that it calls on this thread.
    ///
    /// Calls of `apply` nest. An inner sink or stack size replaces the outer one, and what is not set is
    /// inherited. Limits and cancellations add up, so inner controls cannot loosen outer ones.
    ///
    /// The controls end when `body` returns or unwinds. They do not follow a future or a new thread.
    ///
    /// ```
    /// assert_eq!(ironloop_runtime::Controls::new().apply(|| 6 * 7), 42);
    /// ```
    pub fn apply<T>(&self, body: impl FnOnce() -> T) -> T {
        let _layer = current::Layer::push(self);
        body()
    }

    fn with(mut self, change: impl FnOnce(&mut Settings)) -> Self {
        change(Arc::make_mut(&mut self.0));
        self
    }
}

impl fmt::Debug for Controls {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Controls")
            .field("max_operations", &self.0.max_operations)
            .field("max_call_depth", &self.0.max_call_depth)
            .field("max_stack_bytes", &self.0.max_stack_bytes)
            .field("cancellation", &self.0.cancellation)
            .finish_non_exhaustive()
    }
}
