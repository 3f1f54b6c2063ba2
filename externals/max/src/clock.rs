//! The scheduler's time, made to run forwards.

/// Two threads may bring the time out of order. A step back of more than this many ms is a new
/// scheduler.
const MOST_SKEW: f64 = 1000.0;

/// The ms since an object was made.
pub struct Clock {
    scheduler: f64,
    now: f64,
}

impl Clock {
    pub fn new(scheduler: f64) -> Self {
        Self { scheduler, now: 0.0 }
    }

    pub fn follow(&mut self, scheduler: f64) {
        let ms = scheduler - self.scheduler;
        if !(-MOST_SKEW..=0.0).contains(&ms) {
            self.scheduler = scheduler;
        }
        self.now += ms.max(0.0);
    }

    pub fn now(&self) -> f64 {
        self.now
    }
}
