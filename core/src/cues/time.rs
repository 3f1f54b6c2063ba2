//! Times as a stage manager writes them: `6000`, `6 s` or `1:30`.

use crate::Message;
use crate::interface::problem::quote;
use crate::interface::times::LONGEST;
use crate::interface::typed::{numbers, units};

const TIME: Message = Message::number("time", [0.0, LONGEST], 0.0);

/// The ms in the unit `word`.
fn unit(word: &str) -> Option<f64> {
    let is_minutes = ["min", "minute", "minutes"].iter().any(|it| it.eq_ignore_ascii_case(word));
    let units =
        [(units::means(word, "ms"), 1.0), (units::means(word, "s"), 1e3), (is_minutes, 6e4)];
    units.into_iter().find_map(|(is_meant, ms)| is_meant.then_some(ms))
}

/// The ms in `1:30`, `1:30.5` or `0:01:30`.
pub fn on_clock(word: &str) -> Option<f64> {
    let part = |part: &str| {
        let is_figure = part.starts_with(|it: char| it.is_ascii_digit());
        part.replace(',', ".").parse::<f64>().ok().filter(|_| is_figure)
    };
    let parts = word.split(':').map(part).collect::<Option<Vec<_>>>()?;
    let is_clock = (2..=3).contains(&parts.len()) && parts[1..].iter().all(|it| *it < 60.0);
    is_clock.then(|| 1000.0 * parts.iter().fold(0.0, |sum, part| 60.0 * sum + part))
}

/// The time that `text` begins with, in ms, and the rest. `None` if it begins with a word.
pub fn leading(text: &str) -> Option<(Result<f64, String>, &str)> {
    let text = text.strip_prefix('+').unwrap_or(text);
    let length = text.find(|it: char| !it.is_ascii_digit() && !":.,-".contains(it));
    let figure = text[..length.unwrap_or(text.len())].trim_end_matches([',', ':']);
    if !figure.contains(|it: char| it.is_ascii_digit()) {
        return None;
    }
    let rest = text[figure.len()..].trim_start_matches([' ', ',', ':']);
    let (word, after) = rest.split_at(rest.find([' ', ',', ':']).unwrap_or(rest.len()));
    let (scale, rest) = unit(word).map_or((1.0, rest), |scale| (scale, after.trim_start()));
    let ms = match figure.contains(':') {
        true => on_clock(figure).ok_or_else(|| format!("{} is not a time", quote(figure))),
        false => match numbers(&TIME, &[figure]).map_err(|cause| format!("the time {cause}")) {
            Ok(all) if all.len() != 1 => Err(format!("{} is not a time", quote(figure))),
            read => read.map(|all| scale * all[0]),
        },
    };
    Some((ms.and_then(|ms| within_range(ms, figure)), rest))
}

fn within_range(ms: f64, figure: &str) -> Result<f64, String> {
    // A spreadsheet reads 1:30 as half past one.
    let is_respelt = figure.matches(':').count() == 2 && figure.ends_with(":00");
    match (0.0..=LONGEST).contains(&ms) && !(is_respelt && ms == LONGEST) {
        true => Ok(ms),
        false if is_respelt => {
            Err(format!("{} is in hours; write a minute and a half as 0:01:30", quote(figure)))
        }
        false => Err(format!("a time is from 0 to 60:00, not {}", quote(figure))),
    }
}

/// `text`, if it is a time and nothing more.
pub fn whole(text: &str) -> Option<Result<f64, String>> {
    leading(text).filter(|(_, rest)| rest.is_empty()).map(|(ms, _)| ms)
}
