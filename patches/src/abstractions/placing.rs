//! Object boxes in the patches that use the abstractions, each at the size that it is drawn at.

use super::list::find;
use crate::kit::{Body, Canvas, Host, Rect, box_size, drawn, rect};

/// The size that an abstraction is drawn at, if it is not drawn as a box.
pub fn face_of(host: Host, name: &str) -> Option<[i32; 2]> {
    find(host, name).map_or_else(|| drawn::face(host, name), |canvas| canvas.face)
}

impl Canvas {
    /// An object box, which wiring can call `name`. Gives where it lies.
    pub fn object(&mut self, name: &str, x: i32, y: i32, text: &str) -> Rect {
        let class = text.split(' ').next().unwrap_or(text);
        let [width, height] = face_of(self.host, class).unwrap_or_else(|| box_size(text));
        self.named(name, rect(x, y, width, height), Body::Object(text.into()))
    }
}
