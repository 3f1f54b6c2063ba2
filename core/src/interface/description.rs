//! The one description of an object, from which every host's interface and reference is made.

use super::{Message, Object, Role, common};
use crate::dsp::lanes::Vectors;

/// An inlet or an outlet.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Port {
    /// Whether it carries audio. The left inlet takes messages either way.
    pub signal: bool,
    /// One line of help.
    pub help: &'static str,
}

#[doc(hidden)]
impl Port {
    pub const fn signal(help: &'static str) -> Self {
        Self { signal: true, help }
    }

    pub const fn messages(help: &'static str) -> Self {
        Self { signal: false, help }
    }
}

/// A named set of values for the parameters whose role is [`Role::Sound`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Preset {
    /// The word after `preset`.
    pub name: &'static str,
    /// One line of help.
    pub help: &'static str,
    /// What differs from the defaults, as messages between commas.
    pub settings: &'static str,
}

#[doc(hidden)]
impl Preset {
    pub const fn new(name: &'static str, help: &'static str, settings: &'static str) -> Self {
        Self { name, help, settings }
    }
}

/// Opens a file, and gives a number for [`Control::hand_over`](crate::Control::hand_over) with what
/// was wrong in it.
type Reader = fn(&std::path::Path) -> (u32, Vec<String>);

/// Everything that a host needs to know about one kind of object.
#[derive(Debug)]
#[non_exhaustive]
pub struct Description {
    /// As typed in an object box.
    pub name: &'static str,
    /// One line.
    pub summary: &'static str,
    /// A paragraph.
    pub details: &'static str,
    /// Left to right. Only the left one takes messages; any others are signals.
    pub inlets: &'static [Port],
    /// Left to right, signals first. The information outlet follows these.
    pub outlets: &'static [Port],
    /// What `preset` accepts.
    pub presets: &'static [Preset],
    /// The messages that plain creation arguments stand for, in order.
    pub arguments: &'static [&'static str],
    /// The message that a bare number or list stands for.
    pub bare: Option<&'static str>,
    /// What leaves the information outlet besides `dump`: its form, and a line of help.
    pub reports: &'static [(&'static str, &'static str)],
    tables: &'static [&'static [Message]],
    main: &'static [&'static str],
    random: bool,
    placed: bool,
    distant: bool,
    /// For an object whose `read` takes another kind of file than settings.
    #[doc(hidden)]
    pub reader: Option<Reader>,
    pub(super) make: fn(Vectors) -> Box<dyn Object>,
}

