//! Reads a cue sheet, and names each bad line.

use super::cast::{find_object, opening};
use super::cells::{first_word, plain_lines};
use super::messages::actions;
use super::sheet::{Action, Cue, Line, Member, Sheet};
use super::time;
use crate::interface::common::READ;
use crate::interface::problem::quote;
use crate::interface::typed::HEADING;
use crate::{Control, Description, Value};

const VERSION: f64 = 1.0;
const KIND: &str = "cues";
/// A file that is no sheet at all would otherwise flood the console.
const MOST_PROBLEMS: usize = 20;
const MOST_CAST: usize = 256;
/// In ms. A shorter time with no unit is more likely to mean seconds.
const SHORTEST_BARE: f64 = 50.0;
/// The sheet's own words, and those of remote control.
const RESERVED: [&str; 9] =
    [HEADING, "cast", "cue", "follow", "time", "go", "back", "jump", "panic"];

/// Given a settings file's name, gives its whole path and its text.
pub type Open<'a> = &'a mut dyn FnMut(&str) -> Result<(String, String), String>;

/// The sheet without its bad lines, and what was wrong with those; or why it is no sheet.
pub fn parse(text: &str, open: Open<'_>) -> Result<(Sheet, Vec<String>), String> {
    if text.trim_start_matches(['\u{feff}', ' ', '\r', '\n']).starts_with("{\\rtf") {
        return Err("it is rich text (RTF); save it as plain text".into());
    }
    let lines = plain_lines(text);
    let mut parser = Parser { sheet: Sheet::default(), open, at: Some(0.0) };
    let mut problems = Vec::new();
    // The cast first, wherever it stands.
    let (cast, rest): (Vec<_>, Vec<_>) =
        lines.iter().partition(|(_, line)| keyword(line).0 == "cast");
    for (number, line) in cast.into_iter().chain(rest) {
        let outcome = match keyword(line) {
            (word, rest) if word == HEADING => heading(rest)?,
            (word, rest) => parser.line(&word, rest, line),
        };
        problems.extend(outcome.err().map(|cause| (*number, cause)));
    }
    let mut sheet = parser.sheet;
    // Such as the title "Cue sheet".
    sheet.cues.retain(|cue| !cue.number.is_empty() || !cue.lines.is_empty());
    if sheet.cues.is_empty() {
        return Err("there are no cues in it; each begins with a line such as: cue 1 Wind".into());
    }
    sheet.cues.iter_mut().for_each(|cue| cue.lines.sort_by(|a, b| a.at.total_cmp(&b.at)));
    problems.sort_by_key(|(number, _)| *number);
    let more = problems.len().checked_sub(MOST_PROBLEMS).filter(|more| *more > 0);
    let named =
        problems.iter().take(MOST_PROBLEMS).map(|(line, cause)| format!("line {line}: {cause}"));
    Ok((sheet, named.chain(more.map(|more| format!("and {more} more bad lines"))).collect()))
}

/// The first word in lower case, and the rest. `cue1` and `Q1` are `cue 1`.
fn keyword(line: &str) -> (String, &str) {
    let (word, rest) = first_word(line);
    let letters = word.trim_end_matches(|it: char| it.is_ascii_digit() || it == '.');
    match letters.to_lowercase().as_str() {
        "cue" | "q" if letters.len() < word.len() => {
            ("cue".into(), line.split_once(letters).map_or(rest, |(_, rest)| rest))
        }
        "cue" | "q" => ("cue".into(), rest),
        _ => (word.to_lowercase(), rest),
    }
}

/// The outer error refuses the file, and the inner one only names the line.
fn heading(rest: &str) -> Result<Result<(), String>, String> {
    let (version, rest) = first_word(rest);
    Ok(match (version.parse::<f64>(), first_word(rest).0.to_lowercase().as_str()) {
        (Ok(version), KIND) if version <= VERSION => Ok(()),
        (Ok(_), KIND) => Err("it is from a later release; loading what is understood".into()),
        (_, object) if crate::find(object).is_some() => {
            return Err(format!("it holds settings for {object}, and is no cue sheet"));
        }
        _ => Err(format!("the heading should be '{HEADING} {VERSION} {KIND}'")),
    })
}

struct Parser<'a> {
    sheet: Sheet,
    open: Open<'a>,
    /// The time of the line above, in ms, unless that could not be read.
    at: Option<f64>,
}

