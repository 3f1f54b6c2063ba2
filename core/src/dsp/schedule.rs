//! Things that happen on an exact sample, whatever the host's block size.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// How often a machine is moved on, in Hz.
const TICK_RATE: f32 = 1400.0;
/// However wild the settings, no more than this many things happen between two ticks; the rest
/// wait. That bounds the cost of a block.
const MOST_A_TICK: u32 = 12;

/// What comes next: a tick, an item, or so many samples of sound.
pub enum Due<T> {
    Tick,
    Now(T),
    Samples(usize),
}

/// An item's time in samples, above 16 bits that say where it is kept. Sorting these and not the
/// items keeps a long queue in the cache.
#[derive(Clone, Copy)]
struct Entry(u64);

impl Entry {
    fn new(time: u64, slot: u16) -> Self {
        Self(time << u16::BITS | u64::from(slot))
    }

    fn time(self) -> u64 {
        self.0 >> u16::BITS
    }

    fn slot(self) -> u16 {
        self.0 as u16
    }
}

impl Ord for Entry {
    /// The earliest is the greatest, and so comes off the heap first.
    fn cmp(&self, other: &Self) -> Ordering {
        other.time().cmp(&self.time())
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.time() == other.time()
    }
}

impl Eq for Entry {}

/// What is waiting, earliest first.
struct Waiting<T> {
    entries: BinaryHeap<Entry>,
    items: Vec<Option<T>>,
    /// The empty slots of `items`. The last one freed is the first to be used again.
    free: Vec<u16>,
}

impl<T> Waiting<T> {
    fn new(capacity: usize) -> Self {
        assert!(capacity <= 1 << u16::BITS);
        Self {
            entries: BinaryHeap::with_capacity(capacity),
            items: Vec::with_capacity(capacity),
            free: Vec::with_capacity(capacity),
        }
    }

    fn push(&mut self, time: u64, item: T) {
        let slot = self.free.pop().unwrap_or(self.items.len() as u16);
        match self.items.get_mut(usize::from(slot)) {
            Some(place) => *place = Some(item),
            None => self.items.push(Some(item)),
        }
        self.entries.push(Entry::new(time, slot));
    }

    fn pop(&mut self) -> Option<T> {
        let slot = self.entries.pop()?.slot();
        self.free.push(slot);
        self.items.get_mut(usize::from(slot))?.take()
    }

    fn clear(&mut self) {
        self.entries.clear();
        self.items.clear();
        self.free.clear();
    }
}

/// A queue of fixed capacity, with a steady tick.
pub struct Schedule<T> {
    waiting: Waiting<T>,
    capacity: usize,
    /// In samples.
    now: u64,
    next_tick: u64,
    tick: u64,
    allowance: u32,
    rate: f32,
}

impl<T> Schedule<T> {
    pub fn new(capacity: usize) -> Self {
        let waiting = Waiting::new(capacity);
        Self { waiting, capacity, now: 0, next_tick: 0, tick: 1, allowance: 0, rate: TICK_RATE }
    }

    /// What is waiting keeps its time in seconds.
    pub fn prepare(&mut self, rate: f32) {
        let mut entries = std::mem::take(&mut self.waiting.entries).into_vec();
        for entry in &mut entries {
            let time = (entry.time().saturating_sub(self.now) as f32 * rate / self.rate) as u64;
            *entry = Entry::new(time, entry.slot());
        }
        (self.waiting.entries, self.now, self.next_tick) = (entries.into(), 0, 0);
        (self.rate, self.tick) = (rate, (rate / TICK_RATE).ceil() as u64);
    }

    /// Trades what is waiting with `other`, which has just ticked, and makes the same tick due.
    pub fn trade_with(&mut self, other: &mut Self) {
        std::mem::swap(&mut self.waiting, &mut other.waiting);
        (self.now, self.next_tick, self.tick, self.rate) =
            (other.now, other.now, other.tick, other.rate);
    }

    pub fn drop_waiting(&mut self) {
        self.waiting.clear();
    }

    /// Also makes the next tick due at once.
    pub fn clear(&mut self) {
        self.drop_waiting();
        self.next_tick = self.now;
    }

    /// In Hz.
    pub fn rate(&self) -> f32 {
        self.rate
    }

    pub fn tick_seconds(&self) -> f64 {
        self.tick as f64 / f64::from(self.rate)
    }

    pub fn len(&self) -> usize {
        self.waiting.entries.len()
    }

    /// `item` happens on the sample nearest to `seconds` from now, unless the queue is full.
    pub fn add(&mut self, seconds: f32, item: T) {
        if self.len() < self.capacity {
            self.waiting.push(self.now + (seconds * self.rate + 0.5) as u64, item);
        }
    }

    /// `room` is how many samples of the block are left, at least 1.
    pub fn next(&mut self, room: usize) -> Due<T> {
        if self.now == self.next_tick {
            (self.next_tick, self.allowance) = (self.now + self.tick, MOST_A_TICK);
            return Due::Tick;
        }
        let first = self.waiting.entries.peek().filter(|_| self.allowance > 0);
        let first = first.map_or(u64::MAX, |entry| entry.time());
        if first <= self.now
            && let Some(item) = self.waiting.pop()
        {
            self.allowance -= 1;
            return Due::Now(item);
        }
        let samples = (first.min(self.next_tick) - self.now).min(room as u64);
        self.now += samples;
        Due::Samples(samples as usize)
    }
}
