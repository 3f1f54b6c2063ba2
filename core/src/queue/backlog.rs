//! The entries that did not fit in the ring, in a fixed amount of memory.

use super::Entry;

const CAPACITY: usize = 512;
/// The most notes and the like that outlast a merge. The rest of the room is for the other
/// messages, once each, and for what comes next.
const MOST_KEYED: usize = CAPACITY / 2;

pub struct Backlog {
    /// The oldest first.
    pub entries: Vec<Entry>,
}

impl Backlog {
    pub fn new() -> Self {
        Self { entries: Vec::with_capacity(CAPACITY) }
    }

    pub fn push(&mut self, entry: Entry) {
        if self.entries.len() == CAPACITY {
            self.merge();
            self.thin();
        }
        self.entries.push(entry);
    }

    /// Keeps the last of each message, in the order sent, because some messages cancel others.
    fn merge(&mut self) {
        let mut kept = 0;
        for index in 0..self.entries.len() {
            let entry = self.entries[index];
            if !self.entries[index + 1..].iter().any(|later| later.matches(&entry)) {
                self.entries[kept] = entry;
                kept += 1;
            }
        }
        self.entries.truncate(kept);
    }

    /// Pitches need not be whole, so there is no end to them. The first ones release the notes that
    /// are in the ring, and the last are being played now: those between are dropped.
    fn thin(&mut self) {
        let keyed = self.entries.iter().filter(|entry| entry.key().is_some()).count();
        let between = MOST_KEYED / 2..keyed.saturating_sub(MOST_KEYED / 2);
        let mut places = 0..;
        self.entries.retain(|entry| {
            entry.key().is_none() || places.next().is_some_and(|place| !between.contains(&place))
        });
    }
}
