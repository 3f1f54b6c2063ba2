//! Which of a line's numbers may be the angle: the one that the user chose, or all that are named.

use super::fields::Field;
use super::vocabulary::{Quantity, is_known};
use std::fmt;

/// The settings `label` and `column`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    /// As typed.
    label: Option<String>,
    /// From 0, counted from the label if there is one.
    column: Option<usize>,
    /// Once the very label has come, those that only contain it are passed over.
    exact: bool,
}

/// Why a line's numbers cannot be used.
pub enum Unclear {
    /// Two numbers with no word between them. `labelled` if other words make it look like a banner.
    Several {
        labelled: bool,
    },
    Radians,
}

impl Selection {
    /// `auto` and 0 choose nothing. Columns count from 1.
    pub fn new(label: &str, column: usize) -> Self {
        let is_set = !label.eq_ignore_ascii_case("auto") && !squeezed(label).is_empty();
        Self { label: is_set.then(|| label.into()), column: column.checked_sub(1), exact: false }
    }

    pub(super) fn is_set(&self) -> bool {
        self.label.is_some() || self.column.is_some()
    }

    /// `counting` if `counts` gives the numbers' unit.
    pub(super) fn candidates(
        &mut self,
        fields: &[Field],
        counting: bool,
    ) -> Result<Vec<Field>, Unclear> {
        let mut found =
            if self.is_set() { self.chosen(fields).into_iter().collect() } else { named(fields)? };
        // Beside an angle in radians, a speed must not be taken instead.
        let radians = |field: &Field| field.quantity == Quantity::Radians;
        if !counting && found.iter().any(radians) {
            found.retain(|field| !radians(field) && is_known(&field.label));
            if found.is_empty() {
                return Err(Unclear::Radians);
            }
        }
        Ok(found)
    }

    fn chosen(&mut self, fields: &[Field]) -> Option<Field> {
        let start = if self.label.is_some() { self.find_label(fields)? } else { 0 };
        let place = start + self.column.unwrap_or(0);
        let mut field = fields.get(place)?.clone();
        field.label = if self.label.is_some() {
            String::new()
        } else {
            // The words before it keep a banner's second number from passing for column 2.
            let mut labels = fields[..=place].iter().map(|field| &field.label);
            labels.rfind(|label| !label.is_empty()).cloned().unwrap_or_default()
        };
        Some(field)
    }

    fn find_label(&mut self, fields: &[Field]) -> Option<usize> {
        let wanted = squeezed(self.label.as_ref()?);
        let exact = fields.iter().position(|field| squeezed(&field.label) == wanted);
        self.exact |= exact.is_some();
        let contains = |field: &Field| {
            let name = format!("{} {}", field.qualifier, field.label);
            let words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).collect();
            (1..=words.len()).any(|run| words.windows(run).any(|run| run.concat() == wanted))
        };
        if self.exact { exact } else { fields.iter().position(contains) }
    }
}

/// The numbers that words set apart from their neighbours.
fn named(fields: &[Field]) -> Result<Vec<Field>, Unclear> {
    let is_bare = |place: usize| fields.get(place).is_some_and(|field| field.label.is_empty());
    let is_crowded = |place: usize| (place > 0 && is_bare(place)) || is_bare(place + 1);
    let Some(first) = (0..fields.len()).find(|place| is_crowded(*place)) else {
        return Ok(fields.to_vec());
    };
    let clear = fields.iter().enumerate().filter(|(place, _)| !is_crowded(*place));
    let known: Vec<Field> =
        clear.map(|(_, field)| field).filter(|field| is_known(&field.label)).cloned().collect();
    if known.is_empty() {
        let label = &fields[first].label;
        return Err(Unclear::Several { labelled: !label.is_empty() && !is_known(label) });
    }
    Ok(known)
}

/// A patch cannot easily send a space, so `raw_angle` and `RawAngle` both stand for "Raw angle:".
fn squeezed(label: &str) -> String {
    label.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl fmt::Display for Selection {
    /// As the user sent it.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = self.label.as_ref().map(|label| format!("label {label}"));
        let column = self.column.map(|column| format!("column {}", column + 1));
        f.write_str(&label.into_iter().chain(column).collect::<Vec<_>>().join(", "))
    }
}
