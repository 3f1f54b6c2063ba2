//! Which notes sound: keys, pedal, MIDI channels and voice stealing.

use super::voice::{Expression, Hold, Key, MIDI_CHANNELS, Voice};

pub const MOST_VOICES: usize = 64;
/// Every voice can be stolen at once, and still fade out beside its successor.
pub const CAPACITY: usize = 2 * MOST_VOICES;

/// The sounding voices, with no gaps between them: a voice's index is its lane.
pub struct Voices {
    pub sounding: Vec<Voice>,
    /// What the next note on each channel begins with. MPE sends it before the note.
    channels: [Expression; MIDI_CHANNELS + 1],
    limit: usize,
    pedal: bool,
    presses: u64,
    /// What a timed `stop` has left of every held note.
    gain: f32,
}

impl Voices {
    pub fn new() -> Self {
        Self {
            sounding: Vec::with_capacity(CAPACITY),
            channels: [Expression::default(); _],
            limit: 1,
            pedal: false,
            presses: 0,
            gain: 1.0,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.sounding.is_empty()
    }

    pub fn clear(&mut self) {
        self.sounding.clear();
        self.channels.fill(Expression::default());
    }

    /// Drops every note whose key is up. The filters of the others start afresh.
    pub fn keep_held_keys(&mut self) {
        self.sounding.retain(|voice| voice.hold == Hold::Key);
        self.sounding.iter_mut().for_each(Voice::restart);
    }

    pub fn press(&mut self, key: Key, velocity: f32) {
        self.strike(key, velocity, self.channels[key.channel]);
    }

    /// Begins a note that no key or pedal can end or keep.
    pub fn press_own(&mut self, pitch: f32, velocity: f32) {
        self.strike(Key { pitch, channel: 0 }, velocity, Expression::default()).hold = Hold::Own;
    }

    pub fn lift_own(&mut self, pitch: f32) {
        let own = self.sounding.iter_mut().filter(|voice| voice.hold == Hold::Own);
        own.filter(|voice| voice.key.pitch == pitch).for_each(|it| it.let_go(Hold::Released));
    }

    pub fn holds_own(&self, pitch: f32) -> bool {
        self.sounding.iter().any(|voice| voice.hold == Hold::Own && voice.key.pitch == pitch)
    }

    pub fn holds(&self, pitch: f32) -> bool {
        self.sounding.iter().any(|voice| voice.is_held() && voice.key.pitch == pitch)
    }

    /// Whether one more note would leave every held one sounding.
    pub fn has_room(&self) -> bool {
        self.sounding.iter().filter(|voice| voice.is_held()).count() < self.limit
    }

    pub fn fade(&mut self, gain: f32) {
        self.gain = gain;
        self.sounding.iter_mut().for_each(|voice| voice.fade(gain));
    }

    pub fn lift(&mut self, key: Key) {
        let held = |voice: &&mut Voice| voice.key == key && voice.hold == Hold::Key;
        match self.sounding.iter_mut().find(held) {
            Some(voice) if self.pedal => voice.hold = Hold::Pedal,
            Some(voice) => voice.let_go(Hold::Released),
            None => {}
        }
    }

    /// Changes one note for as long as it sounds, its release too.
    pub fn express_note(&mut self, key: Key, change: impl Fn(&mut Expression)) {
        let voices = self.sounding.iter_mut().filter(|voice| voice.key == key);
        if let Some(latest) = voices.max_by_key(|voice| voice.order) {
            change(&mut latest.expression);
        }
    }

    /// Changes the keys that are down on a channel, and its later notes. Notes that were let go
    /// stay as they were, because an MPE keyboard soon gives their channel to another finger.
    pub fn express_channel(&mut self, channel: usize, change: impl Fn(&mut Expression)) {
        change(&mut self.channels[channel]);
        for voice in &mut self.sounding {
            if voice.key.channel == channel && voice.hold == Hold::Key {
                change(&mut voice.expression);
            }
        }
    }

    pub fn set_pedal(&mut self, down: bool) {
        if std::mem::replace(&mut self.pedal, down) && !down {
            self.release(|hold| hold == Hold::Pedal);
        }
    }

    pub fn release_all(&mut self) {
        self.release(|hold| hold >= Hold::Own);
    }

    pub fn set_limit(&mut self, limit: usize) {
        if std::mem::replace(&mut self.limit, limit) > limit {
            self.steal_down_to(limit);
        }
    }

    /// A pitch that already sounds is struck again: two equal filters would only double its level.
    fn strike(&mut self, key: Key, velocity: f32, expression: Expression) -> &mut Voice {
        let index = self.sounding.iter().position(|voice| voice.can_repeat(key, expression));
        let index = index.unwrap_or_else(|| self.add(key));
        self.presses += 1;
        let voice = &mut self.sounding[index];
        voice.strike(key, velocity, expression, self.presses);
        voice.fade(self.gain);
        voice
    }

    fn release(&mut self, chosen: impl Fn(Hold) -> bool) {
        for voice in self.sounding.iter_mut().filter(|voice| chosen(voice.hold)) {
            voice.let_go(Hold::Released);
        }
    }

    fn add(&mut self, key: Key) -> usize {
        self.steal_down_to(self.limit - 1);
        if self.sounding.len() < CAPACITY {
            self.sounding.push(Voice::new(key));
            return self.sounding.len() - 1;
        }
        // A flood of notes. Most of the stolen ones have not yet been heard.
        let stolen = self.sounding.iter().enumerate().filter(|(_, old)| old.hold == Hold::Stolen);
        let quietest = stolen.min_by(|a, b| a.1.level().total_cmp(&b.1.level()));
        let index = quietest.map_or(0, |(index, _)| index);
        self.sounding[index] = Voice::new(key);
        index
    }

    fn steal_down_to(&mut self, count: usize) {
        let counts = |voice: &&mut Voice| voice.hold != Hold::Stolen;
        for _ in count..self.sounding.iter_mut().filter(counts).count() {
            let candidates = self.sounding.iter_mut().filter(counts);
            if let Some(voice) = candidates.min_by_key(|voice| (voice.hold as u8, voice.order)) {
                voice.let_go(Hold::Stolen);
            }
        }
    }
}
