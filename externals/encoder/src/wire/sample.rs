//! One position from a board.

/// Where the board says that the encoder is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sample {
    /// From the noisesoff sketch.
    Stamped {
        /// Edges since it started.
        count: i32,
        /// The board's clock.
        micros: u32,
        /// The counts in a turn, if its sensor fixes them.
        turn: Option<u32>,
        /// Whether it has just announced itself.
        after_banner: bool,
    },
    /// From any other sketch.
    Plain {
        /// Degrees or counts.
        value: f64,
        /// Whether a line of something else came since the last one.
        after_text: bool,
        /// Whether the last one had another label or column, and so cannot be compared with it.
        new_series: bool,
    },
}
