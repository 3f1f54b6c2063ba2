//! The presets' values, from which the knobs turn.

use super::released::preset_menus;
use crate::product::Product;
use crate::sound::{self, Sound};
use noisesoff::{Atom, Command, Control, Description, Value};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

/// Stands for a menu that is off.
const OFF: usize = usize::MAX;

/// Every preset. Elsewhere one is known by its place here.
pub fn preset_names(description: &Description) -> impl Iterator<Item = &'static str> + use<> {
    ["default"].into_iter().chain(description.presets.iter().map(|preset| preset.name))
}

/// The preset that a new instance has.
pub fn first_preset(product: &Product) -> usize {
    preset_names(product.description()).position(|name| name == product.preset).unwrap_or(0)
}

pub struct Sounds {
    factory: Vec<Sound>,
    /// The preset of a restored project, with the values that it had when that was saved.
    restored: Mutex<Option<(usize, Sound)>>,
    /// Whether the audio thread has yet to see `restored`.
    is_news: AtomicBool,
    /// The preset that each menu names.
    chosen: Box<[AtomicUsize]>,
}

impl Sounds {
    pub fn new(product: &Product) -> Self {
        let description = product.description();
        let preset = |name| {
            let choose = |control: &mut Control, apply: &mut dyn FnMut(&Command)| {
                control.check("preset", &[Atom::Symbol(name)], apply)
            };
            sound::record(description, choose).0
        };
        let at_first = |menu| if menu == 0 { first_preset(product) } else { OFF };
        Self {
            factory: preset_names(description).map(preset).collect(),
            restored: Mutex::new(None),
            is_news: AtomicBool::new(false),
            chosen: (0..preset_menus(description).len())
                .map(at_first)
                .map(AtomicUsize::new)
                .collect(),
        }
    }

    pub fn choose(&self, menu: usize, preset: Option<usize>) {
        self.chosen[menu].store(preset.unwrap_or(OFF), Ordering::Relaxed);
    }

    pub fn chosen(&self) -> usize {
        let mut named = self.chosen.iter().map(|menu| menu.load(Ordering::Relaxed));
        named.rfind(|preset| *preset != OFF).unwrap_or(0)
    }

    pub fn factory(&self, preset: usize) -> &Sound {
        &self.factory[preset]
    }

    /// Reads a preset. Not for the audio thread.
    pub fn with<T>(&self, preset: usize, read: impl FnOnce(&Sound) -> T) -> T {
        match &*self.restored.lock().unwrap_or_else(PoisonError::into_inner) {
            Some((index, sound)) if *index == preset => read(sound),
            _ => read(&self.factory[preset]),
        }
    }

    /// From now on, `preset` means `sound` in this instance.
    pub fn restore(&self, preset: usize, sound: Sound) {
        *self.restored.lock().unwrap_or_else(PoisonError::into_inner) = Some((preset, sound));
        self.is_news.store(true, Ordering::Release);
    }

    /// Copies the restored sound, and says which preset it is. It waits for the lock.
    pub fn copy_restored(&self, copy: &mut [Value]) -> Option<usize> {
        let restored = self.restored.lock().unwrap_or_else(PoisonError::into_inner);
        let (preset, sound) = restored.as_ref()?;
        copy.copy_from_slice(sound);
        Some(*preset)
    }

    /// The same for the audio thread, once after each restore. It never waits: if another thread
    /// is reading, the news keeps until the next block.
    pub fn take_news(&self, copy: &mut [Value]) -> Option<usize> {
        if !self.is_news.load(Ordering::Acquire) {
            return None;
        }
        let restored = self.restored.try_lock().ok()?;
        self.is_news.store(false, Ordering::Release);
        let (preset, sound) = restored.as_ref()?;
        copy.copy_from_slice(sound);
        Some(*preset)
    }
}
