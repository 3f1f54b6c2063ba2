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

struct Entry<T> {
    time: u64,
    item: T,
}

impl<T> Ord for Entry<T> {
    /// The earliest is the greatest, and so comes off the heap first.
    fn cmp(&self, other: &Self) -> Ordering {
        other.time.cmp(&self.time)
    }
}

impl<T> PartialOrd for Entry<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Entry<T> {
    fn eq(&self, other: &Self) -> bool {
        self.time == other.time
    }
}

impl<T> Eq for Entry<T> {}

/// A queue of fixed capacity, with a steady tick.
pub struct Schedule<T> {
    entries: BinaryHeap<Entry<T>>,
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
        let entries = BinaryHeap::with_capacity(capacity);
        Self { entries, capacity, now: 0, next_tick: 0, tick: 1, allowance: 0, rate: TICK_RATE }
    }

    /// What is waiting keeps its time in seconds.
    pub fn prepare(&mut self, rate: f32) {
        let mut entries = std::mem::take(&mut self.entries).into_vec();
        for entry in &mut entries {
            entry.time = (entry.time.saturating_sub(self.now) as f32 * rate / self.rate) as u64;
        }
        (self.entries, self.now, self.next_tick) = (entries.into(), 0, 0);
        (self.rate, self.tick) = (rate, (rate / TICK_RATE).ceil() as u64);
    }

    /// Trades what is waiting with `other`, which has just ticked, and makes the same tick due.
    pub fn trade_with(&mut self, other: &mut Self) {
        std::mem::swap(&mut self.entries, &mut other.entries);
        (self.now, self.next_tick, self.tick, self.rate) =
            (other.now, other.now, other.tick, other.rate);
    }

    pub fn drop_waiting(&mut self) {
        self.entries.clear();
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
        self.entries.len()
    }

    /// `item` happens on the sample nearest to `seconds` from now, unless the queue is full.
    pub fn add(&mut self, seconds: f32, item: T) {
        if self.entries.len() < self.capacity {
            self.entries.push(Entry { time: self.now + (seconds * self.rate + 0.5) as u64, item });
        }
    }

    /// `room` is how many samples of the block are left, at least 1.
    pub fn next(&mut self, room: usize) -> Due<T> {
        if self.now == self.next_tick {
            (self.next_tick, self.allowance) = (self.now + self.tick, MOST_A_TICK);
            return Due::Tick;
        }
        let first =
            self.entries.peek().filter(|_| self.allowance > 0).map_or(u64::MAX, |entry| entry.time);
        if first <= self.now
            && let Some(entry) = self.entries.pop()
        {
            self.allowance -= 1;
            return Due::Now(entry.item);
        }
        let samples = (first.min(self.next_tick) - self.now).min(room as u64);
        self.now += samples;
        Due::Samples(samples as usize)
    }
}
