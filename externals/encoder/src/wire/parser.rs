//! Reads one connection: its samples, and once each, what is wrong with it.

use super::binary::RecentBytes;
use super::first_number::FirstNumber;
use super::labels::Labels;
use super::lines::{Lines, Piece};
use super::scale::Scale;
use super::selection::{Selection, Unclear};
use super::{Sample, Trouble, fields, protocol};
use std::mem::{Discriminant, discriminant, replace, take};

/// Start-up noise and banners are over within this time, in s.
const START_UP: f64 = 1.0;
/// And within this many lines.
const BANNER_LINES: usize = 20;
/// After this many bytes of junk, one number may be chance.
const MUCH_JUNK: usize = 64;
/// Opening a port resets a board, and its bootloader takes up to 2 s. By this time it has had its
/// chance to speak, in s.
const OVERDUE: f64 = 4.0;

/// What came of some bytes.
#[derive(Clone, Debug, PartialEq)]
pub enum Heard {
    /// A line that could be used.
    Sample(Sample),
    /// Something for the console.
    Trouble(Trouble),
}

type Outcome = (Option<Sample>, Option<Trouble>);

/// What has come since the last sample.
#[derive(Default)]
struct Gap {
    /// When it began, in s.
    since: Option<f64>,
    junk: usize,
    lines: usize,
    /// Whether the last line held a number that was not taken.
    doubted: bool,
    /// The newest piece, if it was a line of text.
    line: Option<String>,
}

/// Bytes in, samples out.
pub struct Parser {
    lines: Lines,
    recent: RecentBytes,
    selection: Selection,
    labels: Labels,
    scale: Scale,
    first: FirstNumber,
    /// Once the noisesoff sketch has been heard, any other line is a damaged one.
    stamped: bool,
    banner: bool,
    new_series: bool,
    /// When the port was opened or the selection changed, in s; `None` once there is a sample.
    awaited: Option<f64>,
    gap: Gap,
    told: Vec<Discriminant<Trouble>>,
    /// Whether the console has been told why there are no samples.
    explained: bool,
}

impl Parser {
    /// For a port that was opened at `now` s.
    pub fn new(now: f64) -> Self {
        Self {
            lines: Lines::new(now),
            recent: RecentBytes::default(),
            selection: Selection::default(),
            labels: Labels::default(),
            scale: Scale::default(),
            first: FirstNumber::default(),
            stamped: false,
            banner: false,
            new_series: false,
            awaited: Some(now),
            gap: Gap::default(),
            told: Vec::new(),
            explained: false,
        }
    }

    /// Reads another of each line's numbers from `now` s on, and judges the sketch afresh.
    pub fn select(&mut self, selection: Selection, now: f64) {
        if !self.stamped {
            let new_series = self.new_series || self.awaited.is_none();
            let old = replace(self, Self { selection, new_series, ..Self::new(now) });
            self.lines = old.lines;
        }
    }

    /// Takes the bytes that arrived at `now` s, or none if only time has passed. `counting` if
    /// plain numbers are counts.
    pub fn feed(&mut self, bytes: &[u8], now: f64, counting: bool, hear: &mut dyn FnMut(Heard)) {
        if !bytes.is_empty() && self.lines.silence(now) >= OVERDUE {
            // A board that wakes late is given its time again.
            self.awaited = self.awaited.map(|_| now);
        }
        for &byte in bytes {
            self.recent.push(byte);
            let Some(piece) = self.lines.push(byte, now) else { continue };
            let (sample, trouble) = self.read(piece, now, counting);
            if sample.is_some() {
                (self.gap, self.awaited) = (Gap::default(), None);
            }
            self.first.pass(sample, now).into_iter().for_each(|it| hear(Heard::Sample(it)));
            self.tell(trouble, hear);
        }
        self.first.pass(None, now).into_iter().for_each(|it| hear(Heard::Sample(it)));
        self.tell(self.overdue(now), hear);
    }

    fn read(&mut self, piece: Piece, now: f64, counting: bool) -> Outcome {
        let lasting = now - *self.gap.since.get_or_insert(now) >= START_UP;
        let doubted = take(&mut self.gap.doubted);
        self.gap.line = None;
        match piece {
            Piece::Junk(length) => {
                self.gap.junk = self.gap.junk.saturating_add(length);
                let garbled = lasting && self.gap.junk >= MUCH_JUNK;
                (None, garbled.then_some(Trouble::Garbled))
            }
            Piece::Endless => (None, lasting.then_some(Trouble::Endless)),
            Piece::Line { text, whole } => match protocol::read(&text) {
                Some(line) => self.own_line(line),
                None if self.stamped => (None, None),
                None => {
                    let outcome =
                        whole.then(|| self.plain_line(&text, now, counting, lasting, doubted));
                    self.gap.line = Some(text);
                    outcome.unwrap_or_default()
                }
            },
        }
    }

