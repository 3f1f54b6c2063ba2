//! A mass strikes a modal resonator through the contact force of Hunt and Crossley (1975),
//! f = k·x^1.5·(1 + μẋ) for a compression x.
//!
//! The whole collision is solved when it begins, in steps cut to its own length. So the stiffest
//! contact is as stable as the softest, and the result is the same at every sample rate.

pub mod plate;

use super::mode::{HIGHEST, Mode, Tuning};
use crate::dsp::lanes::Lanes;

/// Physical (Hertz): the length of an elastic contact, in units of the deepest compression over the
/// velocity.
const ELASTIC_CONTACT: f32 = 2.943;
/// The solver's step, in the same units.
const STEP: f32 = 0.25;
/// A contact that has not ended by then has stuck.
const MOST_STEPS: usize = 40;
/// Beyond this μv nothing bounces anyway, and the steps would be too long.
const MOST_DAMPING: f32 = 3.0;

/// What strikes.
#[derive(Clone, Copy, Debug)]
pub struct Striker {
    /// In kg.
    pub mass: f32,
    /// k, in N/m^1.5.
    pub stiffness: f32,
    /// μ, in s/m.
    pub dissipation: f32,
    /// The striker's mass over that of what it strikes, up to 1.
    pub loading: f32,
}

/// What a collision leaves behind.
pub struct Blow<L, const N: usize> {
    /// The ringing of each mode. A short elastic blow on a heavy body gives 2 · shape · velocity.
    pub kicks: [L; N],
    /// The velocity at which the striker leaves, in m/s.
    pub rebound: f32,
}

impl Striker {
    /// How long it stays on a rigid body that it strikes at `velocity` m/s, in s (Hertz).
    #[inline(always)]
    pub fn contact_time(&self, velocity: f32) -> f32 {
        let velocity = velocity.max(1e-6);
        ELASTIC_CONTACT * (1.25 * self.mass * velocity * velocity / self.stiffness).powf(0.4)
            / velocity
    }

    /// Strikes at `velocity` (m/s) modes of `frequencies` (rad/s), whose `shapes` at the point of
    /// contact lie within ±1.
    #[inline(always)]
    pub fn strike<L: Lanes, const N: usize>(
        &self,
        velocity: f32,
        frequencies: &[L; N],
        shapes: &[L; N],
    ) -> Blow<L, N> {
        let mut collision = Collision::new(self, velocity, frequencies, shapes);
        for _ in 0..MOST_STEPS {
            if !collision.step() {
                break;
            }
        }
        collision.blow(shapes)
    }

    /// Two blows, each as [`Self::strike`] gives it. A step must wait for the one before, so two
    /// that take turns cost little more than one.
    #[inline(always)]
    pub fn strike_both<L: Lanes, const N: usize>(
        &self,
        velocities: [f32; 2],
        frequencies: &[L; N],
        shapes: &[[L; N]; 2],
    ) -> [Blow<L, N>; 2] {
        let mut first = Collision::new(self, velocities[0], frequencies, &shapes[0]);
        let mut second = Collision::new(self, velocities[1], frequencies, &shapes[1]);
        let mut touching = [true; 2];
        for _ in 0..MOST_STEPS {
            touching = [touching[0] && first.step(), touching[1] && second.step()];
            if touching == [false; 2] {
                break;
            }
        }
        [first.blow(&shapes[0]), second.blow(&shapes[1])]
    }
}

/// A collision under way. Lengths are in units of the deepest compression, and speeds of the first.
struct Collision<L, const N: usize> {
    /// The first speed, in m/s.
    velocity: f32,
    modes: [Mode<L>; N],
    tunings: [Tuning<L>; N],
    /// How hard the contact drives each mode, and how far each mode moves the contact.
    couplings: [L; N],
    reach: [L; N],
    give: f32,
    damping: f32,
    position: f32,
    speed: f32,
    /// Now, and a step ago.
    compression: f32,
    before: f32,
}

impl<L: Lanes, const N: usize> Collision<L, N> {
    #[inline(always)]
    fn new(striker: &Striker, velocity: f32, frequencies: &[L; N], shapes: &[L; N]) -> Self {
        let zero = shapes[0].splat(0.0);
        let one = zero.splat(1.0);
        let step_seconds = striker.contact_time(velocity) * (STEP / ELASTIC_CONTACT);

        let (mut tunings, mut reach) = ([Tuning { cos: zero, sin: zero }; N], [zero; N]);
        let (mut couplings, mut weight) = ([zero; N], zero);
        for set in 0..N {
            let angle = (frequencies[set] * step_seconds).max(zero.splat(1e-4));
            tunings[set] = Tuning::new(angle.min(zero.splat(HIGHEST)), one);
            // A mode too fast for the steps feels only their average, and is not aliased.
            let square = angle * angle;
            couplings[set] = shapes[set] / (square * square * 0.06 + 1.0);
            reach[set] = couplings[set] * STEP / angle;
            weight = shapes[set].mul_add(shapes[set], weight);
        }
        Self {
            velocity,
            modes: [Mode::at_rest(zero); N],
            tunings,
            couplings,
            reach,
            give: striker.loading / weight.sum().max(1.0),
            damping: (striker.dissipation * velocity).min(MOST_DAMPING),
            position: 0.5 * STEP,
            speed: 1.0,
            compression: 0.5 * STEP,
            before: -0.5 * STEP,
        }
    }

