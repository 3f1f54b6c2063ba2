//! A performance: an object, the messages that it gets and when, and its input signals.

mod in_pd;

use crate::{Heard, Player, Take};
use noisesoff::internal::Vectors;

/// What to play. The same score runs in real Pd or directly.
#[derive(Clone, Debug)]
pub struct Score {
    object: String,
    seconds: f64,
    rate: u32,
    block: usize,
    real_time: bool,
    cues: Vec<(f64, String)>,
    inputs: Vec<Vec<f32>>,
}

impl Score {
    /// `object` is the text of a box. In Pd it may be several with ` | ` between them, each one's
    /// left outlet feeding the next: messages and signals go to the first, and the last is heard.
    pub fn new(object: &str, seconds: f64) -> Self {
        let (cues, inputs) = (Vec::new(), Vec::new());
        Self {
            object: object.to_owned(),
            seconds,
            rate: 44_100,
            block: 64,
            real_time: false,
            cues,
            inputs,
        }
    }

    /// In Hz.
    pub fn rate(self, rate: u32) -> Self {
        Self { rate, ..self }
    }

    /// In samples; a power of two.
    pub fn block(self, block: usize) -> Self {
        Self { block, ..self }
    }

    /// Pd follows the wall clock.
    pub fn real_time(self) -> Self {
        Self { real_time: true, ..self }
    }

    /// Sends `messages`, with commas between them, at `ms`. In Pd, `; pd dsp 0` and `; rig-switch 0`
    /// switch the audio off, and the recording with it.
    pub fn at(self, ms: f64, messages: &str) -> Self {
        self.cues([(ms, messages.to_owned())])
    }

    /// Sends each message at its time in ms.
    pub fn cues(mut self, cues: impl IntoIterator<Item = (f64, String)>) -> Self {
        self.cues.extend(cues);
        self.cues.sort_by(|a, b| a.0.total_cmp(&b.0));
        self
    }

    /// A signal for the next signal inlet, from the left.
    pub fn input(mut self, signal: &[f32]) -> Self {
        self.inputs.push(signal.to_vec());
        self
    }

    fn frames(&self) -> usize {
        (self.seconds * f64::from(self.rate)) as usize
    }

    /// Plays it with no host. Panics if anything is printed.
    pub fn direct(&self) -> Take {
        let take = self.direct_with(Vectors::detect());
        assert!(take.console.is_empty(), "{}: {:?}", self.object, take.console);
        take
    }

    /// Plays it with no host, on chosen vector instructions. Messages land as they do in Pd: before
    /// the block that they fall in, or at their exact time for an object with no signal.
    pub fn direct_with(&self, vectors: Vectors) -> Take {
        let mut player = Player::with_vectors(&self.object, self.rate, vectors);
        let channels = vec![Vec::new(); player.control.signal_outlets()];
        let mut take = Take { rate: self.rate, channels, ..Take::default() };
        if take.channels.is_empty() {
            self.follow_clock(&mut player, &mut take);
        } else {
            self.follow_audio(&mut player, &mut take);
        }
        Take { console: player.console, ..take }
    }

    fn follow_audio(&self, player: &mut Player, take: &mut Take) {
        let mut cues = self.cues.iter().peekable();
        for start in (0..self.frames()).step_by(self.block) {
            let end_ms = (start + self.block) as f64 * 1000.0 / f64::from(self.rate);
            while let Some((ms, messages)) = cues.next_if(|(ms, _)| *ms < end_ms) {
                player.send(messages);
                listen(player, take, *ms);
            }
            let inputs: Vec<_> =
                self.inputs.iter().map(|input| input.get(start..).unwrap_or_default()).collect();
            let outputs = player.play(self.block.min(self.frames() - start), &inputs);
            take.channels
                .iter_mut()
                .zip(outputs)
                .for_each(|(channel, output)| channel.extend(output));
            listen(player, take, end_ms);
        }
    }

    fn follow_clock(&self, player: &mut Player, take: &mut Take) {
        let (mut cues, mut now, end) = (self.cues.iter().peekable(), 0.0, self.seconds * 1000.0);
        while now < end {
            let cue_ms = cues.peek().map_or(end, |(ms, _)| ms.min(end));
            let wake = player.engine.next_wake().filter(|wait| now + wait < cue_ms);
            player.engine.advance(wake.unwrap_or(cue_ms - now));
            player.control.pass_time();
            now = wake.map_or(cue_ms, |wait| now + wait);
            if let Some((_, messages)) = cues.next_if(|_| wake.is_none() && now < end) {
                player.send(messages);
            }
            listen(player, take, now);
        }
    }
}

fn listen(player: &mut Player, take: &mut Take, ms: f64) {
    take.heard.extend(player.collect().into_iter().map(|(outlet, text)| Heard {
        ms,
        outlet,
        text,
    }));
}
