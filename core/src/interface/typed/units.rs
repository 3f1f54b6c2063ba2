//! The units that may follow a number.

/// Each unit's spellings, that of the descriptions first. The last belong to no parameter, and are
/// here to be named as wrong.
const SPELLINGS: &[&str] = &[
    "ms msec msecs millisecond milliseconds",
    "s sec secs second seconds",
    "Hz hertz",
    "degrees degree deg ° º",
    "m metre metres meter meters",
    "mm millimetre millimetres millimeter millimeters",
    "dBFS dB",
    "dB",
    "dB/octave dB/oct",
    "octaves octave oct",
    "semitones semitone st",
    "cents cent ct",
    "steps/min bpm",
    "km kilometre kilometres kilometer kilometers",
    "m2 m² m^2 sqm",
    "mm/h mm/hr mm/hour",
    "% percent",
    "min minute minutes kHz kilohertz cm mi miles ft inches g kg grams lb pounds N Pa MPa GPa rpm",
];

fn spells(spellings: &str, word: &str) -> bool {
    spellings.split(' ').any(|spelling| spelling.eq_ignore_ascii_case(word))
}

/// Whether `word` is a way to write `unit`.
pub fn means(word: &str, unit: &str) -> bool {
    let is_its = |spellings: &&&str| spellings.split(' ').next() == Some(unit);
    word.eq_ignore_ascii_case(unit) || SPELLINGS.iter().filter(is_its).any(|it| spells(it, word))
}

pub fn is_unit(word: &str) -> bool {
    word.contains('/') || SPELLINGS.iter().any(|spellings| spells(spellings, word))
}
