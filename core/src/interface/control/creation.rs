//! The arguments in an object's box.

use super::{Checked, Control};
use crate::interface::arguments::accept;
use crate::interface::common::{CHANNELS, MULTICHANNEL, PRESET};
use crate::interface::problem::quote;
use crate::interface::typed::number;
use crate::{Atom, Command, Id, Kind, Problem, Value};

/// What Pd and Max put in place of a `$1` or `#1` that was not given.
const UNSET: Atom<'static> = Atom::Number(0.0);

/// How the channels leave the box.
#[derive(Default)]
pub(super) struct Cords {
    /// Which of `@channels` and `@multichannel` the box has.
    argument: Option<Id>,
    /// Why a cord of this host carries only one channel.
    limit: Option<&'static str>,
}

impl Control {
    /// Takes an object box's arguments: a preset's name or plain arguments, then `@name values` or
    /// `-name values`. A preset goes first wherever it stands, so that it undoes nothing beside it.
    /// A 0 where 0 makes no sense stands for the default. What is wrong is passed over and
    /// returned for the console.
    pub fn create(&mut self, atoms: &[Atom<'_>], apply: &mut dyn FnMut(&Command)) -> Vec<Problem> {
        self.take_arguments(atoms, true, apply)
    }

    /// For a host whose cords carry one channel, before [`Self::create`]: `@multichannel` then gives
    /// mono, and a problem that states `cause`.
    #[doc(hidden)]
    pub fn limit_cords(&mut self, cause: &'static str) {
        self.cords.limit = Some(cause);
    }

    /// Whether all the channels leave by one outlet.
    #[doc(hidden)]
    pub fn is_multichannel(&self) -> bool {
        self.cords.argument == Some(MULTICHANNEL.id)
    }

    /// How many signal outlets a box in a patch has.
    #[doc(hidden)]
    pub fn signal_cords(&self) -> usize {
        if self.is_multichannel() { 1 } else { self.signal_outlets }
    }

    /// The message `args`.
    pub(super) fn take_args(
        &mut self,
        atoms: &[Atom<'_>],
        apply: &mut dyn FnMut(&Command),
    ) -> Checked {
        let problems = self.take_arguments(atoms, false, apply);
        Problem::join(self.description.name, &problems).map_or(Checked::Done, Checked::Clamped)
    }

    fn take_arguments(
        &mut self,
        atoms: &[Atom<'_>],
        is_new: bool,
        apply: &mut dyn FnMut(&Command),
    ) -> Vec<Problem> {
        let (plain, flagged) = atoms
            .split_at(atoms.iter().position(|atom| flag(atom).is_some()).unwrap_or(atoms.len()));
        let (mut messages, mut problems) = self.name_plain(plain);
        let groups = flagged.chunk_by(|_, next| flag(next).is_none());
        messages.extend(groups.filter_map(|group| Some((flag(&group[0])?, &group[1..]))));
        messages.sort_by_key(|(name, _)| !name.eq_ignore_ascii_case(PRESET.name));
        let present = [Atom::Number(self.signal_outlets as f64)];
        for (name, atoms) in messages {
            let outcome = match self.find(name).map(|index| (index, self.rows[index].message)) {
                Some((index, message)) if is_new && message.id == MULTICHANNEL.id => {
                    problems.extend(self.set_multichannel(index, atoms, apply));
                    continue;
                }
                Some((_, message)) if message.id == MULTICHANNEL.id => {
                    if self.is_multichannel() && atoms == present {
                        continue;
                    }
                    Err(self.problem(format_args!(
                        "@multichannel works only in this object's own box, and not in a panel or \
                         after args"
                    )))
                }
                Some((_, it)) if atoms == [UNSET] && (it.min > 0.0 || it.kind == Kind::Text) => {
                    continue;
                }
                Some((index, message)) if is_new && message.id == CHANNELS.id => {
                    self.set_channels(index, atoms, apply)
                }
                Some((_, it))
                    if it.id == CHANNELS.id && atoms == present && !self.is_multichannel() =>
                {
                    continue;
                }
                _ => self.check_apart(name, atoms, apply),
            };
            match outcome {
                Ok(Checked::Done) => {}
                Ok(Checked::Clamped(problem)) | Err(problem) => problems.push(problem),
                Ok(_) => {
                    let cause = format_args!("{name} is a message, and cannot stand in the box");
                    problems.push(self.problem(cause));
                }
            }
        }
        problems
    }

    /// Each plain argument with the name of the message that it stands for.
    #[allow(clippy::type_complexity, reason = "a list of messages, and one of problems")]
    fn name_plain<'a>(
        &self,
        plain: &'a [Atom<'a>],
    ) -> (Vec<(&'a str, &'a [Atom<'a>])>, Vec<Problem>) {
        let (mut messages, mut problems) = (Vec::new(), Vec::new());
        let mut places = self.description.arguments.iter();
        let is_preset = |atom: &Atom<'_>| {
            matches!(atom, Atom::Symbol(word) if number(word).is_none())
                && !self.description.presets.is_empty()
        };
        for (index, atom) in plain.iter().enumerate() {
            if *atom == UNSET {
                // It holds a place, unless those after it need them all: then it was the preset's.
                if plain[index..].iter().filter(|atom| !is_preset(atom)).count() <= places.len() {
                    places.next();
                }
                continue;
            }
            match if is_preset(atom) { Some(&PRESET.name) } else { places.next() } {
                Some(name) => messages.push((*name, std::slice::from_ref(atom))),
                None => problems.push(self.problem(format_args!(
                    "the argument {} needs a name before it, as in @name value",
                    quote(&atom.to_string())
                ))),
            }
        }
        (messages, problems)
    }

    fn set_channels(
        &mut self,
        index: usize,
        atoms: &[Atom<'_>],
        apply: &mut dyn FnMut(&Command),
    ) -> Result<Checked, Problem> {
        let accepted = accept(&CHANNELS, atoms)
            .map_err(|cause| self.problem(format_args!("{} {cause}", CHANNELS.name)))?;
        self.choose_cords(CHANNELS.id)?;
        self.spread_over(accepted.value.number() as usize, apply);
        Ok(accepted.clamped.map_or(Checked::Done, |(given, used)| self.warn(index, given, used)))
    }

    /// Even with a bad count the box gets its one outlet, so that its cords stay where they are.
    fn set_multichannel(
        &mut self,
        index: usize,
        atoms: &[Atom<'_>],
        apply: &mut dyn FnMut(&Command),
    ) -> Vec<Problem> {
        if let Err(problem) = self.choose_cords(MULTICHANNEL.id) {
            return vec![problem];
        }
        let (mut channels, mut problems) = (self.signal_outlets, Vec::new());
        let accepted = match atoms {
            // It may have been taken for a switch, so a 0 is not passed over in silence.
            [UNSET] => Err(format!("needs {} channels, not 0", MULTICHANNEL.range())),
            _ => accept(&MULTICHANNEL, atoms),
        };
        match accepted {
            Ok(accepted) => {
                channels = accepted.value.number() as usize;
                if let Some((given, used)) = accepted.clamped
                    && let Checked::Clamped(problem) = self.warn(index, given, used)
                {
                    problems.push(problem);
                }
            }
            Err(cause) => {
                problems.push(self.problem(format_args!("multichannel {cause}; using {channels}")));
            }
        }
        if let Some(cause) = self.cords.limit.filter(|_| channels > 1) {
            problems.push(self.problem(format_args!(
                "{cause}, so this box is mono; @channels {channels} gives separate outlets"
            )));
            channels = 1;
        }
        self.spread_over(channels, apply);
        problems
    }

    /// Of the two arguments, the first in the box counts.
    fn choose_cords(&mut self, argument: Id) -> Result<(), Problem> {
        if *self.cords.argument.get_or_insert(argument) == argument {
            return Ok(());
        }
        let used = if self.is_multichannel() { MULTICHANNEL.name } else { CHANNELS.name };
        Err(self.problem(format_args!("give @channels or @multichannel, not both; using @{used}")))
    }

    /// The engine hears of either argument as `channels`: cords are the host's business.
    fn spread_over(&mut self, channels: usize, apply: &mut dyn FnMut(&Command)) {
        self.signal_outlets = channels;
        apply(&Command::new(&CHANNELS, Value::from_numbers(&[channels as f64])));
    }
}

/// The name in `@name` or `-name`.
fn flag<'a>(atom: &Atom<'a>) -> Option<&'a str> {
    let Atom::Symbol(word) = atom else { return None };
    word.strip_prefix(['@', '-']).filter(|name| name.starts_with(char::is_alphabetic))
}
