//! A level that moves in a straight line between 0 and 1.

#[derive(Clone, Copy)]
pub struct Line {
    level: f64,
    /// A ms; 0 once it has arrived.
    slope: f64,
}

impl Line {
    pub const FULL: Self = Self { level: 1.0, slope: 0.0 };
    pub const ZERO: Self = Self { level: 0.0, slope: 0.0 };

    /// On its way from where it is to 0 or 1, in `ms`.
    pub fn toward(self, end: f64, ms: f64) -> Self {
        Self { slope: (end - self.level) / ms, ..self }
    }

    pub fn level(self) -> f32 {
        self.level as f32
    }

    pub fn is_moving(self) -> bool {
        self.slope != 0.0
    }

    /// Says whether it has just arrived.
    pub fn advance(&mut self, ms: f64) -> bool {
        if !self.is_moving() {
            return false;
        }
        self.level = (self.level + self.slope * ms).clamp(0.0, 1.0);
        let has_arrived = self.level == f64::from(self.slope > 0.0);
        if has_arrived {
            self.slope = 0.0;
        }
        has_arrived
    }
}
