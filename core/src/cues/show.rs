//! Runs a sheet: GO, back, jump and panic.

use super::follow::Follow;
use super::outbox::Outbox;
use super::remote::{Request, request};
use super::sheet::{Action, Sheet};
use super::weather;
use crate::interface::Events;
use crate::interface::playing::STOP;
use crate::interface::problem::quote;
use crate::{Event, Outlet, Value};
use std::collections::VecDeque;
use std::sync::Arc;

// All in ms.
/// A second GO sooner than this is a bounce of the finger.
const DOUBLE_GO: f64 = 1000.0 / 3.0;
const PANIC_FADE: f64 = 1000.0;
/// How long the cast has to answer the roll.
const ROLL_CALL: f64 = 500.0;
/// Two clocks that count the same time may differ by this much.
const SLACK: f64 = 1e-6;

/// A line of a cue that has had its GO. It outlasts a change of sheet.
struct Waiting {
    due: f64,
    /// Which GO that was.
    go: u64,
    name: String,
    action: Action,
}

/// A sheet, and how far the performance has got. Its clock is in ms.
#[derive(Default)]
pub struct Show {
    sheet: Arc<Sheet>,
    /// The cue that stands by, from 0.
    next: usize,
    now: f64,
    /// The soonest first.
    waiting: VecDeque<Waiting>,
    gos: u64,
    outbox: Outbox,
    follow: Follow,
    last_go: Option<f64>,
    /// When it came, until the weather is restored.
    panic: Option<f64>,
    /// When the roll is over, and who has not answered it.
    roll: Option<(f64, Vec<usize>)>,
}

impl Show {
    /// Takes a sheet, and plays nothing. A cue that is playing plays on. One that `is_revised` from
    /// the last keeps its place, and any other stands by on its first cue.
    pub fn load(&mut self, sheet: Arc<Sheet>, is_revised: bool, events: &mut Events) {
        let old = std::mem::replace(&mut self.sheet, sheet);
        let find = |index: usize| {
            let number = &old.cues.get(index).filter(|_| is_revised)?.number;
            self.sheet.cues.iter().position(|cue| cue.is_numbered(number))
        };
        let after_present = |present| find(present).map(|index| index + 1).or(find(present + 1));
        let kept = self.next.checked_sub(1).map(after_present);
        if is_revised && kept == Some(None) {
            events.complain("the present cue and the next are gone, so the first stands by");
        }
        self.next = kept.flatten().unwrap_or(0);
        let places = self.sheet.cast.iter().map(|member| old.member(&member.name));
        self.follow.recast(places, self.sheet.cues.get(self.next).and_then(|cue| cue.follows));
        if self.next > 0 {
            self.recast(&old);
        }
        self.call_roll();
        self.report(events);
    }

    /// Plays the cue that stands by.
    pub fn go(&mut self, events: &mut Events) {
        if self.last_go.is_some_and(|then| self.now - then < DOUBLE_GO) || !self.has_sheet(events) {
            return;
        } else if self.next == self.sheet.cues.len() {
            return events.complain("that was the last cue; use back or jump");
        }
        self.begin_cue(events);
    }

    /// Stands by on the cue before.
    pub fn back(&mut self, events: &mut Events) {
        if self.has_sheet(events) {
            self.stand_by(self.next.saturating_sub(1), false);
            self.report(events);
        }
    }

    /// Stands by on the cue with this number.
    pub fn jump(&mut self, number: &str, events: &mut Events) {
        match self.sheet.cues.iter().position(|cue| cue.is_numbered(number.trim())) {
            _ if !self.has_sheet(events) => {}
            Some(cue) => {
                self.stand_by(cue, false);
                self.report(events);
            }
            None if number.is_empty() => events.complain("jump needs a cue's number"),
            None => events.complain(&format!("there is no cue {}", quote(number))),
        }
    }

    /// Fades the cast out, or silences it if it is already fading.
    pub fn panic(&mut self, events: &mut Events) {
        let is_again =
            self.panic.replace(self.now).is_some_and(|then| self.now - then < PANIC_FADE);
        self.silence(&["panic", "stop"], if is_again { 0.0 } else { PANIC_FADE });
        self.report(events);
    }

    /// Silences the cast, and stands by on the first cue.
    pub fn rewind(&mut self, events: &mut Events) {
        self.silence(&["reset"], 0.0);
        (self.next, self.roll) = (0, None);
        self.report(events);
    }

    /// Takes an OSC address and its arguments.
    pub fn remote(&mut self, text: &str, events: &mut Events) {
        match request(&self.sheet, text) {
            Ok(Request::Go) => self.go(events),
            Ok(Request::Back) => self.back(events),
            Ok(Request::Panic) => self.panic(events),
            Ok(Request::Jump(number)) => self.jump(number, events),
            Ok(Request::Send(member, actions)) => {
                actions.iter().for_each(|it| self.send(member, it, false))
            }
            Ok(Request::Nothing) => {}
            Err(cause) => events.complain(&format!("OSC: {cause}")),
        }
    }

    /// Takes a member's name and its report: `here`, `done` or `finished`.
    pub fn hear(&mut self, text: &str) {
        let (name, report) = text.split_once(' ').unwrap_or((text, ""));
        if let Some(member) = self.sheet.member(name) {
            self.roll.iter_mut().for_each(|(_, absent)| absent.retain(|it| *it != member));
            self.follow.hear(member, report, self.now);
        }
    }

