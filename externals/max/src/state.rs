//! What a patcher keeps of an object.

use crate::message::RawMessage;

/// The attributes that a patcher was saved with, in the description's order.
#[derive(Default)]
pub struct State {
    pub messages: Vec<RawMessage>,
    /// Whether the box's arguments are still those that it was saved with; `None` if it does not say.
    pub is_current: Option<bool>,
}
