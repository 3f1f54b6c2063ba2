//! Figures as numbers. A comma may be a decimal point, mark thousands or part a list.

use super::words::plain;
use crate::Message;
use crate::interface::problem::quote;

/// The number that `word` spells, for a host that hands it over as a symbol, as Max does `1e7`.
pub fn number(word: &str) -> Option<f64> {
    word.parse().ok().or_else(|| {
        let rest = word.strip_prefix(|sign| !matches!(sign, '-') && plain(sign) == Some('-'))?;
        rest.parse().ok().map(|number: f64| -number)
    })
}

type Reading = fn(&str) -> Option<Vec<f64>>;

fn as_decimal(figure: &str) -> Option<Vec<f64>> {
    Some(vec![figure.replace(',', ".").parse().ok()?])
}

fn as_list(figure: &str) -> Option<Vec<f64>> {
    figure.split(',').filter(|part| !part.is_empty()).map(|part| part.parse().ok()).collect()
}

fn as_thousands(figure: &str) -> Option<Vec<f64>> {
    let whole = figure.trim_start_matches(['+', '-']).split('.').next()?;
    if let Some((first, rest)) = whole.split_once(',') {
        let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
        (leads && rest.split(',').all(|group| group.len() == 3)).then_some(())?;
    }
    (figure.matches(',').count() == whole.matches(',').count()).then_some(())?;
    Some(vec![figure.replace(',', "").parse().ok()?])
}

/// The one reading of `figures` that `message` can take. If none suits it, the plainest is given, to
/// be refused for its count. The error is the end of a sentence that begins with the message's name.
pub fn numbers(message: &Message, figures: &[&str]) -> Result<Vec<f64>, String> {
    let read = |reading: Reading| {
        figures.iter().map(|it| reading(it)).collect::<Option<Vec<_>>>().map(|all| all.concat())
    };
    let Some(doubtful) = figures.iter().find(|figure| figure.contains(',')) else {
        let wrong = figures.iter().find(|figure| as_list(figure).is_none()).unwrap_or(&"");
        return read(as_list).ok_or_else(|| format!("needs a number, not {}", quote(wrong)));
    };
    let (fewest, most) = message.counts();
    let largest = message.max.max(-message.min);
    let thousands = read(as_thousands).filter(|all| all.iter().all(|it| it.abs() <= largest));
    let readings: Vec<_> =
        [read(as_decimal), thousands, read(as_list)].into_iter().flatten().collect();
    let mut suited = readings.iter().filter(|all| (fewest..=most).contains(&all.len()));
    match (suited.next(), suited.next()) {
        (Some(one), Some(other)) => {
            let [one, other] = [one, other].map(|all| crate::Value::from_numbers(all));
            Err(format!("has an unclear comma in {}; write {one} or {other}", quote(doubtful)))
        }
        (reading, _) => (reading.or(readings.first()).cloned())
            .ok_or_else(|| format!("needs a number, not {}", quote(doubtful))),
    }
}
