//! The sound of the barrel: struck, rolled in and slid in.

use super::settings::{MATERIALS, Settings};
use crate::dsp::lanes::{Lanes, each_lane};
use crate::dsp::spread::{MOST_CHANNELS, Spread};
use crate::interface::Block;
use crate::physics::air::Zones;
use crate::physics::body::Body;
use crate::physics::impact::Striker;
use crate::physics::resonator::Placed;
use crate::physics::scrape::{self, REFERENCE_RATE, Scrape};
use fastrand::Rng;
use std::f32::consts::PI;

/// Sets of eight modes.
const SETS: usize = 12;
/// Things that ring at once after striking each other.
const THINGS: usize = 4;
/// Tuned: full scale for each m/s of a lone blow.
const LOUDNESS: f32 = 0.15;
/// Tuned: the scrape's grain for a thing of 10 mm. It rolls over few bumps, and slides over many.
const GRAINS: [f32; 2] = [2e-5, 0.05];
/// Tuned: brings rolling and sliding at 1 m/s to the level of the hits.
const RUBBING: f32 = 0.0022;

/// A thing as it lands.
#[derive(Clone, Copy)]
pub struct Fall {
    /// In m/s.
    pub velocity: f32,
    /// Its width over the usual.
    pub bulk: f32,
    /// Along the barrel, from -1 to 1.
    pub place: f32,
}

/// One stretch of the wall under the load.
#[derive(Clone, Copy)]
struct Track {
    /// Of what rolls and of what slides, on the wall's bumps.
    heights: [f32; 2],
    surface: u32,
}

/// In this order, so that what a few channels touch lies together in memory.
#[derive(Clone)]
#[repr(C)]
pub struct Barrel<L: Lanes> {
    things: Placed<L, THINGS>,
    /// Room for the force of rubbing in each channel.
    forces: [[f32; Block::LONGEST]; MOST_CHANNELS],
    zones: Zones,
    tracks: [Track; MOST_CHANNELS],
    /// For rolling and for sliding.
    scrapes: Option<[Scrape<f32>; 2]>,
    level: f32,
    shapes: L::Bits,
    /// How loud each mode of the wall is heard, and how it feels rolling and sliding.
    levels: [L; SETS],
    rubbed: [L; SETS],
    wall: Placed<L, SETS>,
}

/// A ball `size` m wide against the wall (Hertz).
fn striker(settings: &Settings, size: f32, loading: f32) -> Striker {
    let material = MATERIALS[settings.material];
    let modulus = 1.0 / (1.0 / material.modulus + 1e-9 / settings.lining);
    let mass = material.density * PI / 6.0 * size.powi(3);
    Striker {
        mass,
        stiffness: 4.0 / 3.0 * modulus * (0.5 * size).sqrt(),
        dissipation: material.dissipation,
        loading,
    }
}

impl<L: Lanes> Barrel<L> {
    pub fn new(zero: L) -> Self {
        Self {
            wall: Placed::new(zero),
            levels: [zero; SETS],
            rubbed: [zero; SETS],
            things: Placed::new(zero),
            level: 0.0,
            scrapes: None,
            tracks: [Track { heights: [1.0; 2], surface: 1 }; MOST_CHANNELS],
            zones: Zones::new(Spread::MONO),
            forces: [[0.0; Block::LONGEST]; MOST_CHANNELS],
            shapes: zero.bits(|| 1),
        }
    }

    #[inline(always)]
    fn zero(&self) -> L {
        self.wall.first().zero()
    }

    pub fn seed(&mut self, random: &mut Rng) {
        let mut others = Rng::with_seed(!random.get_seed());
        self.tracks[0].surface = random.u32(1..);
        self.tracks[1..].iter_mut().for_each(|track| track.surface = others.u32(1..));
        self.shapes = self.zero().bits(|| random.u32(1..));
    }

    pub fn reset(&mut self) {
        self.wall.reset();
        self.things.reset();
        self.scrapes = None;
        self.tracks.iter_mut().for_each(|track| track.heights = [1.0; 2]);
    }

    pub fn is_resting(&self) -> bool {
        self.wall.is_resting() && self.things.is_resting()
    }

