//! A host's iterator that a script keeps in a variable.
//!
//! The iterator may borrow from the arguments that made it. An `async` block can own both, which no struct
//! can without `unsafe`, so one serves as a generator: each poll gives an item.

use std::mem;
use std::pin::Pin;
use std::sync::{Mutex, PoisonError};
use std::task::{Context, Poll, Waker};

use super::guarded;
use super::unwinding::unwind;
use crate::MaybeSend;
use crate::rhai::{At, Error, Locked, Object, Result, Shared, Value};

trait Generator: Future<Output = Result<()>> + MaybeSend {}
impl<F: Future<Output = Result<()>> + MaybeSend> Generator for F {}

trait Source: Iterator<Item = Value> + MaybeSend {}
impl<I: Iterator<Item = Value> + MaybeSend> Source for I {}

/// Where a generator puts its items.
pub struct Yielder(Shared<Option<Value>>);

impl Yielder {
    /// Gives out `items`, each only when it is asked for.
    pub fn all<'a>(&self, items: impl Iterator<Item = Value> + MaybeSend + 'a) -> Handover<'a> {
        Handover { items: Box::new(items), slot: self.0.clone(), has_paused: false }
    }
}

/// The iterator is boxed so that the compiler proves it `Send` here. Inside an `async` block, it often
/// cannot prove that of a closure that takes a reference.
#[must_use = "the items are given out only when this is awaited"]
pub struct Handover<'a> {
    items: Box<dyn Source + 'a>,
    slot: Shared<Option<Value>>,
    has_paused: bool,
}

impl Future for Handover<'_> {
    type Output = ();

    fn poll(mut self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<()> {
        if mem::replace(&mut self.has_paused, true) {
            let Some(item) = self.items.next() else { return Poll::Ready(()) };
            if let Some(mut slot) = self.slot.try_lock() {
                *slot = Some(item);
            }
        }
        Poll::Pending
    }
}

/// Runs the generator up to its [`Yielder::all`], and gives a value whose items are those.
pub fn sequence<F>(generate: impl FnOnce(Yielder) -> F) -> Result<Value>
where
    F: Future<Output = Result<()>> + MaybeSend + 'static,
{
    let slot = Shared::new(None);
    start(Box::pin(generate(Yielder(slot.clone()))), slot)
}

fn start(generator: Pin<Box<dyn Generator>>, slot: Shared<Option<Value>>) -> Result<Value> {
    let mut stream = Stream { seen: Vec::new(), slot, state: State::Paused(Mutex::new(generator)) };
    stream.resume()?;
    Ok(Value::object(Sequence(Shared::new(stream))))
}

/// What all the copies of a sequence share.
struct Stream {
    /// The items so far, since a loop over any copy starts from the first.
    seen: Vec<Value>,
    slot: Shared<Option<Value>>,
    state: State,
}

enum State {
    /// The mutex is never locked. It makes the generator `Sync`.
    Paused(Mutex<Pin<Box<dyn Generator>>>),
    /// Seen from outside only after the host's iterator has panicked.
    Running,
    Finished,
    Failed(Error),
}

impl Stream {
    /// Runs the generator to its next pause.
    fn resume(&mut self) -> Result<()> {
        self.state = match mem::replace(&mut self.state, State::Running) {
            State::Paused(mut generator) => {
                let future = generator.get_mut().unwrap_or_else(PoisonError::into_inner).as_mut();
                match guarded(future, |future| future.poll(&mut Context::from_waker(Waker::noop()))) {
                    Ok(Poll::Pending) => State::Paused(generator),
                    Ok(Poll::Ready(Ok(()))) => State::Finished,
                    Ok(Poll::Ready(Err(error))) | Err(error) => State::Failed(error),
                }
            }
            State::Running => {
                State::Failed(Error::from_public(crate::Error::new("the iterator has panicked"), At::NOWHERE))
            }
            ended => ended,
        };
        if let State::Failed(error) = &self.state { Err(error.clone()) } else { Ok(()) }
    }

    fn pull(&mut self) -> Result<Option<Value>> {
        loop {
            self.resume()?;
            let item = self.slot.lock(At::NOWHERE)?.take();
            if item.is_some() || matches!(self.state, State::Finished) {
                return Ok(item);
            }
        }
    }
}

struct Sequence(Shared<Stream>);

impl Object for Sequence {
    fn name(&self) -> &'static str {
        "iterator"
    }

    fn duplicate(&self) -> Box<dyn Object> {
        Box::new(Self(self.0.clone()))
    }

    fn items(&self) -> Option<Box<dyn Iterator<Item = Value>>> {
        Some(Box::new(Cursor { stream: self.0.clone(), position: 0 }))
    }
}

struct Cursor {
    stream: Shared<Stream>,
    position: usize,
}

impl Cursor {
    fn advance(&mut self) -> Result<Option<Value>> {
        let is_last_reader = self.stream.has_one_owner();
        let mut stream = self.stream.lock(At::NOWHERE)?;
        if self.position == stream.seen.len() {
            match stream.pull()? {
                Some(item) if !is_last_reader => stream.seen.push(item),
                item => return Ok(item),
            }
        }
        self.position += 1;
        Ok(Some(stream.seen[self.position - 1].clone()))
    }
}

impl Iterator for Cursor {
    type Item = Value;

    /// A loop has no way to take an error from its iterator, so one unwinds to the nearest entry.
    fn next(&mut self) -> Option<Value> {
        self.advance().unwrap_or_else(|error| unwind(error))
    }
}
