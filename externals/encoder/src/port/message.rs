//! What passes between the object and its thread.

use crate::motion::Reading;
use crate::wire::Selection;
use noisesoff::Value;
use rtrb::Producer;
use std::thread;
use std::time::Duration;
use triple_buffer::{Input, Output};

/// All that the object wants. Each replaces the last, so no flood of messages can pile up.
#[derive(Clone, Copy, Default)]
pub struct Orders {
    /// Goes up with every change.
    pub number: u64,
    /// A name or `auto`; `None` when closed.
    pub port: Option<Value>,
    /// How often `open` or `close`, `close` alone, and `devices` have come.
    pub aims: u64,
    pub closings: u64,
    pub listings: u64,
    pub baud: u32,
    pub counts: Option<f64>,
    /// Which of a line's numbers to read; `None` and 0 leave it open.
    pub label: Option<Value>,
    pub column: usize,
    /// The object is gone.
    pub quit: bool,
}

impl Orders {
    pub fn aim(&mut self, port: Option<Value>) {
        self.port = port;
        self.aims += 1;
        self.closings += u64::from(port.is_none());
    }

    /// Allocates, so it is for the thread alone.
    pub fn selection(&self) -> Selection {
        Selection::new(self.label.as_ref().and_then(Value::text).unwrap_or_default(), self.column)
    }
}

/// News from the thread.
#[derive(Clone, Copy)]
pub enum Notice {
    /// The orders with this number have been carried out.
    Done(u64),
    Connected(bool),
    /// For the information outlet.
    Report(&'static str, Value),
    /// For the console.
    Complaint(Value),
}

/// The thread's end.
pub struct ThreadEnd {
    pub orders: Output<Orders>,
    pub readings: Input<Reading>,
    pub notices: Producer<Notice>,
}

impl ThreadEnd {
    pub fn tell(&mut self, notice: Notice) {
        while self.notices.push(notice).is_err() && !self.notices.is_abandoned() {
            thread::sleep(Duration::from_millis(2));
        }
    }

    pub fn complain(&mut self, text: &str) {
        self.tell(Notice::Complaint(Value::from_text(text)));
    }
}
