//! One parameter, as the framework holds it.

use super::layout::{Slot, Target};
use super::scale::Scale;
use super::sounds::Sounds;
use nice_plug::prelude::{
    FloatParam, FloatRange, IntParam, IntRange, Param, ParamPtr, RemoteControlsPage,
};
use std::sync::Arc;

/// What a knob shows past the end of the preset's list.
const UNUSED: &str = "unused";

enum Widget {
    Slider(FloatParam),
    Menu(IntParam),
}

pub struct Knob {
    pub slot: Arc<Slot>,
    widget: Widget,
}

impl Knob {
    pub fn new(slot: Slot, sounds: &Arc<Sounds>) -> Self {
        let slot = Arc::new(slot);
        let dial = Dial { slot: slot.clone(), sounds: sounds.clone() };
        let (shown, typed) = (dial.clone(), dial);
        let widget = match &slot.scale {
            Scale::Slider { home, .. } => {
                let range = FloatRange::Linear { min: 0.0, max: 1.0 };
                let slider = FloatParam::new(&slot.label, *home, range)
                    .with_unit(slot.unit)
                    .with_value_to_string(Arc::new(move |position| shown.text(position)))
                    .with_string_to_value(Arc::new(move |text| typed.parse(text)));
                Widget::Slider(if slot.is_automatable { slider } else { slider.non_automatable() })
            }
            Scale::Menu { entries, home } => {
                let range = IntRange::Linear { min: 0, max: entries.len() as i32 - 1 };
                let mut menu = IntParam::new(&slot.label, *home as i32, range)
                    .with_value_to_string(Arc::new(move |index| shown.text(index as f32)))
                    .with_string_to_value(Arc::new(move |text| Some(typed.parse(text)? as i32)));
                if let Target::Preset(number) = slot.target {
                    let (sounds, slot) = (sounds.clone(), slot.clone());
                    let choose = move |index| sounds.choose(number, slot.preset(index as f32));
                    menu = menu.with_callback(Arc::new(choose));
                }
                Widget::Menu(menu)
            }
        };
        Self { slot, widget }
    }

    /// Where it stands, with any modulation by the host.
    pub fn position(&self) -> f32 {
        match &self.widget {
            Widget::Slider(slider) => slider.value(),
            Widget::Menu(menu) => menu.value() as f32,
        }
    }

    /// Where the user left it.
    pub fn unmodulated_position(&self) -> f32 {
        match &self.widget {
            Widget::Slider(slider) => slider.unmodulated_plain_value(),
            Widget::Menu(menu) => menu.unmodulated_plain_value() as f32,
        }
    }

    pub fn pointer(&self) -> ParamPtr {
        match &self.widget {
            Widget::Slider(slider) => slider.as_ptr(),
            Widget::Menu(menu) => menu.as_ptr(),
        }
    }

    pub fn add_to(&self, page: &mut impl RemoteControlsPage) {
        match &self.widget {
            Widget::Slider(slider) => page.add_param(slider),
            Widget::Menu(menu) => page.add_param(menu),
        }
    }
}

/// A knob's markings under the present preset.
#[derive(Clone)]
struct Dial {
    slot: Arc<Slot>,
    sounds: Arc<Sounds>,
}

impl Dial {
    fn at_rest(&self) -> Option<f64> {
        self.sounds.with(self.sounds.chosen(), |sound| self.slot.at_rest(sound))
    }

    fn text(&self, position: f32) -> String {
        self.at_rest().map_or(UNUSED.into(), |rest| self.slot.scale.text(position, rest))
    }

    fn parse(&self, text: &str) -> Option<f32> {
        match self.at_rest() {
            Some(rest) => self.slot.scale.parse(text, rest),
            None => text.starts_with(UNUSED).then(|| self.slot.scale.home()),
        }
    }
}