    #[inline(always)]
    pub fn tune(&mut self, settings: &Settings, spread: Spread, rate: f32) {
        self.wall.spread(spread);
        self.things.spread(spread);
        self.zones = Zones::new(spread);
        let decay = settings.decay / 1000.0;
        let body = Body {
            lowest: settings.min_freq,
            highest: settings.max_freq,
            decay,
            tilt: settings.tilt,
        };
        self.levels = body.tune(&mut self.wall, rate);
        // Rings that pile up are turned down, so that every load stays in range.
        self.level =
            LOUDNESS * settings.loudness / (1.0 + 0.5 * settings.count as f32 * decay).sqrt();

        // Rubbing is a run of tiny blows, so it is as dull as one of them.
        let dullness = 0.2 * striker(settings, settings.size / 1000.0, 0.0).contact_time(1.0);
        let mut signs = self.zero().bits({
            let mut random = Rng::with_seed(1);
            move || random.u32(1..)
        });
        for set in 0..SETS {
            let (angle, one) =
                (self.wall.first().frequencies()[set] * dullness, self.zero().splat(1.0));
            let sign = L::select(L::noise(&mut signs).below(self.zero()), -one, one);
            self.rubbed[set] = sign * self.levels[set] / angle.mul_add(angle, one);
        }
    }

    /// Returns the velocity of its rebound, in m/s.
    #[inline(always)]
    pub fn strike(
        &mut self,
        Fall { velocity, bulk, place }: Fall,
        settings: &Settings,
        rate: f32,
        random: &mut Rng,
    ) -> f32 {
        let (size, level) = (bulk * settings.size / 1000.0, self.level * bulk);
        if random.f32() < settings.clatter {
            let material = MATERIALS[settings.material];
            let ratios = each_lane(self.zero(), |lane| 1.0 + 0.55 * lane as f32)
                * (L::noise(&mut self.shapes) * 0.25 + 1.0);
            let (thing, frequencies) = (self.things.quietest(), ratios * (material.pitch / size));
            self.things.tune(thing, frequencies, ratios.splat(material.ring) / frequencies, rate);
            let shapes = [L::noise(&mut self.shapes)];
            let blow = striker(settings, size, 0.3).strike(
                velocity,
                &[self.things.first().frequencies()[thing]],
                &shapes,
            );
            self.things.kick(thing, &[blow.kicks[0] * (0.5 * level)], place);
            return blow.rebound;
        }
        let mut shapes = self.levels;
        for shape in &mut shapes {
            *shape = L::noise(&mut self.shapes);
        }
        let frequencies = self.wall.first().frequencies();
        let mut blow = striker(settings, size, 0.1).strike(velocity, frequencies, &shapes);
        for set in 0..SETS {
            blow.kicks[set] = blow.kicks[set] * self.levels[set] * level;
        }
        self.wall.kick(0, &blow.kicks, place);
        blow.rebound
    }

    /// The load moves over the wall at `velocity` m/s, until the next call.
    #[inline(always)]
    pub fn rub(&mut self, velocity: f32, settings: &Settings, rate: f32) {
        self.wall.settle();
        self.things.settle();
        let stretch = REFERENCE_RATE / rate;
        let things_a_track = settings.count as f32 / self.zones.count as f32;
        let strength = RUBBING * self.level * things_a_track.sqrt() * stretch;
        let scrape = |grain: f32, amount: f32| {
            let grain = grain * 10.0 / settings.size;
            // The scrape's power goes as velocity^4.5 · √grain; a load's goes nearly as its velocity.
            let force =
                amount * strength / (grain.sqrt().sqrt() * velocity * (velocity + 0.2).sqrt());
            Scrape::new(velocity, grain, force, stretch, scrape::trim(stretch))
        };
        self.scrapes = (velocity > 1e-4)
            .then(|| [scrape(GRAINS[0], settings.rolling), scrape(GRAINS[1], settings.sliding)]);
    }

    #[inline(always)]
    pub fn ring(&mut self, channels: &mut [&mut [f32]]) {
        self.things.ring(channels);
        let Some([rolling, sliding]) = self.scrapes else { return self.wall.ring(channels) };
        for (channel, sound) in channels.iter_mut().enumerate() {
            self.forces[channel][..sound.len()].fill(0.0);
        }
        for (zone, Track { heights, surface }) in
            self.tracks[..channels.len()].iter_mut().enumerate()
        {
            let mut force = [0.0; Block::LONGEST];
            let force = &mut force[..channels[0].len()];
            for force in force.iter_mut() {
                let bump = f32::noise(surface);
                *force = rolling.step(&mut heights[0], bump) + sliding.step(&mut heights[1], -bump);
            }
            self.zones.mix(zone, force, &mut self.forces[..channels.len()]);
        }
        for ((wall, force), sound) in self.wall.copies().iter_mut().zip(&self.forces).zip(channels)
        {
            wall.drive(force, &self.rubbed, sound);
        }
    }
}
