//! Where each parameter is, and where it is gliding to.

use crate::interface::Object;
use crate::{Command, Description, Event, Id, Kind, Message, Outlet, Role, Taper, Value};

/// The steps between two reports of a parameter: for a few glides, and for a morph, whose reports
/// take turns so that no one block carries them all.
const FEW: usize = 4;
const REPORT_EVERY: [usize; 2] = [3, 8];

#[derive(Clone, Copy, PartialEq)]
enum Delivery {
    /// It has just begun, and may be part of a crossfade.
    Undecided,
    Steps,
    /// The object has the target already, and the steps are only reported.
    Crossfaded,
}

struct Ramp {
    from: Value,
    to: Value,
    taper: Taper,
    elapsed: f64,
    ms: f64,
    delivery: Delivery,
}

impl Ramp {
    /// What cannot glide changes half way: a choice, or the length of a list.
    fn value(&self, kind: Kind) -> Value {
        let along = self.elapsed / self.ms;
        let nearer = if along < 0.5 { self.from } else { self.to };
        if along >= 1.0 || !matches!(kind, Kind::Number | Kind::Whole | Kind::List(..)) {
            return nearer;
        }
        let mut store = [0.0; Value::MOST_NUMBERS];
        let numbers = &mut store[..nearer.numbers().len()];
        numbers.copy_from_slice(nearer.numbers());
        let pairs = self.from.numbers().iter().zip(self.to.numbers());
        for (number, (from, to)) in numbers.iter_mut().zip(pairs).filter(|(_, (a, b))| a != b) {
            let between = self.taper.between(*from, *to, along);
            *number = if kind == Kind::Whole { between.round() } else { between };
        }
        Value::from_numbers(numbers)
    }
}

struct Row {
    message: &'static Message,
    value: Value,
    ramp: Option<Ramp>,
}

/// Sets of rows have one bit for each.
pub struct Glides {
    /// Apart from the rows, as every message looks through them.
    ids: Vec<Id>,
    rows: Vec<Row>,
    moving: u128,
    to_report: u128,
    steps: usize,
}

fn members(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(index)
    })
}

impl Glides {
    pub fn new(description: &Description) -> Self {
        let row = |message: &'static Message| Row { message, value: message.initial(), ramp: None };
        let rows: Vec<_> = description.messages().map(row).collect();
        let ids = rows.iter().map(|row| row.message.id).collect();
        Self { ids, rows, moving: 0, to_report: 0, steps: 0 }
    }

    pub fn is_moving(&self) -> bool {
        self.moving != 0
    }

    /// Notes a command that takes effect at once. Says whether that has ended a crossfade.
    pub fn set(&mut self, command: &Command) -> bool {
        let Some(index) = self.find(command.id()) else { return false };
        let was_crossfading = self.is_crossfading();
        for cancelled in members(self.overridden_by(index)) {
            self.place(cancelled, self.rows[cancelled].message.initial());
        }
        self.place(index, *command.value());
        was_crossfading && !self.is_crossfading()
    }

    /// The value that the object has been given.
    pub fn value(&self, id: Id) -> Option<Value> {
        let row = &self.rows[self.find(id)?];
        let crossfaded = row.ramp.as_ref().filter(|ramp| ramp.delivery == Delivery::Crossfaded);
        Some(crossfaded.map_or(row.value, |ramp| ramp.to))
    }

    /// Begins the glide that `command` asks for.
    pub fn begin(&mut self, command: &Command, from: Value) {
        if let Some(index) = self.find(command.id()) {
            let Message { taper, morph_taper, .. } = *self.rows[index].message;
            let taper = morph_taper.filter(|_| command.is_morph).unwrap_or(taper);
            self.ramp(index, from, *command.value(), taper, command.ms());
        }
    }

    /// Turns down the drives that `stop` cancels: evenly, since a taper would drop them too soon.
    pub fn wind_down(&mut self, stop: &Command) {
        for index in members(self.find(stop.id()).map_or(0, |stop| self.overridden_by(stop))) {
            let (from, to) = (self.rows[index].value, self.rows[index].message.initial());
            self.place(index, from);
            if from != to {
                self.ramp(index, from, to, Taper::Linear, stop.ms());
            }
        }
    }

