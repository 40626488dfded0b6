//! Properties and elements of dynamic values.

use super::{Nested, Value, set_tag, tag, unshare};
use crate::rhai::builtins::accessors;
use crate::rhai::{At, Error, Indexed, Map, Result, Str, no_match_for, same};

/// What an update does about a key that a map lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Missing {
    /// It is stored as unit first: the update is an assignment.
    Insert,
    /// The update works on a unit, which is then dropped.
    Skip,
}

impl Value {
    /// A property that no built-in getter has, so that only a map can give it.
    #[inline(always)]
    pub fn field(&self, name: &str, at: At) -> Result<&Value> {
        match self.view::<Map<Value>>() {
            Some(map) => Ok(map.entry_or_unit(name)),
            None => Err(self.no_getter(name, at)),
        }
    }

    #[inline(always)]
    pub fn property(&self, name: &str, at: At) -> Result<Value> {
        match self.untagged() {
            Self::Map(map) => Ok(map.entry_or_unit(name).clone()),
            Self::Array(array) if name == "len" => Ok(Self::Int(array.len() as i64)),
            Self::Str(text) if name == "len" => Ok(Self::Int(text.char_count() as i64)),
            _ => self.call_getter(name, at),
        }
    }

    #[inline(always)]
    pub fn set_property(&mut self, name: &str, value: Value, at: At) -> Result<()> {
        match self.view_mut::<Map<Value>>() {
            Some(map) => {
                map.insert(name, value);
                Ok(())
            }
            None => self.call_setter(name, &value, at),
        }
    }

    /// An element of an array or map is lent. Any other is computed, and kept in `computed`.
    #[inline(always)]
    pub fn index<'a>(&'a self, index: &Value, computed: &'a mut Option<Value>, at: At) -> Result<&'a Value> {
        match (self, index) {
            (Self::Array(array), Self::Int(index)) => array.at(*index, at),
            (Self::Map(map), Self::Str(key)) => Ok(entry(map, key)),
            _ => Ok(computed.insert(self.index_any(index, at)?)),
        }
    }

    #[inline]
    pub fn set_index(&mut self, index: &Value, value: Value, at: At) -> Result<()> {
        match (&mut *self, index) {
            (Self::Array(array), Self::Int(index)) => {
                *unshare(array).at_mut(*index, at)? = value;
                Ok(())
            }
            _ => self.set_index_any(index, value, at),
        }
    }

    /// Lets `change` work on a property: on the entry of a map, or on a copy that is set afterwards.
    #[inline]
    pub fn update_property<R>(
        &mut self,
        name: &str,
        missing: Missing,
        at: At,
        change: impl FnOnce(&mut Value) -> Result<R>,
    ) -> Result<R> {
        let mut copy = None;
        let slot = match self.view_mut::<Map<Value>>() {
            Some(map) => map_slot(map, name, missing, &mut copy),
            None => copy.insert(self.call_getter(name, at)?),
        };
        let result = change(slot)?;
        if let Some(copy) = copy {
            self.write_property_back(name, copy, missing, at)?;
        }
        Ok(result)
    }

    /// Lets `change` work on an element: the real one of an array or map, or a copy that is set afterwards.
    #[inline]
    pub fn update_index<R>(
        &mut self,
        index: &Value,
        missing: Missing,
        at: At,
        change: impl FnOnce(&mut Value) -> Result<R>,
    ) -> Result<R> {
        let mut copy = None;
        let slot = match (&mut *self, index) {
            (Self::Array(array), Self::Int(index)) => unshare(array).at_mut(*index, at)?,
            _ => self.slot(index, missing, &mut copy, at)?,
        };
        let result = change(slot)?;
        if let Some(copy) = copy {
            self.write_index_back(index, copy, missing, at)?;
        }
        Ok(result)
    }

    fn index_any(&self, index: &Value, at: At) -> Result<Value> {
        #[cfg(feature = "engine")]
        if let Some(element) = crate::rhai::engine::index(self, index, at) {
            return element;
        }
        match (self.untagged(), index.untagged()) {
            (Self::Array(array), Self::Int(index)) => array.at(*index, at).cloned(),
            (Self::Map(map), Self::Str(key)) => Ok(map.entry_or_unit(key).clone()),
            _ => accessors::dynamic::index(self, index, at),
        }
    }

    fn set_index_any(&mut self, index: &Value, value: Value, at: At) -> Result<()> {
        match (self.untagged_mut(), index.untagged()) {
            (Self::Array(array), Self::Int(index)) => *unshare(array).at_mut(*index, at)? = value,
            (Self::Map(map), Self::Str(key)) => unshare(map).insert(key, value),
            (Self::Str(_) | Self::Blob(_) | Self::Int(_), _) => {
                // A bad index is reported ahead of a bad value.
                accessors::dynamic::set_index(self, index, &value, at)
                    .map_err(|error| self.index_any(index, at).err().unwrap_or(error))?;
            }
            _ => return Err(no_match_for("[]=", &[self, index, &value], at)),
        }
        Ok(())
    }

