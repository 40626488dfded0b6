//! Turns a struct that contains its own kind, such as a long linked list, into a dynamic value on a bounded stack.
//!
//! A node that lies too deep leaves a [`Gap`], which the outermost conversion then fills.

use std::any::Any;
use std::cell::{Cell, RefCell};

use super::{Object, Value};
use crate::Rc;

const MOST_LEVELS: u32 = 32;

type Conversion = Box<dyn FnOnce() -> Value>;

thread_local! {
    /// How many nodes are being converted, one inside the other.
    static LEVEL: Cell<u32> = const { Cell::new(0) };
    static POSTPONED: RefCell<Vec<Option<Conversion>>> = const { RefCell::new(Vec::new()) };
}

/// Stands for the result of the postponed conversion at this position.
#[derive(Clone, Copy)]
struct Gap(usize);

impl Object for Gap {
    fn name(&self) -> &'static str {
        "map"
    }

    fn duplicate(&self) -> Box<dyn Object> {
        Box::new(*self)
    }
}

#[inline]
pub fn box_node(convert: impl FnOnce() -> Value + 'static) -> Value {
    let level = LEVEL.get();
    if level >= MOST_LEVELS {
        return postpone(Box::new(convert));
    }
    LEVEL.set(level + 1);
    let mut value = convert();
    if level == 0 && !POSTPONED.with_borrow(Vec::is_empty) {
        fill_gaps(&mut value);
    }
    LEVEL.set(level);
    value
}

#[cold]
fn postpone(convert: Conversion) -> Value {
    POSTPONED.with_borrow_mut(|postponed| {
        postponed.push(Some(convert));
        Value::object(Gap(postponed.len() - 1))
    })
}

/// A gap lies only in containers that were just made, and those have no other owner.
#[cold]
fn fill_gaps(root: &mut Value) {
    let mut unvisited = vec![root];
    while let Some(value) = unvisited.pop() {
        let gap = value.as_object().and_then(|object| (object as &dyn Any).downcast_ref::<Gap>());
        if let Some(convert) = gap.and_then(|gap| POSTPONED.with_borrow_mut(|all| all[gap.0].take())) {
            *value = convert();
        }
        match value {
            Value::Array(array) => {
                unvisited.extend(Rc::get_mut(array).into_iter().flat_map(|it| it.iter_mut()))
            }
            Value::Map(map) => unvisited.extend(Rc::get_mut(map).into_iter().flat_map(|it| it.values_mut())),
            _ => {}
        }
    }
    POSTPONED.take();
}
