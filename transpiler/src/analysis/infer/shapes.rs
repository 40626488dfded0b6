//! Which maps and arrays become structs, and with what fields.
//!
//! Literals with the same keys share a struct. So do those that meet in one variable, and a key that some of
//! them lack, or that is added later, is an optional field. A struct that cannot serve is demoted to a map.
//! A short array is a struct in the same way, until it is used as more than a tuple.

use std::collections::{BTreeSet, HashMap};

use crate::analysis::types::{ShapeId, ShapeKind};
use crate::source::Span;

/// A struct that needs more is a map.
const MOST_KEYS: usize = 48;

/// The fields of a tuple, which has at least two.
const POSITIONS: [&str; 4] = ["first", "second", "third", "fourth"];

/// Where values of a shape come from.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Origin {
    Keys(BTreeSet<String>),
    /// Tuples and empty maps have too little in common, so each literal starts alone.
    Literal(Span, ShapeKind),
}

impl Origin {
    fn of_map(names: &[&str], span: Span) -> Self {
        match names {
            [] => Self::Literal(span, ShapeKind::Map),
            _ => Self::Keys(names.iter().map(|&name| name.to_owned()).collect()),
        }
    }
}

#[derive(Clone)]
pub struct Key {
    pub name: String,
    /// Whether a map of this shape may lack it. The field then holds unit.
    pub is_optional: bool,
}

struct Family {
    origin: Origin,
    keys: Vec<Key>,
    /// The family that it has been merged into, or itself.
    leader: ShapeId,
    is_demoted: bool,
    /// The use that it could not serve.
    demoted_by: Option<Span>,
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
    /// The struct for a map literal, unless such maps have to stay maps.
    pub fn of_map(&mut self, names: &[&str], span: Span) -> Option<ShapeId> {
        let origin = Origin::of_map(names, span);
        self.of_origin(origin, ShapeKind::Map, names)
    }

    pub fn of_array(&mut self, length: usize, span: Span) -> Option<ShapeId> {
        let names = POSITIONS.get(..length).filter(|names| names.len() >= 2)?;
        self.of_origin(Origin::Literal(span, ShapeKind::Tuple), ShapeKind::Tuple, names)
    }

    pub fn of_table(&mut self, span: Span) -> ShapeId {
        self.family_of(Origin::Literal(span, ShapeKind::Table), ShapeKind::Table, &[])
    }

    fn of_origin(&mut self, origin: Origin, kind: ShapeKind, names: &[&str]) -> Option<ShapeId> {
        Some(self.family_of(origin, kind, names)).filter(|shape| !self.families[shape.index].is_demoted)
    }

    fn family_of(&mut self, origin: Origin, kind: ShapeKind, names: &[&str]) -> ShapeId {
        let first = *self.by_origin.entry(origin.clone()).or_insert_with(|| {
            let keys = names.iter().map(|&name| Key { name: name.to_owned(), is_optional: false }).collect();
            let leader = ShapeId { index: self.families.len(), kind };
            self.families.push(Family {
                origin,
                keys,
                leader,
                demoted_by: None,
                is_demoted: names.len() > MOST_KEYS,
            });
            leader
        });
        self.leader(first)
    }

    fn leader(&self, mut shape: ShapeId) -> ShapeId {
        while self.families[shape.index].leader != shape {
            shape = self.families[shape.index].leader;
        }
        shape
    }

    pub fn literal_of(&self, shape: ShapeId) -> Option<Span> {
        if let Origin::Literal(span, _) = self.families[shape.index].origin { Some(span) } else { None }
    }

    pub fn keys(&self, shape: ShapeId) -> &[Key] {
        &self.families[shape.index].keys
    }

    pub fn position(&self, shape: ShapeId, name: &str) -> Option<usize> {
        self.keys(shape).iter().position(|key| key.name == name)
    }

    /// The shapes that are structs.
    pub fn all(&self) -> impl Iterator<Item = ShapeId> {
        let families = self.families.iter().enumerate();
        families
            .filter(|(index, family)| family.leader.index == *index && !family.is_demoted)
            .map(|(_, family)| family.leader)
    }

    pub fn add_key(&mut self, shape: ShapeId, name: &str) {
        for shape in [shape, self.leader(shape)] {
            if self.position(shape, name).is_none() {
                self.families[shape.index].keys.push(Key { name: name.to_owned(), is_optional: true });
            }
            if self.keys(shape).len() > MOST_KEYS {
                self.give_up(shape);
            }
        }
    }

    /// Whether that is news.
    pub fn make_optional(&mut self, shape: ShapeId, index: usize) -> bool {
        !std::mem::replace(&mut self.families[shape.index].keys[index].is_optional, true)
    }

    /// Whether one struct can serve for both.
    pub fn can_merge(&self, a: ShapeId, b: ShapeId) -> bool {
        a.kind == b.kind && (a.kind == ShapeKind::Map || self.keys(a).len() == self.keys(b).len())
    }

    pub fn merge(&mut self, a: ShapeId, b: ShapeId) -> ShapeId {
        let (a, b) = (self.leader(a), self.leader(b));
        let (leader, follower) = (a.min(b), a.max(b));
        if leader == follower {
            return leader;
        }
        self.need_restart = true;
        self.families[follower.index].leader = leader;
        self.families[leader.index].is_demoted |= self.families[follower.index].is_demoted;
        let others = self.keys(follower).to_vec();
        for key in &mut self.families[leader.index].keys {
            key.is_optional |= !others.iter().any(|other| other.name == key.name && !other.is_optional);
        }
        for other in others {
            self.add_key(leader, &other.name);
        }
        leader
    }

    /// Whether that is news.
    pub fn demote(&mut self, shape: ShapeId, by: Span) -> bool {
        let leader = self.leader(shape);
        self.families[leader.index].demoted_by.get_or_insert(by);
        self.give_up(shape)
    }

    /// The use that keeps such map literals from being structs.
    pub fn demoter_of_map(&self, names: &[&str], span: Span) -> Option<Span> {
        self.families[self.leader(*self.by_origin.get(&Origin::of_map(names, span))?).index].demoted_by
    }

    fn give_up(&mut self, shape: ShapeId) -> bool {
        let leader = self.leader(shape);
        let is_news = !std::mem::replace(&mut self.families[leader.index].is_demoted, true);
        self.need_restart |= is_news;
        is_news
    }
}
