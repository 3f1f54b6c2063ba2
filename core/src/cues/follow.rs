//! Knows when a cue has finished, for the one that follows on.

use super::sheet::{Action, Member};
use crate::interface::playing::Play;

/// The single sounds of one member of the cast.
#[derive(Clone, Copy, Default)]
struct Sounds {
    /// Those that have yet to report `done`.
    sounding: u32,
    /// Whether the present cue waits for its `finished`.
    is_awaited: bool,
}

#[derive(Default)]
pub struct Follow {
    cast: Vec<Sounds>,
    /// When the present cue's lines are over, and the delay after it has finished; both in ms.
    wait: Option<(f64, f64)>,
}

impl Follow {
    pub fn new(members: usize) -> Self {
        Self { cast: vec![Sounds::default(); members], wait: None }
    }

    /// For a sheet that is read again: `places` gives each member's former place in the cast.
    pub fn recast(&mut self, places: impl Iterator<Item = Option<usize>>, delay: Option<f64>) {
        self.cast =
            places.map(|place| place.map_or_else(Sounds::default, |it| self.cast[it])).collect();
        self.wait = self.wait.zip(delay).map(|((end, _), delay)| (end, delay));
    }

    /// A cue begins, whose lines last until `end`. The next follows it after `delay`, if at all.
    pub fn begin(&mut self, end: f64, delay: Option<f64>) {
        self.cast.iter_mut().for_each(|sounds| sounds.is_awaited = false);
        self.wait = delay.map(|delay| (end, delay));
    }

    /// `is_present` says whether the action is the present cue's.
    pub fn note(&mut self, index: usize, member: &Member, action: &Action, is_present: bool) {
        let sounds = &mut self.cast[index];
        match action.message.name {
            "stop" | "reset" | "panic" => *sounds = Sounds::default(),
            name if Play::of(name) == Some(Play::Cue) => {
                // Feet report once, however many steps they were sent.
                sounds.sounding += u32::from(member.object.message("walk").is_none());
                sounds.is_awaited |= is_present;
            }
            _ => {}
        }
    }

    pub fn hear(&mut self, index: usize, report: &str, now: f64) {
        let sounds = &mut self.cast[index];
        if report == "done" {
            sounds.sounding = sounds.sounding.saturating_sub(1);
        } else if report == "finished"
            && sounds.sounding == 0
            && std::mem::take(&mut sounds.is_awaited)
        {
            self.wait = self.wait.map(|(end, delay)| (end.max(now), delay));
        }
    }

    /// Whether the next cue needs no GO.
    pub fn is_waiting(&self) -> bool {
        self.wait.is_some()
    }

    /// When the next cue goes, unless a sound is awaited.
    pub fn due(&self) -> Option<f64> {
        let is_free = self.cast.iter().all(|sounds| !sounds.is_awaited);
        self.wait.filter(|_| is_free).map(|(end, delay)| end + delay)
    }
}
