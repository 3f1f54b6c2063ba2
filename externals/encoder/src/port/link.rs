//! The object's hold on its thread. It never waits or allocates.

use super::message::{Notice, Orders, ThreadEnd};
use super::worker::Worker;
use super::{Device, closing};
use crate::motion::Reading;
use rtrb::{Consumer, RingBuffer};
use std::thread::{self, JoinHandle};
use triple_buffer::{Input, Output, triple_buffer};

/// Notices that can wait for a stalled host, before the thread waits too.
const NOTICES: usize = 64;

/// The object's end.
pub struct Link {
    orders: Input<Orders>,
    notices: Consumer<Notice>,
    readings: Output<Reading>,
    /// `None` only while it is being dropped.
    thread: Option<JoinHandle<()>>,
}

impl Link {
    pub fn start(first: Orders, list: fn() -> Vec<Device>) -> std::io::Result<Self> {
        let (orders, far_orders) = triple_buffer(&first);
        let (far_readings, readings) = triple_buffer(&Reading::default());
        let (far_notices, notices) = RingBuffer::new(NOTICES);
        let far = ThreadEnd { orders: far_orders, readings: far_readings, notices: far_notices };
        let builder = thread::Builder::new().name("encoder".into());
        let thread = Some(builder.spawn(move || Worker::new(far, first, list).run())?);
        Ok(Self { orders, notices, readings, thread })
    }

    pub fn order(&mut self, orders: Orders) {
        self.orders.write(orders);
        if let Some(thread) = &self.thread {
            thread.thread().unpark();
        }
    }

    pub fn notice(&mut self) -> Option<Notice> {
        self.notices.pop().ok()
    }

    /// The newest reading, if there has been one since the last call.
    pub fn reading(&mut self) -> Option<Reading> {
        self.readings.updated().then(|| *self.readings.read())
    }
}

impl Drop for Link {
    /// Does not wait for the thread: Pd deletes objects on its audio thread.
    fn drop(&mut self) {
        self.order(Orders { quit: true, ..Orders::default() });
        if let Some(thread) = self.thread.take() {
            closing::keep(thread);
        }
    }
}