impl Parser<'_> {
    fn line(&mut self, keyword: &str, rest: &str, whole: &str) -> Result<(), String> {
        let names_columns = whole.split(' ').any(|word| word.eq_ignore_ascii_case("time"))
            && !whole.contains(|it: char| it.is_ascii_digit())
            && whole.split(' ').all(|word| self.sheet.member(word).is_none());
        let is_numbered = rest.starts_with(|it: char| it.is_ascii_digit());
        // Such as SQ and que.
        let is_like_cue = keyword.len() <= 3 && keyword.ends_with('q')
            || strsim::damerau_levenshtein(keyword, "cue") == 1;
        let is_word = is_like_cue && self.sheet.member(keyword).is_none();
        match keyword {
            "cast" => self.cast(rest),
            _ if names_columns && (keyword == "time" || self.sheet.cues.is_empty()) => Ok(()),
            "cue" => self.cue(rest),
            "follow" => self.follow(rest),
            _ if is_word && is_numbered => {
                self.cue(rest).and(Err(format!("{} was taken for 'cue'", quote(keyword))))
            }
            _ => self.timed(whole),
        }
    }

    fn cast(&mut self, line: &str) -> Result<(), String> {
        let (name, rest) = first_word(line);
        let (name, (object, arguments)) = (name.to_lowercase(), first_word(rest));
        let is_word = name.starts_with(char::is_alphabetic)
            && name.chars().all(|it| it.is_alphanumeric() || "-_".contains(it));
        if !is_word || name.len() > 40 || object.is_empty() {
            return Err(
                "cast needs a name of letters, digits, - or _, and an object, as in: cast wind windmachine~".into(),
            );
        } else if RESERVED.contains(&name.as_str()) || keyword(&name).0 == "cue" {
            return Err(format!(
                "{} is one of the sheet's own words; choose another name",
                quote(&name)
            ));
        } else if self.sheet.member(&name).is_some() {
            return Err(format!("{} is already in the cast", quote(&name)));
        } else if self.sheet.cast.len() == MOST_CAST {
            return Err(format!("a cast has at most {MOST_CAST} members"));
        }
        let object = find_object(object)?;
        let (opening, problem) = opening(object, arguments);
        self.sheet.cast.push(Member { name, object, opening });
        problem.map_or(Ok(()), Err)
    }

    /// Even a bad one begins a cue, so that its lines do not join the one before.
    fn cue(&mut self, line: &str) -> Result<(), String> {
        let (number, title) = line.split_once(' ').unwrap_or((line, ""));
        let has_number = number.contains(|it: char| it.is_ascii_digit());
        let (number, title) = if has_number { (number, title) } else { ("", line) };
        let number = number.trim_end_matches([':', ',', '.']).to_owned();
        let title =
            title.trim_start_matches([':', '-', '=', '\u{2013}', '\u{2014}', ' ']).to_owned();
        let cause = match self.sheet.cues.iter().any(|cue| cue.is_numbered(&number)) {
            _ if number.is_empty() => Err("a cue needs a number, as in: cue 1 Wind".into()),
            true => {
                Err(format!("there is already a cue {}, and a jump goes to that", quote(&number)))
            }
            false => Ok(()),
        };
        self.sheet.cues.push(Cue { number, title, follows: None, lines: Vec::new() });
        self.at = Some(0.0);
        cause
    }

    fn follow(&mut self, delay: &str) -> Result<(), String> {
        let [_, .., cue] = &mut self.sheet.cues[..] else {
            return Err("follow belongs in a cue, and the first has none to follow".into());
        };
        if !cue.lines.is_empty() {
            return Err("follow goes right under the heading of the cue that follows on".into());
        }
        let is_at_once = delay.is_empty() || delay.eq_ignore_ascii_case("on");
        let ms = if is_at_once { Some(Ok(0.0)) } else { time::whole(delay) };
        let cause = || format!("follow takes only a time to wait, not {}", quote(delay));
        cue.follows = Some(ms.ok_or_else(cause)??);
        Ok(())
    }

    fn timed(&mut self, line: &str) -> Result<(), String> {
        let above =
            self.at.take().ok_or("it is timed from the line above, which is bad".to_owned());
        let (at, rest) = match time::leading(line) {
            Some((ms, rest)) if line.starts_with('+') => (ms? + above?, rest),
            Some((ms, rest)) => (ms?, rest),
            None => (above?, line),
        };
        let (name, messages) = first_word(rest);
        // In 6O00, the time has run into a word.
        self.at = Some(at)
            .filter(|_| line[..line.len() - rest.len()].ends_with([' ', ',', ':']) || rest == line);
        let member = self.sheet.member(name).ok_or_else(|| self.sheet.stranger(name))?;
        self.at = Some(at);
        let object = self.sheet.cast[member].object;
        let (actions, problem) = match first_word(messages) {
            (word, file) if word.eq_ignore_ascii_case(READ.name) => self.read(object, file)?,
            _ => (actions(object, messages)?, None),
        };
        let written = line.to_lowercase();
        let mut times =
            actions.iter().map(|action| action.ms).chain([at].into_iter().filter(|_| rest != line));
        if let Some(ms) =
            times.find(|ms| (1.0..SHORTEST_BARE).contains(ms) && !written.contains("ms"))
        {
            return Err(format!("{ms} could be seconds; write {ms} s or {ms} ms"));
        }
        let cue = self.sheet.cues.last_mut().ok_or("it comes before the first cue")?;
        cue.lines.extend(actions.into_iter().map(|action| Line { at, member, action }));
        problem.map_or(Ok(()), Err)
    }

    /// With the first thing that is wrong in a file that can be used.
    fn read(
        &mut self,
        object: &'static Description,
        text: &str,
    ) -> Result<(Vec<Action>, Option<String>), String> {
        let timed = text.match_indices(' ').find_map(|(place, _)| {
            time::whole(text[place..].trim_start()).map(|ms| (&text[..place], ms))
        });
        let (name, ms) = timed.unwrap_or((text, Ok(0.0)));
        let name = name.trim_matches([',', '\'']);
        let message = object.message(READ.name).filter(|_| !name.is_empty());
        let message = message.ok_or("read needs the name of a settings file")?;
        let (path, settings) = (self.open)(name)?;
        if path.len() > Value::MOST_BYTES {
            return Err(format!("the path of {} is over {} bytes", quote(name), Value::MOST_BYTES));
        }
        let mut is_used = false;
        let problems = Control::new(object).load_sound(&settings, &mut |_| is_used = true);
        let problem = problems.first().map(|it| format!("{name}: {}", it.cause(object.name)));
        let action = Action {
            message,
            value: Value::from_text(&path),
            ms: ms?,
            file: Some(settings.into()),
        };
        Ok((is_used.then_some(action).into_iter().collect(), problem))
    }
}
