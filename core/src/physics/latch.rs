//! The blows of a door and its spring latch: which part strikes, when, and how fast.

/// Physical, for a door of 25 kg: the speed of its edge, in m/s, that pressing the bolt in uses up.
const PRESSING: f32 = 0.1;
/// Physical: the speed at which the spring throws the bolt out, in m/s, and the time it takes, in s.
const BOLT_SPEED: f32 = 1.3;
const BOLT_TIME: f32 = 0.018;
/// Physical: the pull of that spring on the bolt, in m/s².
const SPRING: f32 = BOLT_SPEED / BOLT_TIME;
/// Physical: how far a latched leaf can move between the frame and the bolt, in m.
const PLAY: f32 = 0.004;
/// Friction holds a part that rebounds slower than this, in m/s.
const SLOWEST: f32 = 0.04;
/// Tuned: a brisk hand takes up the handle's slack, draws the bolt to its stop and lets it go. The
/// speeds of the first two blows in m/s, and the usual time after each in s.
const SLACK: (f32, f32) = (0.45, 0.085);
const DRAWING: (f32, f32) = (1.1, 0.21);

/// What strikes what.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Contact {
    HandleOnBolt,
    /// Fully drawn.
    BoltOnCase,
    /// Let go by the hand, with the door open.
    BoltFreed,
    /// Into the frame, with the door shut.
    BoltHome,
    LeafOnFrame,
    LeafOnBolt,
}

#[derive(Clone, Copy, Debug)]
pub struct Knock {
    pub contact: Contact,
    /// In m/s.
    pub velocity: f32,
    /// Until it happens, in s.
    wait: f32,
}

/// The next blow of the bolt, and of the leaf.
#[derive(Clone, Copy, Default)]
pub struct Latch {
    bolt: Option<Knock>,
    leaf: Option<Knock>,
    /// A factor on the hand's times.
    leisure: f32,
}

impl Latch {
    /// A hand turns the handle, with a `strength` from 0 to 1, and takes `leisure` times as long as usual.
    pub fn draw(&mut self, strength: f32, leisure: f32) {
        let bolt = knock(Contact::HandleOnBolt, SLACK.0 * strength, 0.0);
        *self = Self { bolt, leaf: None, leisure };
    }

    /// The leaf's edge arrives at `velocity` m/s. Too slow, it stops against the bolt and stays ajar.
    pub fn shut(&mut self, velocity: f32) {
        if velocity > PRESSING {
            let left = (velocity * velocity - PRESSING * PRESSING).sqrt();
            self.leaf = knock(Contact::LeafOnFrame, left, 0.0);
            self.bolt = knock(Contact::BoltHome, BOLT_SPEED, BOLT_TIME);
        }
    }

    pub fn is_resting(&self) -> bool {
        self.bolt.is_none() && self.leaf.is_none()
    }

    /// Moves on by `seconds`, and gives the blows that are due. Answer each with [`Self::rebound`].
    pub fn advance(&mut self, seconds: f32) -> [Option<Knock>; 2] {
        [&mut self.bolt, &mut self.leaf].map(|next| {
            next.take_if(|knock| {
                knock.wait -= seconds;
                knock.wait < 0.0
            })
        })
    }

    /// The part that struck leaves at `rebound` m/s.
    pub fn rebound(&mut self, Knock { contact, velocity, .. }: Knock, rebound: f32) {
        use Contact::*;
        match contact {
            HandleOnBolt => {
                let drawn = velocity * DRAWING.0 / SLACK.0;
                self.bolt = knock(BoltOnCase, drawn, self.leisure * SLACK.1);
            }
            // The hand follows the handle back, so the bolt returns as briskly as it was drawn.
            BoltOnCase => self.bolt = knock(BoltFreed, velocity, self.leisure * DRAWING.1),
            BoltFreed | BoltHome => self.bolt = knock(contact, rebound, 2.0 * rebound / SPRING),
            LeafOnFrame | LeafOnBolt => {
                // The leaf cannot meet a bolt that is not yet out.
                let other = if contact == LeafOnFrame { LeafOnBolt } else { LeafOnFrame };
                self.leaf = knock(other, rebound, (PLAY / rebound.max(SLOWEST)).max(BOLT_TIME));
            }
        }
    }
}

fn knock(contact: Contact, velocity: f32, wait: f32) -> Option<Knock> {
    (velocity > SLOWEST).then_some(Knock { contact, velocity, wait })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each blow with its time in s, where every rebound is at half speed.
    fn blows(mut latch: Latch) -> Vec<(f32, Knock)> {
        let mut blows = Vec::new();
        for step in 0..10_000 {
            for knock in latch.advance(1e-4).into_iter().flatten() {
                latch.rebound(knock, 0.5 * knock.velocity);
                blows.push((step as f32 * 1e-4, knock));
            }
        }
        assert!(latch.is_resting());
        blows
    }

    fn shut(velocity: f32, contacts: &[Contact]) -> Vec<(f32, Knock)> {
        let mut latch = Latch::default();
        latch.shut(velocity);
        blows(latch).into_iter().filter(|it| contacts.contains(&it.1.contact)).collect()
    }

    #[test]
    fn the_leaf_crosses_its_play_at_the_speed_of_its_rebound() {
        let leaf = shut(0.4, &[Contact::LeafOnFrame, Contact::LeafOnBolt]);
        assert_eq!(leaf.len(), 4);
        for pair in leaf.windows(2) {
            let ((before, first), (after, second)) = (pair[0], pair[1]);
            assert_ne!(first.contact, second.contact);
            assert!(((after - before) * second.velocity / PLAY - 1.0).abs() < 0.02, "{pair:?}");
        }
    }

    #[test]
    fn the_spring_throws_the_bolt_alike_at_any_speed_that_shuts_the_door() {
        let bolt = |velocity| shut(velocity, &[Contact::BoltHome]).first().map(|it| it.1.velocity);
        assert_eq!([0.05, 0.3, 3.0].map(bolt), [None, Some(BOLT_SPEED), Some(BOLT_SPEED)]);
    }
}
