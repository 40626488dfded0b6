//! How scripts name, print and compare each of the host's types.
//!
//! Generated code cannot implement a trait for them: they may be another crate's, or serve several scripts.

use std::any::Any;
use std::cmp::Ordering;
use std::sync::OnceLock;

use crate::Str;

#[derive(Debug)]
#[must_use = "a description does nothing until it is registered"]
pub struct Description<T> {
    pub(super) name: &'static str,
    pub(super) display: Option<fn(&T) -> Str>,
    pub(super) debug: Option<fn(&T) -> Str>,
    pub(super) equals: Option<fn(&T, &T) -> bool>,
    pub(super) compare: Option<Compare<T>>,
}

type Compare<T> = fn(&T, &T) -> Option<Ordering>;

/// A list that only grows, so that reading it takes no lock.
struct Node {
    description: Box<dyn Any + Send + Sync>,
    next: Link,
}

type Link = OnceLock<Box<Node>>;

static FIRST: Link = OnceLock::new();

/// Starts the description of `T`, which scripts call `name`.
pub fn describe<T: 'static>(name: &'static str) -> Description<T> {
    Description { name, display: None, debug: None, equals: None, compare: None }
}

impl<T: 'static> Description<T> {
    pub fn display(self, display: fn(&T) -> Str) -> Self {
        Self { display: Some(display), ..self }
    }

    pub fn debug(self, debug: fn(&T) -> Str) -> Self {
        Self { debug: Some(debug), ..self }
    }

    pub fn equals(self, equals: fn(&T, &T) -> bool) -> Self {
        Self { equals: Some(equals), ..self }
    }

    pub fn compare(self, compare: Compare<T>) -> Self {
        Self { compare: Some(compare), ..self }
    }

    /// Adds the description for the whole process, unless the type has one.
    pub fn register(self) {
        let mut link = &FIRST;
        loop {
            let node = link
                .get_or_init(|| Box::new(Node { description: Box::new(Self { ..self }), next: Link::new() }));
            if node.description.is::<Self>() {
                return;
            }
            link = &node.next;
        }
    }

    pub(super) fn find() -> Option<&'static Self> {
        std::iter::successors(FIRST.get(), |node| node.next.get())
            .find_map(|node| node.description.downcast_ref())
    }
}
