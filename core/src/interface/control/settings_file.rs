//! Settings as text: a heading, then one message a line. Files, plug-ins and links all hold this.

use super::dump::END;
use super::{Checked, Control, Row};
use crate::interface::common::{GAIN, PRESET, SEED};
use crate::interface::problem::quote;
use crate::interface::typed::{HEADING, Meaning, Statement, statements};
use crate::{Command, Message, Problem, Role, Value};

const VERSION: u32 = 1;
/// A file that holds no settings at all would otherwise flood the console.
const MOST_PROBLEMS: usize = 12;

/// A cause, with the line that it was found on.
type Finding = (usize, String);

impl Row {
    fn is_written(&self) -> bool {
        let Message { id, .. } = *self.message;
        self.message.shapes_sound() || id == GAIN.id || id == SEED.id && self.value.number() >= 0.0
    }
}

impl Control {
    /// Everything that shapes the sound, as the text of a settings file.
    pub fn sound(&self) -> String {
        let rows = self.rows.iter().filter(|row| row.is_written());
        let lines =
            rows.map(|row| format!("{} {}\n", row.message.name, row.message.spell(row.value)));
        format!("{HEADING} {VERSION} {}\n{}", self.description.name, lines.collect::<String>())
    }

    /// Sets the whole sound from the text of a settings file. What that leaves out is as after a
    /// preset: the sound at its default, and the set-up as it was. Each bad line is named, and its
    /// parameter keeps its value. Text with no good line, or for another object, changes nothing.
    pub fn load_sound(&mut self, text: &str, apply: &mut dyn FnMut(&Command)) -> Vec<Problem> {
        if text.trim_start_matches(['\u{feff}', ' ', '\r', '\n']).starts_with("{\\rtf") {
            let advice = "save it as plain text (in TextEdit: Format, Make Plain Text)";
            return vec![self.problem(format_args!("it is rich text (RTF); {advice}"))];
        }
        let statements = statements(self.description, text);
        let mut findings = match self.check_headings(&statements) {
            Ok(warnings) => warnings,
            Err(cause) => return vec![self.problem(format_args!("{cause}"))],
        };
        let before: Vec<Value> = self.rows.iter().map(|row| row.value).collect();
        let gliding: Vec<_> = self.rows.iter().map(|row| row.gliding_at).collect();
        if self.take_statements(&statements, &before, &mut findings) {
            for ((row, before), gliding) in self.rows.iter_mut().zip(before).zip(gliding) {
                // A seed that is sent again begins its take again, also in whatever follows the reports.
                let is_seed = row.message.id == SEED.id && names(&statements, &SEED);
                row.asked |= is_seed && self.watching;
                let is_changed = row.value != before || row.gliding_at != gliding;
                if row.message.role == Role::Setup && (is_changed || is_seed) {
                    apply(&Command::new(row.message, row.value));
                }
            }
            self.announce(Role::Sound, apply);
        } else {
            for ((row, before), gliding) in self.rows.iter_mut().zip(before).zip(gliding) {
                (row.value, row.gliding_at) = (before, gliding);
            }
            if findings.is_empty() {
                return vec![self.problem(format_args!("there are no settings in it"))];
            }
        }
        findings.sort_by_key(|(line, _)| *line);
        let named = findings.iter().take(MOST_PROBLEMS);
        named.map(|(line, cause)| self.problem(format_args!("line {line}: {cause}"))).collect()
    }

    /// Warnings, or the reason to load nothing.
    fn check_headings(&self, statements: &[Statement]) -> Result<Vec<Finding>, String> {
        let mut warnings = Vec::new();
        for Statement { line, meaning } in statements {
            let Meaning::Heading(words) = meaning else { continue };
            let is_ours = |object: &str| object.eq_ignore_ascii_case(self.description.name);
            let warning = match &words[..] {
                [word] if word == END => continue,
                [.., object] if !is_ours(object) && object.parse::<f64>().is_err() => {
                    return Err(format!(
                        "those settings are for {}, and were not loaded",
                        quote(object)
                    ));
                }
                [version, _] if version.parse().is_ok_and(|it: f64| it <= VERSION.into()) => {
                    continue;
                }
                [_, _] => "it is from a later release; loading what is understood".into(),
                // The first line of a dump.
                [word] if is_ours(word) => continue,
                _ => {
                    format!("the heading should be '{HEADING} {VERSION} {}'", self.description.name)
                }
            };
            warnings.push((*line, warning));
        }
        Ok(warnings)
    }

    /// Sets the rows, and says whether any line was good.
    fn take_statements(
        &mut self,
        statements: &[Statement],
        before: &[Value],
        findings: &mut Vec<Finding>,
    ) -> bool {
        let (mut messages, mut refused, mut taken) = (Vec::new(), Vec::new(), Vec::new());
        for Statement { line, meaning } in statements {
            match meaning {
                Meaning::Heading(_) => {}
                Meaning::Doubt(cause) => findings.push((*line, (*cause).into())),
                Meaning::Message(message, value) => messages.push((*line, *message, value)),
                Meaning::Unknown(name) => {
                    findings.push((*line, self.cause(&self.unknown("parameter", name))));
                }
            }
        }
        // As in a box, a preset goes first wherever it stands, so that it undoes nothing.
        messages.sort_by_key(|(_, message, _)| message.id != PRESET.id);
        self.restore(Role::Sound);
        let mut preset = None;
        for (line, message, value) in messages {
            match self.take_setting(message, value) {
                Ok(warning) => {
                    findings.extend(warning.map(|cause| (line, cause)));
                    taken.push(message.id);
                    if let Some(earlier) =
                        (message.id == PRESET.id).then(|| preset.replace(line)).flatten()
                    {
                        findings.push((
                            earlier,
                            format!("the preset on line {line} replaces this one"),
                        ));
                    }
                }
                Err(cause) => {
                    findings.push((line, cause));
                    refused.push(message.id);
                }
            }
        }
        for (row, before) in self.rows.iter_mut().zip(before) {
            if refused.contains(&row.message.id) && !taken.contains(&row.message.id) {
                row.value = *before;
            }
        }
        if preset.is_none() && !taken.is_empty() {
            self.recognise_preset();
        }
        !taken.is_empty()
    }

    /// A warning, or the reason that it was passed over.
    fn take_setting(
        &mut self,
        message: &Message,
        value: &Result<Value, String>,
    ) -> Result<Option<String>, String> {
        let name = message.name;
        if !matches!(message.role, Role::Sound | Role::Setup) && message.id != PRESET.id {
            return Err(format!("{name} plays the object, and is no setting"));
        }
        let atoms: Vec<_> =
            value.as_ref().map_err(|cause| format!("{name} {cause}"))?.atoms().collect();
        // Every line that is out of range is named.
        self.rows
            .iter_mut()
            .filter(|row| row.message.id == message.id)
            .for_each(|row| row.warned = false);
        match self.check_apart(name, &atoms, &mut |_| ()) {
            Ok(Checked::Clamped(problem)) => Ok(Some(self.cause(&problem))),
            Ok(_) => Ok(None),
            Err(problem) => Err(self.cause(&problem)),
        }
    }

    fn cause(&self, problem: &Problem) -> String {
        problem.cause(self.description.name).to_owned()
    }
}

fn names(statements: &[Statement], wanted: &Message) -> bool {
    statements.iter().any(
        |it| matches!(&it.meaning, Meaning::Message(message, Ok(_)) if message.id == wanted.id),
    )
}
