//! What every lesson has: boxes at the left, controls and the exercise in the middle, and displays
//! at the right.

use super::displays;
use crate::kit::pd::escape;
use crate::kit::{Body, Canvas, Host, Type, colour, rect};
use crate::{help, objects};
use noisesoff::Description;

/// Where the three columns begin, and where all three do, in pixels.
pub const LEFT: i32 = 20;
pub const MIDDLE: i32 = 350;
pub const RIGHT: i32 = 800;
pub const TOP: i32 = 98;
/// The width of the middle one.
pub const WIDTH: i32 = 430;

/// Comes last, since it is as wide as the rest.
pub fn heading(canvas: &mut Canvas, title: &str, idea: &str) {
    let [right, bottom] = canvas.extent();
    if canvas.host == Host::Pd {
        // The library is the folder above, even when it is not installed.
        canvas.object("declare", right - 120, bottom.max(562) - 22, "declare -path ..");
    }
    help::heading(canvas, title, idea, right);
}

pub fn exercise(canvas: &mut Canvas, [x, y]: [i32; 2], width: i32, steps: &[&str]) {
    canvas.fill(rect(x, y, width, 22), colour::TRACK);
    canvas.label(rect(x + 8, y + 1, 100, 20), "Exercise", Type(13, colour::INK, colour::TRACK));
    let mut y = y + 28;
    for (step, letter) in steps.iter().zip('a'..) {
        y = canvas.comment(x, y, width - 6, &format!("{letter}) {step}")).bottom() + 4;
    }
}

/// A box of 40 characters to the line. Gives its bottom.
pub fn narrow_box(canvas: &mut Canvas, name: &str, [x, y]: [i32; 2], text: &str) -> i32 {
    // Words are not broken, so lines fall a little short.
    let place = rect(x, y, 286, 6 + 16 * text.len().div_ceil(36) as i32);
    let pd = Body::Pd("obj", format!("{}, f 40", escape(text)));
    canvas.named(name, place, canvas.host.pick(pd, Body::Object(text.into()))).bottom()
}

/// Joins two boxes in Max, out of sight. Pd cannot hide a cord, and has sends for these.
pub fn hidden_cord(canvas: &mut Canvas, from: &str, to: &str) {
    if canvas.host == Host::Max {
        canvas.wire(&format!("{from} -> {to}"));
        canvas.cords.last_mut().into_iter().for_each(|cord| cord.is_hidden = true);
    }
}

/// Lets the displays hear `from`, whose bottom is at `y`, and plays it.
pub fn loudspeakers(canvas: &mut Canvas, from: &str, y: i32) {
    displays::tap(canvas, from, [LEFT + 30, y + 14]);
    canvas.object("out", LEFT, y + 54, "noisesoff-out~");
    canvas.wire(&format!("{from} -> out"));
}

/// One of our objects in a lesson, which controls and displays can reach from afar.
pub struct Subject {
    /// What wiring calls its box.
    pub name: &'static str,
    pub text: &'static str,
}

impl Subject {
    pub fn description(&self) -> &'static Description {
        let class = self.text.split(' ').next().unwrap_or_default();
        noisesoff_catalog::find(class).unwrap_or_else(|| panic!("no object is called {class}"))
    }

    /// Its box under messages to click, each with a note, and under a dial if `has_dial`. Gives its
    /// bottom.
    pub fn add(&self, canvas: &mut Canvas, x: i32, clicks: &[[&str; 2]], has_dial: bool) -> i32 {
        let (name, is_pd, mut y) = (self.name, canvas.host == Host::Pd, TOP);
        let mut cords = String::new();
        for ([message, note], index) in clicks.iter().zip(0..) {
            let place = canvas.message(&format!("click_{index}"), x + 10 * index, y, message);
            if !note.is_empty() {
                canvas.comment(place.right() + 4, y + 1, x + 310 - place.right(), note);
            }
            cords += &format!("click_{index} -> {name}\n");
            y += 26;
        }
        if has_dial {
            if is_pd {
                canvas.object("heard", x + 50, y + 4, &format!("r $0-{name}-info"));
            }
            y = canvas.object("dial", x + 50, y + 34, "noisesoff-dial").bottom();
            canvas.comment(x + 198, y - 90, 100, "or drag the handle round");
            cords += &format!("dial -> {name}\npd: heard -> dial\n");
        }
        if is_pd {
            canvas.object("told", x + 196, y - 4, &format!("r $0-{name}"));
        }
        let bottom = narrow_box(canvas, name, [x, y + 40], self.text);
        if is_pd {
            canvas.object("tell", x + 184, bottom + 14, &format!("s $0-{name}-info"));
        }
        canvas.wire(&format!("{cords}pd: told -> {name}\npd: {} -> tell", self.reports()));
        if has_dial {
            hidden_cord(canvas, &self.reports(), "dial");
        }
        bottom
    }

    /// Its information outlet, for wiring.
    pub fn reports(&self) -> String {
        let arguments = self.text.split_once(' ').unwrap_or_default().1;
        format!("{}.{}", self.name, objects::outlets(self.description(), arguments) - 1)
    }

    /// Wiring that makes `reports` in a subpatch.
    pub fn listener(&self) -> String {
        format!("pd: [r $0-{}-info]reports\nmax: [inlet]reports", self.name)
    }
}
