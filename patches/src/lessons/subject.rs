//! The object that a lesson is about.

use super::page::{TOP, hidden_cord, narrow_box};
use crate::kit::{Canvas, Host};
use crate::objects;
use noisesoff::Description;

/// The messages to click over a slat.
pub const RUB: [[&str; 2]; 2] = [["velocity 1", "<- click to rub"], ["stop", ""]];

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
        let bottom = self.add_box(canvas, [x, y]);
        canvas.wire(&cords);
        if has_dial {
            hidden_cord(canvas, &self.reports(), "dial");
        }
        bottom
    }

    /// Its box alone, with Pd's receive and send. Gives its bottom.
    pub fn add_box(&self, canvas: &mut Canvas, [x, y]: [i32; 2]) -> i32 {
        let (name, is_pd) = (self.name, canvas.host == Host::Pd);
        if is_pd {
            canvas.object("told", x + 196, y - 4, &format!("r $0-{name}"));
        }
        let bottom = narrow_box(canvas, name, [x, y + 40], self.text);
        if is_pd {
            canvas.object("tell", x + 184, bottom + 14, &format!("s $0-{name}-info"));
        }
        canvas.wire(&format!("pd: told -> {name}\npd: {} -> tell", self.reports()));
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
