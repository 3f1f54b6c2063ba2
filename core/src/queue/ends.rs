//! The two ends of the queue, each for one thread at a time.

use super::backlog::Backlog;
use super::{Entry, try_lock, warm_mutex};
use crate::{Command, Description, Engine, Event, Role};
use rtrb::{Consumer, Producer, RingBuffer};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex};

/// The entries, and the events, that each ring holds.
const RING: usize = 512;

/// There are two, so that the sender has one while the receiver empties the other.
struct Overflow {
    backlog: Mutex<Backlog>,
    /// Whether `backlog` holds any, and then nothing enters the ring. Only its holder changes this.
    is_used: AtomicBool,
}

/// The end for the thread that has the [`Control`](crate::Control).
pub struct Sender {
    description: &'static Description,
    entries: Producer<Entry>,
    events: Consumer<Event>,
    overflows: Arc<[Overflow; 2]>,
    overflow: usize,
    /// The entries of one message. They cross together, so that no block hears half a preset.
    pending: Vec<Entry>,
}

/// The end for the thread that has the [`Engine`].
pub struct Receiver {
    entries: Consumer<Entry>,
    events: Producer<Event>,
    overflows: Arc<[Overflow; 2]>,
}

/// A queue for one object.
pub fn new(description: &'static Description) -> (Sender, Receiver) {
    let (entries_in, entries_out) = RingBuffer::new(RING);
    let (events_in, events_out) = RingBuffer::new(RING);
    let overflow =
        |_| Overflow { backlog: warm_mutex(Backlog::new()), is_used: AtomicBool::new(false) };
    let overflows = Arc::new(std::array::from_fn(overflow));
    let receiver =
        Receiver { entries: entries_out, events: events_in, overflows: Arc::clone(&overflows) };
    // Only `args`, which allocates anyway, comes to more commands than the object has messages.
    let pending = Vec::with_capacity(description.messages().count());
    let sender = Sender {
        description,
        entries: entries_in,
        events: events_out,
        overflows,
        overflow: 0,
        pending,
    };
    (sender, receiver)
}

impl Sender {
    /// Adds to what [`Self::send`] will send.
    pub fn add(&mut self, time: f64, command: &Command) {
        let message = self.description.messages().find(|message| message.id == command.id());
        self.pending.extend(message.map(|message| Entry::new(message, command, time)));
    }

    /// Adds a lapse: what was played before it will not sound.
    pub fn add_lapse(&mut self) {
        self.pending.push(Entry::LAPSE);
    }

    /// Sends all that is pending, as one. Says whether there was any.
    pub fn send(&mut self) -> bool {
        self.deliver(None)
    }

    /// As [`Self::send`], for audio that has stopped. An action replaces any like it that has waited
    /// for longer than `span`, so that a stream of them is not let loose at once when audio starts.
    pub fn send_replacing(&mut self, span: f64) -> bool {
        self.deliver(Some(span))
    }

    /// Whether [`Self::next_event`] has anything to give.
    pub fn has_events(&self) -> bool {
        !self.events.is_empty()
    }

    /// The oldest event that the receiver has passed back.
    pub fn next_event(&mut self) -> Option<Event> {
        self.events.pop().ok()
    }

    fn deliver(&mut self, span: Option<f64>) -> bool {
        let any = !self.pending.is_empty();
        while !self.pending.is_empty() {
            let overflow = &self.overflows[self.overflow];
            if span.is_none()
                && !overflow.is_used.load(SeqCst)
                && let Ok(room) = self.entries.write_chunk_uninit(self.pending.len())
            {
                room.fill_from_iter(self.pending.drain(..));
            } else if let Some(mut backlog) = try_lock(&overflow.backlog) {
                for new in self.pending.drain(..) {
                    if let (Some(span), Role::Action) = (span, new.role) {
                        backlog
                            .entries
                            .retain(|it| new.time - it.time <= span || !it.matches(&new));
                    }
                    backlog.push(new);
                }
                overflow.is_used.store(true, SeqCst);
            } else {
                // The receiver is emptying this one, and will finish before it looks anywhere else.
                self.overflow ^= 1;
            }
        }
        any
    }
}

impl Receiver {
    /// Hands over the entries that wait, the oldest first.
    pub fn take(&mut self, each: impl FnMut(&Entry)) {
        self.take_while(|_| true, each);
    }

    /// As [`Self::take`], but stops at the first that is not due, and says whether any are left.
    /// If some may not be due, nothing may be sent during the call.
    pub fn take_while(
        &mut self,
        is_due: impl Fn(&Entry) -> bool,
        mut each: impl FnMut(&Entry),
    ) -> bool {
        // Looked at first, so that the ring is left with none that is older.
        let overflow = self.overflows.iter().find(|overflow| overflow.is_used.load(SeqCst));
        // Only what is there now: a busy sender must not keep the audio thread here.
        for _ in 0..self.entries.slots() {
            if !self.entries.peek().is_ok_and(&is_due) {
                return true;
            }
            self.entries.pop().iter().for_each(&mut each);
        }
        let Some(overflow) = overflow else { return false };
        let Some(mut backlog) = try_lock(&overflow.backlog) else { return true };
        let due = backlog.entries.iter().take_while(|entry| is_due(entry)).count();
        backlog.entries.drain(..due).for_each(|entry| each(&entry));
        overflow.is_used.store(!backlog.entries.is_empty(), SeqCst);
        !backlog.entries.is_empty()
    }

    /// Sends back the events of `engine`, and says whether it had any. What does not fit stays with
    /// the engine, which keeps the newest.
    pub fn pass_events(&mut self, engine: &mut Engine) -> bool {
        let any = engine.has_events();
        while !self.events.is_full()
            && let Some(event) = engine.next_event()
        {
            let _ = self.events.push(event);
        }
        any
    }
}
