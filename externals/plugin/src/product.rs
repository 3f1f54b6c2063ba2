//! The plug-ins: which object each one is, and how keys play it.

use noisesoff::Description;

/// One plug-in.
#[derive(Debug)]
pub struct Product {
    /// As hosts list it.
    pub name: &'static str,
    /// Projects find the plug-in by this, so it never changes. At most 16 bytes.
    pub id: &'static str,
    /// The object's name.
    pub object: &'static str,
    pub(crate) summary: &'static str,
    /// The preset that a new instance has.
    pub(crate) preset: &'static str,
    pub(crate) playing: Playing,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Playing {
    /// Keys are notes on a soundscape. Hosts send a track's sound to an effect, and its notes to an
    /// instrument, so there is one of each.
    Notes { effect: bool },
    /// High keys run a machine while they are held, and low keys each play one cue.
    /// `end` ends a run.
    Machine { run: Stroke, end: &'static str, cue: Stroke },
}

/// What a key does to a machine.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Stroke {
    /// Scales the parameter `scaled` by the velocity, and sends `action`.
    Scaled { action: &'static str, scaled: &'static str },
    /// As `Scaled`, with `walk` and `tempo`; the highest keys run.
    Gait,
    /// Sends this message with the velocity, from 0 to 1. At the end of a run it has 0.
    Weighted(&'static str),
}

const BANG: Stroke = Stroke::Scaled { action: "bang", scaled: "strength" };
const CRANK: Playing = Playing::Machine {
    run: Stroke::Scaled { action: "start", scaled: "pace" },
    end: "release",
    cue: BANG,
};

const AEOLIS: Product = Product {
    name: "Aeolis",
    id: "noisesoff.aeolis",
    object: "aeolis~",
    summary: "Plays notes on any soundscape, or on its own wind, rain or fire",
    preset: "default",
    playing: Playing::Notes { effect: false },
};

/// Every plug-in.
pub const PRODUCTS: [Product; 11] = [
    AEOLIS,
    Product {
        name: "Aeolis FX",
        id: "noisesoff.aeo-fx",
        playing: Playing::Notes { effect: true },
        ..AEOLIS
    },
    Product {
        name: "Wind Machine",
        id: "noisesoff.wind",
        object: "windmachine~",
        summary: "A theatre's wind machine",
        preset: "wind",
        playing: CRANK,
    },
    Product {
        name: "Barrel",
        id: "noisesoff.barrel",
        object: "tumbler~",
        summary: "Rain, crashes and thunder from a turning barrel",
        preset: "default",
        playing: CRANK,
    },
    Product {
        name: "Ratchet",
        id: "noisesoff.pegs",
        object: "ratchet~",
        summary: "Fire, hooves, shots and engines from a pegged wheel",
        preset: "default",
        playing: CRANK,
    },
    Product {
        name: "Creak",
        id: "noisesoff.creak",
        object: "creak~",
        summary: "Creaking pots, doors and ropes",
        preset: "default",
        playing: CRANK,
    },
    Product {
        name: "Crush",
        id: "noisesoff.crush",
        object: "crumple~",
        summary: "Cans, paper and bottles being crushed",
        preset: "default",
        playing: Playing::Machine {
            run: Stroke::Weighted("pressure"),
            end: "pressure",
            cue: Stroke::Weighted("crush"),
        },
    },
    Product {
        name: "Steps",
        id: "noisesoff.steps",
        object: "walker~",
        summary: "Footsteps on snow, gravel, leaves and floors",
        preset: "default",
        playing: Playing::Machine { run: Stroke::Gait, end: "stop", cue: Stroke::Weighted("step") },
    },
    Product {
        name: "Chime",
        id: "noisesoff.chime",
        object: "chimeball~",
        summary: "A wind chime",
        preset: "default",
        playing: Playing::Machine {
            run: Stroke::Scaled { action: "start", scaled: "wind" },
            end: "stop",
            cue: Stroke::Weighted("gust"),
        },
    },
    Product {
        name: "Rain",
        id: "noisesoff.rain",
        object: "rain~",
        summary: "Rain from drizzle to a downpour, on any surface",
        preset: "steady",
        playing: CRANK,
    },
    Product {
        name: "Thunder",
        id: "noisesoff.flash",
        object: "thunder~",
        summary: "Thunder, from a strike overhead to a mutter on the horizon",
        preset: "clap",
        // Every key is one flash. The Speed knob plays a storm.
        playing: Playing::Machine { run: BANG, end: "release", cue: BANG },
    },
];

impl Product {
    /// The description of its object.
    pub fn description(&self) -> &'static Description {
        noisesoff::find(self.object).expect("every product is an object of the core")
    }

    /// Its id, padded with spaces.
    pub(crate) const fn vst3_class(&self) -> [u8; 16] {
        let mut class = [b' '; 16];
        class.split_at_mut(self.id.len()).0.copy_from_slice(self.id.as_bytes());
        class
    }
}