    /// Offers the object the glides that have just begun, to crossfade in their place.
    pub fn offer(&mut self, object: &mut dyn Object) {
        let (mut aimed, mut ms) = (0_u128, 0.0);
        for index in members(self.moving) {
            let Row { message, ramp: Some(ramp), .. } = &mut self.rows[index] else { continue };
            if ramp.delivery == Delivery::Undecided {
                ramp.delivery = Delivery::Steps;
                if object.aim(&Command::new(message, ramp.to)) {
                    (aimed, ms) = (aimed | 1 << index, ramp.ms.max(ms));
                }
            }
        }
        if aimed != 0 && object.crossfade(ms as f32 / 1000.0) {
            for index in members(aimed) {
                self.rows[index].ramp.iter_mut().for_each(|it| it.delivery = Delivery::Crossfaded);
            }
        }
    }

    /// Lets `ms` pass, and gives the rows for which [`Self::command`] has something new.
    pub fn step(&mut self, ms: f64) -> impl Iterator<Item = usize> + use<> {
        let every = REPORT_EVERY[usize::from(self.moving.count_ones() as usize > FEW)];
        let mut changed = 0;
        self.steps = self.steps.wrapping_add(1);
        for index in members(self.moving) {
            let row = &mut self.rows[index];
            let Some(ramp) = &mut row.ramp else { continue };
            ramp.elapsed += ms;
            let (value, is_over) = (ramp.value(row.message.kind), ramp.elapsed >= ramp.ms);
            // A drive is sent even if it stands still, since it takes the crank from the stagehand.
            let is_news = value != row.value || row.message.role == Role::Drive;
            changed |= u128::from(is_news && ramp.delivery != Delivery::Crossfaded) << index;
            let is_turn = self.steps.wrapping_add(index).is_multiple_of(every);
            self.to_report |= u128::from(is_over || is_turn && ramp.from != ramp.to) << index;
            row.value = value;
            if is_over {
                self.place(index, value);
            }
        }
        members(changed)
    }

    /// Returns every drive to rest, and gives their rows.
    pub fn rest(&mut self) -> impl Iterator<Item = usize> + use<> {
        let drives = self.select(|message| message.role == Role::Drive);
        members(drives).for_each(|index| self.place(index, self.rows[index].message.initial()));
        members(drives)
    }

    pub fn command(&self, index: usize) -> Command {
        Command::new(self.rows[index].message, self.rows[index].value)
    }

    /// The command for the action `id`, which takes no arguments.
    pub fn action(&self, id: Id) -> Option<Command> {
        self.find(id).map(|index| self.command(index))
    }

    pub fn has_reports(&self) -> bool {
        self.to_report != 0
    }

    pub fn next_report(&mut self) -> Option<Event> {
        let index = members(self.to_report).next()?;
        self.to_report &= !(1 << index);
        let Row { message, value, .. } = &self.rows[index];
        Some(Event { is_progress: true, ..Event::new(Outlet::Info, message.name, *value) })
    }

    fn ramp(&mut self, index: usize, from: Value, to: Value, taper: Taper, ms: f64) {
        let ramp = Ramp { from, to, taper, elapsed: 0.0, ms, delivery: Delivery::Undecided };
        (self.rows[index].value, self.rows[index].ramp) = (from, Some(ramp));
        self.moving |= 1 << index;
    }

    fn place(&mut self, index: usize, value: Value) {
        (self.rows[index].value, self.rows[index].ramp) = (value, None);
        self.to_report |= self.moving & 1 << index;
        self.moving &= !(1 << index);
    }

    fn is_crossfading(&self) -> bool {
        let mut ramps = members(self.moving).filter_map(|index| self.rows[index].ramp.as_ref());
        ramps.any(|ramp| ramp.delivery == Delivery::Crossfaded)
    }

    fn overridden_by(&self, index: usize) -> u128 {
        let cancelled = self.rows[index].message.overrides.iter();
        cancelled.filter_map(|name| self.find(Id::of(name))).map(|index| 1 << index).sum()
    }

    fn select(&self, is_chosen: impl Fn(&Message) -> bool) -> u128 {
        let chosen = self.rows.iter().enumerate().filter(|(_, row)| is_chosen(row.message));
        chosen.map(|(index, _)| 1 << index).sum()
    }

    fn find(&self, id: Id) -> Option<usize> {
        self.ids.iter().position(|other| *other == id)
    }
}
