//! A handle that any thread may hold, to a value that cannot leave its own.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::{Arc, Weak};

use super::Value;
use crate::rhai::to_string;

/// It holds the value's text, which stands in for the value on other threads.
pub struct Anchor(Arc<String>);

struct Kept {
    /// By the address of the anchor's text, which the weak pointer keeps from being used again.
    values: BTreeMap<usize, (Weak<String>, Value)>,
    /// The size at which to look for anchors that were dropped on other threads.
    next_sweep: usize,
}

thread_local! {
    static KEPT: RefCell<Kept> = const { RefCell::new(Kept { values: BTreeMap::new(), next_sweep: 0 }) };
}

// A value is dropped only once `KEPT` is free again, since the host's destructor may drop an error.
impl Anchor {
    pub fn new(value: &Value) -> Self {
        let anchor = Self(Arc::new(to_string(value).into_string()));
        let _abandoned = KEPT.try_with(|kept| {
            let mut kept = kept.borrow_mut();
            kept.values.insert(anchor.key(), (Arc::downgrade(&anchor.0), value.clone()));
            kept.sweep()
        });
        anchor
    }

    pub fn to_value(&self) -> Value {
        let value =
            KEPT.try_with(|kept| kept.borrow().values.get(&self.key()).map(|(_, value)| value.clone()));
        value.ok().flatten().unwrap_or_else(|| Value::Str(self.0.as_str().into()))
    }

    fn key(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}

impl Drop for Anchor {
    fn drop(&mut self) {
        let _value = KEPT.try_with(|kept| kept.borrow_mut().values.remove(&self.key()));
    }
}

impl Kept {
    fn sweep(&mut self) -> Vec<Value> {
        if self.values.len() < self.next_sweep {
            return Vec::new();
        }
        let abandoned = self.values.iter().filter(|(_, (anchor, _))| anchor.strong_count() == 0);
        let keys: Vec<usize> = abandoned.map(|(&key, _)| key).collect();
        self.next_sweep = 2 * (self.values.len() - keys.len());
        keys.iter().filter_map(|key| self.values.remove(key)).map(|(_, value)| value).collect()
    }
}
