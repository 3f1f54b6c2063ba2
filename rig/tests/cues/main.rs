//! Cue sheets: how they are read, and how they are run.

mod reading;
mod running;

use noisesoff_catalog::settings_file;
use rig::Player;
use tempfile::TempDir;

const STORED: &str = include_str!("../stored/cues-1.txt");

/// A `cuesheet`, with a record of what it has sent.
struct Operator {
    player: Player,
    folder: TempDir,
    now: f64,
    /// Each as "MS NAME MESSAGE", without the roll call.
    sent: Vec<String>,
    reports: Vec<String>,
}

impl Operator {
    fn empty() -> Self {
        let (player, folder) = (Player::new("cuesheet", 44_100), tempfile::tempdir().unwrap());
        Self { player, folder, now: 0.0, sent: Vec::new(), reports: Vec::new() }
    }

    fn new(sheet: &str) -> Self {
        let mut operator = Self::empty();
        assert_eq!(operator.load(sheet), [""; 0]);
        operator
    }

    /// Gives what it prints.
    fn load(&mut self, sheet: impl AsRef<[u8]>) -> Vec<String> {
        let file = self.folder.path().join("show.txt");
        std::fs::write(&file, sheet).unwrap();
        let Player { description, control, engine, .. } = &mut self.player;
        let problems =
            settings_file::read(description, control, &file, 0.0, &mut |it| engine.apply(it));
        self.wait(0.0);
        problems.iter().map(|it| it.trim_start_matches("show.txt: ").to_owned()).collect()
    }

    fn send(&mut self, messages: &str) -> &mut Self {
        self.player.send(messages);
        self.wait(0.0)
    }

    fn wait(&mut self, ms: f64) -> &mut Self {
        let end = self.now + ms;
        loop {
            self.listen();
            let wake = self.player.engine.next_wake().filter(|wake| self.now + wake <= end);
            let step = wake.unwrap_or(end - self.now);
            self.player.engine.advance(step);
            self.now += step;
            if wake.is_none() {
                return self;
            }
        }
    }

    fn listen(&mut self) {
        let mut name = String::new();
        for (outlet, text) in self.player.collect() {
            match text.strip_prefix("to ") {
                _ if outlet == 1 => self.reports.push(text),
                Some(to) => name = to.to_owned(),
                None if text == "call" => self.player.send(&format!("heard {name} here")),
                None => self.sent.push(format!("{} {name} {text}", self.now.round())),
            }
        }
    }

    fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.sent)
    }

    /// The last, the present and the next cue.
    fn shown(&self) -> [&str; 3] {
        ["last ", "present ", "next "]
            .map(|name| self.reports.iter().rev().find_map(|it| it.strip_prefix(name)).unwrap())
    }

    /// All that it sends and shows, with a GO every two minutes.
    fn run_through(&mut self) -> Vec<String> {
        self.reports.clear();
        while self.send("go").wait(120_000.0).shown()[2] != "-" {}
        [self.take(), self.reports.clone()].concat()
    }
}