impl Description {
    /// Every message that the object understands, the common ones last.
    pub fn messages(&self) -> impl Iterator<Item = &'static Message> + use<> {
        let own = self.tables.iter().copied().flatten();
        let has_sound = self.has_sound();
        let has_parameters = own.clone().any(|message| message.role != Role::Action);
        let common = [
            (self.distant, &common::DISTANCE),
            (self.placed, &common::WIDTH),
            (self.signal_outlets() > 0, &common::GAIN),
            (self.random, &common::SEED),
            (!self.presets.is_empty(), &common::PRESET),
            (true, &common::RESET),
            (self.signal_outlets() > 0, &common::PANIC),
            (true, &common::DUMP),
            (true, &common::FRAME),
            (has_parameters, &common::GET),
            (true, &common::WATCH),
            (true, &common::HELP),
            (true, &common::ARGS),
            (has_sound, &common::READ),
            (has_sound, &common::WRITE),
            (self.placed, &common::CHANNELS),
            (self.placed, &common::MULTICHANNEL),
        ];
        own.chain(common.into_iter().filter_map(|(has, message)| has.then_some(message)))
    }

    /// Whether it makes a sound or plays one, and is no mere device.
    pub(super) fn has_sound(&self) -> bool {
        self.tables.iter().copied().flatten().any(|message| message.role == Role::Sound)
    }

    /// The message with this name, in any letter case.
    pub fn message(&self, name: &str) -> Option<&'static Message> {
        self.messages().find(|message| message.name.eq_ignore_ascii_case(name))
    }

    /// The few parameters that matter most, for the front of a panel.
    pub fn main_parameters(&self) -> impl Iterator<Item = &'static Message> + '_ {
        self.main.iter().filter_map(|name| self.message(name))
    }

    /// The groups that its parameters fall into, in the order to show them.
    pub fn groups(&self) -> Vec<&'static str> {
        let mut groups = Vec::new();
        for parameter in self.parameters() {
            if !groups.contains(&parameter.group) {
                groups.push(parameter.group);
            }
        }
        groups.sort_by_key(|group| {
            [common::GAIN.group, common::SEED.group].iter().position(|it| it == group)
        });
        groups
    }

    /// What `help` prints: a line for each message.
    pub fn help(&self) -> Vec<String> {
        let line = |message: &Message| match message.range() {
            range if range.is_empty() => format!("  {}: {}", message.name, message.help),
            range => format!("  {} ({range}): {}", message.name, message.help),
        };
        let (actions, parameters): (Vec<_>, Vec<_>) =
            self.messages().partition(|message| message.role == Role::Action);
        let mut lines = vec![format!("{}: {}", self.name, self.summary)];
        lines.extend(actions.into_iter().chain(parameters).map(line));
        if !self.presets.is_empty() {
            let names: Vec<_> = self.presets.iter().map(|preset| preset.name).collect();
            lines.push(format!("  Presets: {}.", names.join(", ")));
        }
        lines
    }

    /// The messages that are remembered.
    pub fn parameters(&self) -> impl Iterator<Item = &'static Message> + use<> {
        self.messages().filter(|message| message.role != Role::Action)
    }

    /// How many inlets carry audio.
    pub fn signal_inlets(&self) -> usize {
        self.inlets.iter().filter(|port| port.signal).count()
    }

    /// How many outlets carry audio, unless `@channels` asks for another number. An object with none runs on the host's clock.
    pub fn signal_outlets(&self) -> usize {
        self.outlets.iter().filter(|port| port.signal).count()
    }
}

/// For describing objects; not a stable interface.
#[doc(hidden)]
impl Description {
    pub const fn new(name: &'static str, make: fn(Vectors) -> Box<dyn Object>) -> Self {
        Self {
            name,
            summary: "",
            details: "",
            inlets: &[Port { signal: false, help: "Messages" }],
            outlets: &[],
            presets: &[],
            arguments: &[],
            bare: None,
            reports: &[],
            tables: &[],
            main: &[],
            random: false,
            placed: false,
            distant: false,
            reader: None,
            make,
        }
    }

    pub const fn about(self, summary: &'static str, details: &'static str) -> Self {
        Self { summary, details, ..self }
    }

    pub const fn inlets(self, inlets: &'static [Port]) -> Self {
        Self { inlets, ..self }
    }

    pub const fn outlets(self, outlets: &'static [Port]) -> Self {
        Self { outlets, ..self }
    }

    /// Several tables, so that objects can share rows.
    pub const fn tables(self, tables: &'static [&'static [Message]]) -> Self {
        Self { tables, ..self }
    }

    /// `preset default` is always understood, and need not be listed.
    pub const fn presets(self, presets: &'static [Preset]) -> Self {
        Self { presets, ..self }
    }

    pub const fn arguments(self, arguments: &'static [&'static str]) -> Self {
        Self { arguments, ..self }
    }

    pub const fn bare(self, message: &'static str) -> Self {
        Self { bare: Some(message), ..self }
    }

    pub const fn reports(self, reports: &'static [(&'static str, &'static str)]) -> Self {
        Self { reports, ..self }
    }

    /// The names of the five to eight parameters that matter most.
    pub const fn main(self, main: &'static [&'static str]) -> Self {
        Self { main, ..self }
    }

    /// The object places its sources in space, and so takes `@channels`, `width` and `distance`.
    pub const fn placed(self) -> Self {
        Self { placed: true, ..self.distant() }
    }

    pub const fn reader(self, reader: Reader) -> Self {
        Self { reader: Some(reader), ..self }
    }

    /// The object takes `distance`.
    pub const fn distant(self) -> Self {
        Self { distant: true, ..self }
    }

    /// The object uses chance, and so takes `seed`.
    pub const fn random(self) -> Self {
        Self { random: true, ..self }
    }
}