    /// Returns whether the two still touch.
    #[inline(always)]
    fn step(&mut self) -> bool {
        let Self { compression, damping, .. } = *self;
        let closing = (compression - self.before) * (1.0 / STEP);
        let impulse =
            1.25 * STEP * compression * compression.sqrt() * (1.0 + damping * closing).max(0.0);
        self.speed -= impulse;
        self.position += STEP * self.speed;
        let mut yielded = self.reach[0].splat(0.0);
        for set in 0..N {
            self.modes[set].step(self.couplings[set] * impulse, &self.tunings[set]);
            yielded = self.modes[set].swing.mul_add(self.reach[set], yielded);
        }
        (self.before, self.compression) = (compression, self.position - self.give * yielded.sum());
        self.compression > 0.0
    }

    #[inline(always)]
    fn blow(&self, shapes: &[L; N]) -> Blow<L, N> {
        let zero = shapes[0].splat(0.0);
        let mut kicks = [zero; N];
        for set in 0..N {
            let size = self.modes[set].power().sqrt() * self.velocity;
            kicks[set] = L::select(shapes[set].below(zero), -size, size);
        }
        Blow { kicks, rebound: (-self.speed).max(0.0) * self.velocity }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BALL: Striker = Striker { mass: 0.01, stiffness: 1e8, dissipation: 0.0, loading: 0.0 };

    /// The contact's force law, in a million tiny steps: the mode's ringing, and the rebound.
    fn brute_force(striker: Striker, velocity: f64, frequency: f64) -> (f64, f64) {
        let (mass, loading) = (f64::from(striker.mass), f64::from(striker.loading));
        let (mut x, mut v, mut swing, mut swing_velocity, dt) = (0.0_f64, velocity, 0.0, 0.0, 1e-8);
        while x >= loading * swing {
            let damping = 1.0 + f64::from(striker.dissipation) * (v - loading * swing_velocity);
            let force =
                f64::from(striker.stiffness) * (x - loading * swing).powf(1.5) * damping.max(0.0);
            v -= force / mass * dt;
            swing_velocity += (force / mass - frequency * frequency * swing) * dt;
            (x, swing) = (x + v * dt, swing + swing_velocity * dt);
        }
        ((frequency * swing).hypot(swing_velocity), -v)
    }

    #[test]
    fn agrees_with_the_force_law_solved_finely() {
        for (dissipation, loading) in [(0.0, 0.0), (0.4, 0.0), (0.0, 0.3), (0.2, 0.3)] {
            for (velocity, frequency) in
                [(0.1, 500.0), (1.0, 3000.0), (1.0, 12_000.0), (2.0, 20_000.0)]
            {
                let striker = Striker { dissipation, loading, ..BALL };
                let blow = striker.strike(velocity, &[frequency], &[1.0_f32]);
                let (kick, rebound) = brute_force(striker, velocity.into(), frequency.into());
                let errors = [f64::from(blow.kicks[0]) - kick, f64::from(blow.rebound) - rebound];
                assert!(
                    errors.iter().all(|error| error.abs() < 0.08 * f64::from(velocity)),
                    "{striker:?} {frequency}: {errors:?}"
                );
            }
        }
    }

    #[test]
    fn two_blows_at_once_are_those_of_each_alone() {
        let striker = Striker { dissipation: 0.8, loading: 0.3, ..BALL };
        let (velocities, shapes) = ([0.01, 3.0], [[1.0_f32], [-0.4]]);
        for (index, blow) in striker.strike_both(velocities, &[9000.0], &shapes).iter().enumerate()
        {
            let alone = striker.strike(velocities[index], &[9000.0], &shapes[index]);
            assert_eq!((blow.kicks, blow.rebound), (alone.kicks, alone.rebound));
        }
    }

    #[test]
    fn a_harder_blow_is_brighter() {
        let treble = |velocity| BALL.strike(velocity, &[15_000.0], &[1.0_f32]).kicks[0] / velocity;
        assert!(treble(4.0) > 1.5 * treble(0.04));
    }

    #[test]
    fn no_contact_gives_back_more_than_it_got() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut spread = |low: f32, high: f32| low * (high / low).powf(random.f32());
        for _ in 0..5000 {
            let (mass, stiffness) = (spread(1e-6, 100.0), spread(1e2, 1e13));
            let striker = Striker {
                mass,
                stiffness,
                dissipation: spread(1e-3, 100.0),
                loading: spread(1e-3, 1.0),
            };
            let velocity = spread(1e-4, 20.0);
            let blow = striker.strike(velocity, &[spread(100.0, 1e5)], &[1.0_f32]);
            let energy = blow.rebound.powi(2) + striker.loading * blow.kicks[0].powi(2);
            assert!(energy < 1.1 * velocity * velocity, "{striker:?} at {velocity}");
        }
    }
}