    /// Lets `ms` pass, and sends what is due.
    pub fn advance(&mut self, ms: f64, events: &mut Events) {
        self.now += ms;
        let (sheet, now) = (Arc::clone(&self.sheet), self.now + SLACK);
        while self.waiting.front().is_some_and(|line| line.due <= now)
            && let Some(Waiting { go, name, action, .. }) = self.waiting.pop_front()
        {
            sheet.member(&name).inspect(|member| self.send(*member, &action, go == self.gos));
        }
        if self.follow.due().is_some_and(|due| due <= now) {
            self.begin_cue(events);
        }
        if let Some((_, absent)) = self.roll.take_if(|(due, _)| *due <= now) {
            for name in absent.iter().map(|member| &sheet.cast[*member].name) {
                events.complain(&format!("nothing in the patch is named {}", quote(name)));
                events.push(Event::new(Outlet::Info, "missing", Value::from_text(name)));
            }
        }
        self.outbox.hand_on(ms, events);
    }

    /// The ms until [`Self::advance`] is next needed.
    pub fn next_wake(&self) -> Option<f64> {
        let times = [
            self.outbox.next_wake().map(|ms| self.now + ms),
            self.waiting.front().map(|line| line.due),
            self.follow.due(),
            self.roll.as_ref().map(|(due, _)| *due),
        ];
        times.into_iter().flatten().reduce(f64::min).map(|due| (due - self.now).max(0.0))
    }

    fn begin_cue(&mut self, events: &mut Events) {
        if self.next == 0 || self.panic.is_some() {
            self.stand_by(self.next, true);
        }
        let (cue, after) = (&self.sheet.cues[self.next], self.sheet.cues.get(self.next + 1));
        self.gos += 1;
        for line in &cue.lines {
            let (due, name) = (self.now + line.at, self.sheet.cast[line.member].name.clone());
            let place = self.waiting.partition_point(|other| other.due <= due);
            self.waiting
                .insert(place, Waiting { due, go: self.gos, name, action: line.action.clone() });
        }
        self.follow.begin(self.now + cue.length(), after.and_then(|cue| cue.follows));
        (self.next, self.last_go) = (self.next + 1, Some(self.now));
        self.report(events);
    }

    /// Gives the cast the weather that the cues before `next` leave. At the top it starts from
    /// silence, so that with seeds the show is the same every night. If the cue `goes` now, what
    /// it is about to stop is not started.
    fn stand_by(&mut self, next: usize, goes: bool) {
        let is_silent = self.panic.take().is_some() || next == 0;
        self.cancel();
        for member in 0..self.sheet.cast.len() {
            let first = Action::plain(
                self.sheet.cast[member].object,
                if is_silent { "reset" } else { "stop" },
            );
            let own = self.sheet.cues[next].lines.iter().find(|line| line.member == member);
            let is_ending =
                goes && own.is_some_and(|line| line.at == 0.0 && line.action.message.id == STOP);
            let mut restored = weather::before(&self.sheet, member, next);
            restored.retain(|action| !is_ending || action.is_setting());
            for action in first.into_iter().chain(restored) {
                self.send(member, &action, false);
            }
        }
        self.next = next;
        self.call_roll();
    }

    /// Sends the first of `messages` that each takes: to the cast, and to those who have left it
    /// but may still be playing.
    fn silence(&mut self, messages: &[&str], ms: f64) {
        self.cancel();
        let mut others = self.outbox.reached.clone();
        others.retain(|name, _| self.sheet.member(name).is_none());
        let cast = self.sheet.cast.iter().map(|member| (&member.name, member.object));
        for (name, object) in cast.chain(others.iter().map(|(name, object)| (name, *object))) {
            if let Some(action) = messages.iter().find_map(|it| Action::plain(object, it)) {
                self.outbox.send(name, object, &Action { ms, ..action });
            }
        }
    }

    /// In mid-show, gives a member whose line of the cast is new the settings that a jump would.
    fn recast(&mut self, old: &Sheet) {
        let sheet = Arc::clone(&self.sheet);
        for (index, member) in sheet.cast.iter().enumerate() {
            if old.member(&member.name).is_none_or(|before| !old.cast[before].opens_as(member)) {
                let restored = weather::before(&sheet, index, self.next);
                restored
                    .iter()
                    .filter(|it| it.is_setting())
                    .for_each(|it| self.send(index, it, false));
            }
        }
    }

    fn cancel(&mut self) {
        self.waiting.clear();
        (self.follow, self.last_go) = (Follow::new(self.sheet.cast.len()), None);
    }

    fn call_roll(&mut self) {
        self.sheet.cast.iter().for_each(|member| self.outbox.call(&member.name));
        self.roll = Some((self.now + ROLL_CALL, (0..self.sheet.cast.len()).collect()));
    }

    fn send(&mut self, index: usize, action: &Action, is_present: bool) {
        let member = &self.sheet.cast[index];
        self.outbox.send(&member.name, member.object, action);
        self.follow.note(index, member, action, is_present);
    }

    fn has_sheet(&self, events: &mut Events) -> bool {
        if self.sheet.cues.is_empty() {
            events.complain("no cue sheet is loaded; send read and its name");
        }
        !self.sheet.cues.is_empty()
    }

    fn report(&self, events: &mut Events) {
        if self.sheet.cues.is_empty() {
            return;
        }
        for (name, behind) in [("last", 2), ("present", 1), ("next", 0)] {
            let cue = self.next.checked_sub(behind).and_then(|index| self.sheet.cues.get(index));
            let note = if behind == 0 && self.follow.is_waiting() { " (follows on)" } else { "" };
            let text = cue.map_or("-".into(), |cue| format!("Q{}{note} {}", cue.number, cue.title));
            events.push(Event::new(Outlet::Info, name, Value::from_text(text.trim_end())));
        }
    }
}
