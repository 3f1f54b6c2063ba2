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
pub fn on_clock(word: &str) -> Option<Result<f64, String>> {
    let part = |part: &str| {
        let is_figure = part.starts_with(|it: char| it.is_ascii_digit());
        part.replace(',', ".").parse::<f64>().ok().filter(|_| is_figure)
    };
    let parts = word.split(':').map(part).collect::<Option<Vec<_>>>()?;
    let is_clock = (2..=3).contains(&parts.len()) && parts[1..].iter().all(|it| *it < 60.0);
    let ms = 1000.0 * parts.iter().fold(0.0, |sum, part| 60.0 * sum + part);
    // A spreadsheet reads 0:06 as six minutes past midnight, and saves 00:06:00.
    let is_doubtful = ms > 0.0 && parts.get(2) == Some(&0.0);
    let cause =
        || format!("a spreadsheet may have respelt {}; write it as 90 s or 6 min", quote(word));
    is_clock.then(|| if is_doubtful { Err(cause()) } else { Ok(ms) })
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
    let (scale, rest) = unit(word).map_or((None, rest), |scale| (Some(scale), after.trim_start()));
    let not_a_time = || Err(format!("{} is not a time", quote(figure)));
    let ms = match figure.contains(':') {
        _ if text[figure.len()..].starts_with('\'') => Err(no_unit(figure)),
        true => on_clock(figure).unwrap_or_else(not_a_time),
        false => {
            match numbers(&TIME, &[figure]).map_err(|cause| format!("the time {cause}")).as_deref()
            {
                Ok([ms]) if scale.is_none() && is_hardly_ms(*ms, figure) => Err(no_unit(figure)),
                Ok([number]) => Ok(scale.unwrap_or(1.0) * number),
                Ok(_) => not_a_time(),
                Err(cause) => Err(cause.clone()),
            }
        }
    };
    let too_long = || Err(format!("a time is from 0 to 60:00, not {}", quote(figure)));
    Some((ms.and_then(|ms| if (0.0..=LONGEST).contains(&ms) { Ok(ms) } else { too_long() }), rest))
}

/// Whether it is more likely to mean seconds, minutes or thousands, as `1.30` and `6.000` are.
fn is_hardly_ms(ms: f64, figure: &str) -> bool {
    figure.trim_end_matches('.').contains(['.', ',']) && ms > 0.0 && ms < 100.0
}

fn no_unit(figure: &str) -> String {
    format!("the time {} needs a unit, as in 1.5 s, or write 1500 or 1:30", quote(figure))
}

/// `text`, if it is a time and nothing more.
pub fn whole(text: &str) -> Option<Result<f64, String>> {
    leading(text).filter(|(_, rest)| rest.is_empty()).map(|(ms, _)| ms)
}
