//! The hash index of a large map: open addressing with linear probing. It never sees a key.

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    position: u32,
}

const VACANT: Slot = Slot { hash: 0, position: u32::MAX };

impl Slot {
    #[inline]
    fn is_vacant(self) -> bool {
        self.position == VACANT.position
    }
}

/// Finds the positions of entries by hash. It has no slots, or a power of two of which half are vacant.
#[derive(Clone, Default)]
pub struct Index {
    slots: Vec<Slot>,
}

impl Index {
    #[inline]
    pub const fn new() -> Self {
        Self { slots: Vec::new() }
    }

    #[inline]
    pub fn is_unused(&self) -> bool {
        self.slots.is_empty()
    }

    #[inline(always)]
    pub fn find(&self, hash: u32, is_wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let mask = self.slots.len().wrapping_sub(1);
        let mut at = hash as usize;
        loop {
            let slot = self.slots.get(at & mask).filter(|slot| !slot.is_vacant())?;
            if slot.hash == hash && is_wanted(slot.position as usize) {
                return Some(slot.position as usize);
            }
            at = at.wrapping_add(1);
        }
    }

    /// Adds the entry that follows all the others.
    pub fn push(&mut self, hash: u32, position: usize) {
        if position * 2 >= self.slots.len() {
            let grown = vec![VACANT; (self.slots.len() * 2).max(32)];
            for slot in std::mem::replace(&mut self.slots, grown) {
                if !slot.is_vacant() {
                    self.place(slot);
                }
            }
        }
        self.place(Slot { hash, position: position as u32 });
    }

    /// Notes that an entry has moved.
    pub fn relocate(&mut self, hash: u32, from: usize, to: usize) {
        let at = self.seek(hash, from as u32);
        self.slots[at].position = to as u32;
    }

    /// Forgets an entry, and closes the gap so that later probes still reach their slots.
    pub fn remove(&mut self, hash: u32, position: usize) {
        let mask = self.slots.len() - 1;
        let mut gap = self.seek(hash, position as u32);
        let mut at = (gap + 1) & mask;
        while !self.slots[at].is_vacant() {
            let from_home = at.wrapping_sub(self.slots[at].hash as usize) & mask;
            if from_home >= at.wrapping_sub(gap) & mask {
                self.slots[gap] = self.slots[at];
                gap = at;
            }
            at = (at + 1) & mask;
        }
        self.slots[gap] = VACANT;
    }

    fn place(&mut self, slot: Slot) {
        let at = self.seek(slot.hash, VACANT.position);
        self.slots[at] = slot;
    }

    /// The first slot from the home of `hash` that holds `position`. There must be one.
    fn seek(&self, hash: u32, position: u32) -> usize {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at].position != position {
            at = (at + 1) & mask;
        }
        at
    }
}
