//! A time as a share of one core, and how it is printed.

use std::fmt;

/// In % of a core. An empty Pd's time has been taken off, so next to no work can come out below 0.
#[derive(Clone, Copy)]
pub struct Share {
    pub percent: f64,
    /// The least time that its measurement can tell from none.
    pub resolution: f64,
}

impl Share {
    /// This time over `other`, as in `1/30.0` or `1.5`, unless either is too small to measure.
    pub fn ratio(self, other: Self) -> Option<String> {
        let factor = self.resolved()? / other.resolved()?;
        Some(if factor < 1.0 { format!("1/{:.1}", factor.recip()) } else { format!("{factor:.1}") })
    }

    fn resolved(self) -> Option<f64> {
        (self.percent >= self.resolution).then_some(self.percent)
    }
}

/// With as many decimals as the resolution has.
impl fmt::Display for Share {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let least = self.resolution.to_string();
        let decimals = least.split_once('.').map_or(0, |(_, digits)| digits.len());
        match self.resolved() {
            Some(percent) => write!(formatter, "{percent:.decimals$}"),
            None => write!(formatter, "under {least}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Share;

    fn fine(percent: f64) -> Share {
        Share { percent, resolution: 0.001 }
    }

    #[test]
    fn a_time_below_the_resolution_is_shown_as_such() {
        for percent in [-0.3, -0.0002, -0.0, 0.0, 0.0009] {
            assert_eq!(fine(percent).to_string(), "under 0.001");
        }
        assert_eq!(Share { percent: 0.01, resolution: 0.02 }.to_string(), "under 0.02");
    }

    #[test]
    fn any_other_has_the_decimals_of_the_resolution() {
        assert_eq!(fine(0.001).to_string(), "0.001");
        assert_eq!(fine(0.1234).to_string(), "0.123");
        assert_eq!(Share { percent: 0.4512, resolution: 0.02 }.to_string(), "0.45");
    }

    #[test]
    fn a_ratio_needs_two_times_that_were_resolved() {
        assert_eq!(fine(1.0).ratio(fine(30.0)).as_deref(), Some("1/30.0"));
        assert_eq!(fine(0.3).ratio(fine(0.2)).as_deref(), Some("1.5"));
        assert_eq!(fine(-0.0002).ratio(fine(30.0)), None);
        assert_eq!(fine(1.0).ratio(fine(0.0)), None);
    }
}
