//! The presets' values, from which the knobs turn.

use crate::product::Product;
use crate::sound::{self, Sound};
use noisesoff::{Atom, Command, Control, Description, Value};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

/// The entries of the preset menu.
pub fn preset_names(description: &Description) -> impl Iterator<Item = &'static str> + use<> {
    ["default"].into_iter().chain(description.presets.iter().map(|preset| preset.name))
}

/// The entry that a new instance has.
pub fn first_preset(product: &Product) -> usize {
    preset_names(product.description()).position(|name| name == product.preset).unwrap_or(0)
}

pub struct Sounds {
    factory: Vec<Sound>,
    /// The preset of a restored project, with the values that it had when that was saved.
    restored: Mutex<Option<(usize, Sound)>>,
    /// Whether the audio thread has yet to see `restored`.
    is_news: AtomicBool,
    chosen: AtomicUsize,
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
        Self {
            factory: preset_names(description).map(preset).collect(),
            restored: Mutex::new(None),
            is_news: AtomicBool::new(false),
            chosen: AtomicUsize::new(first_preset(product)),
        }
    }

    pub fn choose(&self, preset: usize) {
        self.chosen.store(preset.min(self.factory.len() - 1), Ordering::Relaxed);
    }

    pub fn chosen(&self) -> usize {
        self.chosen.load(Ordering::Relaxed)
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
