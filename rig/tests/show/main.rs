//! `noisesoff-cues`, `noisesoff-name` and the worked show, in real Pd.

mod controls;
mod names;
mod osc;
mod saving;
mod stage;
mod storm;