    fn slot<'a>(
        &'a mut self,
        index: &Value,
        missing: Missing,
        copy: &'a mut Option<Value>,
        at: At,
    ) -> Result<&'a mut Value> {
        match (self.untagged_mut(), index.untagged()) {
            (Self::Array(array), Self::Int(index)) => unshare(array).at_mut(*index, at),
            (Self::Map(map), Self::Str(key)) => Ok(map_slot(unshare::<Nested<_>>(map), key, missing, copy)),
            (other, _) => Ok(copy.insert(other.index_any(index, at)?)),
        }
    }

    fn write_index_back(&mut self, index: &Value, copy: Value, missing: Missing, at: At) -> Result<()> {
        if self.has_type("map") || missing == Missing::Skip && same(&copy, &self.index_any(index, at)?) {
            return Ok(());
        }
        self.set_index_any(index, copy, at)
    }

    fn write_property_back(&mut self, name: &str, copy: Value, missing: Missing, at: At) -> Result<()> {
        // A method may change a copy of what has no setter, to no effect.
        if self.has_type("map") || missing == Missing::Skip && name != "tag" {
            return Ok(());
        }
        self.call_setter(name, &copy, at)
    }

    fn call_getter(&self, name: &str, at: At) -> Result<Value> {
        if name == "tag" {
            return Ok(Self::Int(tag(self)));
        }
        accessors::call_by_name(getter_name(name).as_str(), &mut [self.clone()], at)
            .unwrap_or_else(|| Err(self.no_getter(name, at)))
    }

    fn call_setter(&mut self, name: &str, value: &Value, at: At) -> Result<()> {
        match (name, value.untagged()) {
            ("tag", Self::Int(tag)) => set_tag(self, *tag, at),
            _ => Err(no_match_for(&format!(".{name}="), &[self, value], at)),
        }
    }

    #[cold]
    #[inline(never)]
    fn no_getter(&self, name: &str, at: At) -> Error {
        no_match_for(getter_name(name).as_str(), &[self], at)
    }
}

fn getter_name(property: &str) -> Str {
    let mut name = Str::from('.');
    name.push_str(property);
    name
}

#[inline(always)]
fn map_slot<'a>(
    map: &'a mut Map<Value>,
    key: impl crate::Key,
    missing: Missing,
    copy: &'a mut Option<Value>,
) -> &'a mut Value {
    match missing {
        Missing::Insert => map.get_or_insert_with(key, Value::default),
        Missing::Skip => map.get_mut(key).unwrap_or_else(|| copy.insert(Value::Unit)),
    }
}

#[inline(never)]
fn entry<'a>(map: &'a Map<Value>, key: &Str) -> &'a Value {
    map.entry_or_unit(key)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rhai::{dynamic, to_debug};

    const AT: At = At::NOWHERE;

    fn increment(slot: &mut Value) -> Result<Value> {
        dynamic::add_assign(slot, &Value::Int(1), AT)
    }

    #[test]
    fn writing_leaves_copies_alone() {
        let original = Value::from(vec![vec![1_i64, 2]]);
        let mut copy = original.clone();
        let change_row = |row: &mut Value| row.update_index(&Value::Int(-1), Missing::Insert, AT, increment);
        copy.update_index(&Value::Int(0), Missing::Skip, AT, change_row).unwrap();
        assert_eq!(to_debug(&vec![original, copy]).as_str(), "[[[1, 2]], [[1, 3]]]");
    }

    #[test]
    fn only_an_assignment_stores_a_missing_key() {
        let mut map = Value::from(Map::<Value>::new());
        assert!(map.update_property("skipped", Missing::Skip, AT, increment).is_err());
        assert!(map.update_property("stored", Missing::Insert, AT, increment).is_err());
        assert_eq!(to_debug(&map).as_str(), r#"#{"stored": ()}"#);
    }

    #[test]
    fn a_character_is_written_back() {
        let mut text = Value::from("abc");
        text.update_index(&Value::Int(1), Missing::Skip, AT, |slot| Ok(std::mem::replace(slot, 'é'.into())))
            .unwrap();
        assert_eq!(to_debug(&text).as_str(), r#""aéc""#);
    }

    #[test]
    fn a_tag_survives_a_change_in_place() {
        let mut number = Value::Int(1);
        number.update_property("tag", Missing::Insert, AT, increment).unwrap();
        increment(&mut number).unwrap();
        assert_eq!((number.expect::<i64>(AT).unwrap(), tag(&number)), (2, 1));
    }
}
