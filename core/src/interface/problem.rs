//! The console line for a message that was refused or clamped.

use std::fmt;

/// What was wrong with a message, in words for the person who sent it. It names the object.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem(String);

impl Problem {
    pub(crate) fn new(object: &str, cause: fmt::Arguments<'_>) -> Self {
        Self(format!("{object}: {cause}"))
    }

    /// All of them on one line, if there are any.
    pub(crate) fn join(object: &str, problems: &[Self]) -> Option<Self> {
        let causes: Vec<_> = problems.iter().map(|problem| problem.cause(object)).collect();
        (!causes.is_empty()).then(|| Self::new(object, format_args!("{}", causes.join("; and "))))
    }

    /// Its words without the name of `object`.
    #[doc(hidden)]
    pub fn cause(&self, object: &str) -> &str {
        self.0.strip_prefix(object).and_then(|rest| rest.strip_prefix(": ")).unwrap_or(&self.0)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Problem {}

/// A sender's word, quoted, on one line and cut short enough to leave room for the cause.
pub fn quote(word: &str) -> String {
    const MOST: usize = 40;
    let shown: String =
        word.chars().take(MOST).map(|c| if c.is_control() { '?' } else { c }).collect();
    format!("'{shown}{}'", if word.chars().nth(MOST).is_some() { "..." } else { "" })
}
