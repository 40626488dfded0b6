//! Which maps become structs, and with what fields.
//!
//! Literals with the same keys share a struct. So do those that meet in one variable, and a key that some of
//! them lack, or that is added later, is an optional field. A struct that cannot serve is demoted to a map.

use std::collections::{BTreeSet, HashMap};

use crate::analysis::types::ShapeId;
use crate::source::Span;

/// A struct that needs more is a map.
const MOST_KEYS: usize = 48;

/// Where maps come from.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Origin {
    Keys(BTreeSet<String>),
    /// Empty literals have nothing in common, so each starts alone.
    Empty(Span),
}

#[derive(Clone)]
pub struct Key {
    pub name: String,
    /// Whether a map of this shape may lack it. The field then holds unit.
    pub is_optional: bool,
}

struct Family {
    keys: Vec<Key>,
    /// The family that it has been merged into, or itself.
    leader: ShapeId,
    is_demoted: bool,
}

/// Unlike types, this is kept when inference starts again.
#[derive(Default)]
pub struct Shapes {
    families: Vec<Family>,
    by_origin: HashMap<Origin, ShapeId>,
    /// Whether a merger or a demotion has outdated the types learnt so far.
    pub need_restart: bool,
}

impl Shapes {
    /// The struct for a literal, unless such maps have to stay maps.
    pub fn of_literal(&mut self, names: &[&str], span: Span) -> Option<ShapeId> {
        let origin = match names {
            [] => Origin::Empty(span),
            _ => Origin::Keys(names.iter().map(|&name| name.to_owned()).collect()),
        };
        let first = *self.by_origin.entry(origin).or_insert_with(|| {
            let keys = names.iter().map(|&name| Key { name: name.to_owned(), is_optional: false }).collect();
            let leader = ShapeId(self.families.len());
            self.families.push(Family { keys, leader, is_demoted: names.len() > MOST_KEYS });
            leader
        });
        Some(self.leader(first)).filter(|shape| !self.families[shape.0].is_demoted)
    }

    fn leader(&self, mut shape: ShapeId) -> ShapeId {
        while self.families[shape.0].leader != shape {
            shape = self.families[shape.0].leader;
        }
        shape
    }

    pub fn keys(&self, shape: ShapeId) -> &[Key] {
        &self.families[shape.0].keys
    }

    pub fn position(&self, shape: ShapeId, name: &str) -> Option<usize> {
        self.keys(shape).iter().position(|key| key.name == name)
    }

    /// The shapes that are structs.
    pub fn all(&self) -> impl Iterator<Item = ShapeId> {
        let shapes = (0..self.families.len()).map(ShapeId);
        shapes.filter(|&shape| self.leader(shape) == shape && !self.families[shape.0].is_demoted)
    }

    pub fn add_key(&mut self, shape: ShapeId, name: &str) {
        for shape in [shape, self.leader(shape)] {
            if self.position(shape, name).is_none() {
                self.families[shape.0].keys.push(Key { name: name.to_owned(), is_optional: true });
            }
            if self.keys(shape).len() > MOST_KEYS {
                self.demote(shape);
            }
        }
    }

    /// Whether that is news.
    pub fn make_optional(&mut self, shape: ShapeId, index: usize) -> bool {
        !std::mem::replace(&mut self.families[shape.0].keys[index].is_optional, true)
    }

    pub fn merge(&mut self, a: ShapeId, b: ShapeId) -> ShapeId {
        let (a, b) = (self.leader(a), self.leader(b));
        let (leader, follower) = (a.min(b), a.max(b));
        if leader == follower {
            return leader;
        }
        self.need_restart = true;
        self.families[follower.0].leader = leader;
        self.families[leader.0].is_demoted |= self.families[follower.0].is_demoted;
        let others = self.keys(follower).to_vec();
        for key in &mut self.families[leader.0].keys {
            key.is_optional |= !others.iter().any(|other| other.name == key.name && !other.is_optional);
        }
        for other in others {
            self.add_key(leader, &other.name);
        }
        leader
    }

    pub fn demote(&mut self, shape: ShapeId) {
        let leader = self.leader(shape);
        self.need_restart |= !std::mem::replace(&mut self.families[leader.0].is_demoted, true);
    }
}
