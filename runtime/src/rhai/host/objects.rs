//! The host's own types inside dynamic values.

use std::any::{Any, type_name};
use std::cmp::Ordering;

use super::Description;
use crate::MaybeSync;
use crate::rhai::{Object, Str, Style, Value};
use crate::unshare::unshare;

struct Hosted<T>(T);

pub fn boxed<T: Clone + MaybeSync + 'static>(value: T) -> Value {
    Value::object(Hosted(value))
}

impl Value {
    #[inline]
    pub fn host<T: 'static>(&self) -> Option<&T> {
        content(self.as_object()?)
    }

    /// Copies the host's value first if it has other owners.
    #[inline]
    pub fn host_mut<T: 'static>(&mut self) -> Option<&mut T> {
        self.host::<T>()?;
        let Self::Object(object) = self.untagged_mut() else { return None };
        <dyn Any>::downcast_mut(&mut *unshare(object).0).map(|Hosted(value)| value)
    }
}

#[inline]
fn content<T: 'static>(object: &dyn Object) -> Option<&T> {
    <dyn Any>::downcast_ref(object).map(|Hosted(value)| value)
}

impl<T: Clone + MaybeSync + 'static> Object for Hosted<T> {
    fn name(&self) -> &'static str {
        Description::<T>::find().map_or_else(|| short_name(type_name::<T>()), |description| description.name)
    }

    fn duplicate(&self) -> Box<dyn Object> {
        Box::new(Self(self.0.clone()))
    }

    fn print(&self, out: &mut Str, style: Style) {
        let writer = Description::<T>::find().and_then(|description| match style {
            Style::Display => description.display.or(description.debug),
            Style::Debug => description.debug.or(description.display),
        });
        match writer {
            Some(write) => out.append(&write(&self.0)),
            None => out.push_str(self.name()),
        }
    }

    fn equals(&self, other: &dyn Object) -> Option<bool> {
        Some(Description::<T>::find()?.equals?(&self.0, content(other)?))
    }

    fn compare(&self, other: &dyn Object) -> Option<Option<Ordering>> {
        Some(Description::<T>::find()?.compare?(&self.0, content(other)?))
    }
}

/// The last segment of a type's path, without its arguments. A tuple or the like stays whole.
pub(super) fn short_name(name: &str) -> &str {
    if !name.starts_with(|first: char| first.is_alphabetic() || first == '_') {
        return name;
    }
    let path = name.split_once('<').map_or(name, |(path, _)| path);
    path.rsplit_once("::").map_or(path, |(_, last)| last)
}
