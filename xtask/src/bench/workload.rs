//! What is timed: one instance, and what plays it.

use anyhow::{Result, ensure};
use noisesoff::{Description, Role, Value};
use rig::ordinary;
use rig::patch::Patch;
use std::path::Path;

/// The contents of an abstraction. `[r start]` bangs once DSP is on, and `[r~ noise]` and
/// `[r~ bursts]` are there to be used.
#[derive(Default)]
pub struct Workload(pub Patch);

impl Workload {
    /// A box, which is sent `messages` at the start.
    pub fn playing(text: &str, messages: &str) -> Self {
        let is_effect = text
            .split(' ')
            .next()
            .and_then(noisesoff_catalog::find)
            .is_some_and(ordinary::is_effect);
        Self::fed(text, is_effect.then_some("noise")).sent(0, messages)
    }

    pub fn ordinary(object: &Description, preset: &str) -> Self {
        Self::playing(
            &ordinary::seeded(object, preset),
            ordinary::start(object).unwrap_or_default(),
        )
    }

    pub fn resting(object: &Description) -> Self {
        Self::fed(object.name, None)
    }

    /// Played for 100 ms in every second, so that most of the work is on dying sound.
    pub fn dying(object: &Description) -> Self {
        let source = ordinary::is_effect(object).then_some("bursts");
        let mut workload = Self::fed(&ordinary::seeded(object, ""), source);
        if let Some(start) = ordinary::start(object) {
            let metro = workload.after_start("metro 1000");
            let delay = workload.0.chain(metro, 0, &["delay 100"]);
            workload.cue(metro, 0, start);
            workload.cue(delay, 0, "stop");
        }
        workload
    }

    /// Playing while a parameter changes every 2 ms, each in turn, and the preset every 250 ms.
    pub fn busy(object: &Description) -> Self {
        let mut workload = Self::ordinary(object, "");
        let mut changes = Vec::new();
        for shift in [-0.1, 0.1] {
            for parameter in object.parameters().filter(|it| it.role == Role::Sound) {
                let moved = |it: &f64| parameter.value_at(parameter.position_of(*it) + shift);
                let values: Vec<_> = parameter.initial().numbers().iter().map(moved).collect();
                changes.push(format!("{} {}", parameter.name, Value::from_numbers(&values)));
            }
        }
        workload.cycle(&changes, 2);
        let presets = object.presets.iter().map(|preset| format!("preset {}", preset.name));
        workload.cycle(&presets.collect::<Vec<_>>(), 250);
        workload
    }

    /// The storm that one crank plays, with a thunderclap every five seconds.
    pub fn storm(library: &Path) -> Result<Self> {
        let patch = std::fs::read_to_string(library.join("storm-by-hand.pd"))?;
        // Its message boxes become receivers, so that they can be played from outside.
        let records = patch.lines().skip(1).map(|record| match record.rsplit_once(' ') {
            Some((head, name @ ("start;" | "bang;"))) if head.starts_with("#X msg") => {
                format!("#X obj 0 0 r storm-{name}\n")
            }
            _ => format!("{record}\n"),
        });
        let records: String = records.collect();
        ensure!(records.matches("r storm-").count() == 2, "the storm has no start or no bang");
        let mut workload = Self::default();
        workload
            .0
            .record(&format!("#N canvas 0 0 9 9 storm 0;\n{records}#X restore 0 0 pd storm;"));
        let (start, clap) =
            (workload.0.object("s storm-start"), workload.after_start("metro 5000"));
        workload.0.chain(clap, 0, &["s storm-bang"]);
        Ok(workload.sent(start, "start"))
    }

    /// The cast of the worked show, all playing, and all morphing from one preset to another for ever.
    pub fn morphing_cast() -> Self {
        const MORPH_MS: usize = 2000;
        let mut workload = Self::default();
        let cast = [
            ("windmachine~", ["wind", "gale"]),
            ("rain~", ["steady", "squall"]),
            ("thunder~", ["rumble", "overhead"]),
            ("creak~", ["rope", "door"]),
            ("creak~", ["door", "pot"]),
            ("tumbler~", ["crash", "thunder"]),
        ];
        for ((object, [first, second]), seed) in cast.into_iter().zip(1..) {
            let member = workload.0.object(&format!("{object} {first} @channels 2 @seed {seed}"));
            let there = workload.after_start(&format!("metro {}", 2 * MORPH_MS));
            let back = workload.0.chain(there, 0, &[&format!("delay {MORPH_MS}")]);
            workload.cue(there, member, &format!("preset {second} {MORPH_MS}"));
            workload.cue(back, member, &format!("preset {first} {MORPH_MS}"));
            workload = workload.sent(member, "start");
        }
        workload
    }

    /// Sends the object each of `messages` in turn, `ms` apart, for ever.
    fn cycle(&mut self, messages: &[String], ms: usize) {
        let mut tick = self.after_start(&format!("metro {}", ms * messages.len().max(1)));
        for message in messages {
            self.cue(tick, 0, message);
            tick = self.0.chain(tick, 0, &[&format!("delay {ms}")]);
        }
    }

    /// Sends `messages` to box `to` at the start.
    pub fn sent(mut self, to: usize, messages: &str) -> Self {
        if !messages.is_empty() {
            let start = self.0.object("r start");
            self.cue(start, to, messages);
        }
        self
    }

    /// The object is box 0.
    fn fed(text: &str, source: Option<&str>) -> Self {
        let mut patch = Patch::default();
        let object = patch.object(text);
        if let Some(source) = source {
            let source = patch.object(&format!("r~ {source}"));
            patch.connect(source, 0, object, 0);
        }
        Self(patch)
    }

    fn after_start(&mut self, text: &str) -> usize {
        let start = self.0.object("r start");
        self.0.chain(start, 0, &[text])
    }

    fn cue(&mut self, from: usize, to: usize, messages: &str) {
        let message = self.0.message(messages);
        self.0.connect(from, 0, message, 0);
        self.0.connect(message, 0, to, 0);
    }
}