    /// What is wrong with a board that sends too little to give itself away.
    fn overdue(&self, now: f64) -> Option<Trouble> {
        if self.stamped {
            return (self.lines.silence(now) >= OVERDUE).then_some(Trouble::Stopped);
        } else if self.explained || now - self.awaited? < OVERDUE {
            return None;
        }
        let is_garbled = self.gap.junk >= MUCH_JUNK;
        match (self.lines.unfinished(), &self.gap.line) {
            // The rest of this line may be on its way.
            (Some(_), _) if self.lines.age(now) < START_UP => None,
            (Some(Piece::Junk(_)), _) => Some(Trouble::Garbled),
            (Some(_), _) if !is_garbled => Some(Trouble::Endless),
            (_, Some(line)) if !is_garbled => Some(self.no_angle(line)),
            _ if self.gap.junk > 0 => Some(Trouble::Garbled),
            _ if self.gap.since.is_none() => Some(Trouble::Silent),
            _ => None,
        }
    }

    fn tell(&mut self, trouble: Option<Trouble>, hear: &mut dyn FnMut(Heard)) {
        let Some(mut trouble) = trouble else { return };
        let is_vague = matches!(trouble, Trouble::NoAngle(_) | Trouble::NotFound { .. });
        if is_vague || matches!(trouble, Trouble::Garbled | Trouble::Endless) {
            if self.told.contains(&discriminant(&Trouble::Binary)) {
                return;
            } else if self.recent.look_binary() {
                trouble = Trouble::Binary;
            } else if is_vague && self.explained {
                return;
            }
        }
        if !self.told.contains(&discriminant(&trouble)) {
            self.told.push(discriminant(&trouble));
            self.explained |= trouble != Trouble::Silent;
            hear(Heard::Trouble(trouble));
        }
    }

    fn own_line(&mut self, line: protocol::Line) -> Outcome {
        match line {
            protocol::Line::Report { count, micros, turn } => {
                self.stamped = true;
                self.first.dismiss();
                let after_banner = take(&mut self.banner);
                (Some(Sample::Stamped { count, micros, turn, after_banner }), None)
            }
            protocol::Line::Banner => {
                self.banner = true;
                (None, None)
            }
            protocol::Line::Damaged => (None, None),
            protocol::Line::Trouble(trouble) => (None, Some(trouble)),
        }
    }

    fn plain_line(
        &mut self,
        text: &str,
        now: f64,
        counting: bool,
        lasting: bool,
        doubted: bool,
    ) -> Outcome {
        // Junk holds every kind of line by chance, and has its own message.
        let clean = self.gap.junk < MUCH_JUNK;
        let lines = self.gap.lines.saturating_add(1);
        let after_text = replace(&mut self.gap.lines, lines) > 0;
        let is_awaited = self.awaited.is_some();
        let hopeless = lasting && lines > BANNER_LINES && is_awaited;
        let mut trouble = None;
        let printed = fields::read(text);
        let is_bare = matches!(&printed[..], [only] if only.is_bare());
        match self.selection.candidates(&printed, counting) {
            Ok(fields) if fields.is_empty() => {}
            Ok(_) if !clean && !doubted => self.gap.doubted = true,
            // A byte from `Serial.write` is now and then a digit.
            Ok(_) if is_awaited && text.len() == 1 && self.recent.look_binary() => {}
            Ok(fields) => {
                self.gap.doubted = true;
                let choice = self.labels.choose(&fields, counting);
                trouble = choice.rivals.map(Trouble::Rivals);
                if choice.changed {
                    self.scale = Scale::default();
                }
                if let Some(field) = choice.field {
                    if is_bare && is_awaited {
                        self.first.doubt(text, now);
                    } else if !is_bare {
                        self.first.dismiss();
                    }
                    let doubt = if counting { None } else { self.scale.judge(&field, text) };
                    let new_series = take(&mut self.new_series) || choice.replaced;
                    let sample = Sample::Plain { value: field.value, after_text, new_series };
                    return (Some(sample), trouble.or(doubt));
                }
            }
            Err(Unclear::Several { labelled }) => {
                trouble = (!labelled).then(|| Trouble::Ambiguous(text.into()));
            }
            Err(Unclear::Radians) => trouble = is_awaited.then(|| Trouble::Radians(text.into())),
        }
        (None, trouble.or_else(|| hopeless.then(|| self.no_angle(text))).filter(|_| clean))
    }

    fn no_angle(&self, line: &str) -> Trouble {
        if self.selection.is_set() {
            Trouble::NotFound { wanted: self.selection.to_string(), line: line.into() }
        } else if fields::read(line).len() > 1 {
            Trouble::Ambiguous(line.into())
        } else {
            Trouble::NoAngle(line.into())
        }
    }
}
