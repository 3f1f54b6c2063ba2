use super::{Receiver, Sender};
use crate::{Atom, Control};

struct ControlSide {
    control: Control,
    sender: Sender,
}

impl ControlSide {
    fn add(&mut self, time: f64, message: &str) {
        let atoms: Vec<_> = message.split(' ').map(Atom::parse).collect();
        self.control.check("list", &atoms, &mut |it| self.sender.add(time, it)).unwrap();
    }

    fn send(&mut self, message: &str) {
        self.add(0.0, message);
        self.sender.send();
    }
}

fn queue(object: &str) -> (ControlSide, Receiver) {
    let description = crate::find(object).unwrap();
    let (sender, receiver) = super::new(description);
    (ControlSide { control: Control::new(description), sender }, receiver)
}

fn taken(receiver: &mut Receiver) -> Vec<String> {
    let mut messages = Vec::new();
    receiver.take(|entry| {
        let command = entry.command.unwrap();
        messages.push(format!("{} {}", command.name(), command.value()).trim().to_owned());
    });
    messages
}

#[test]
fn a_thousand_arrive_whole() {
    let (mut control, mut receiver) = queue("crumple~");
    let sent: Vec<_> = (0..512).flat_map(|n| [format!("seed {n}"), "bang".into()]).collect();
    sent.iter().for_each(|message| control.send(message));
    assert_eq!(taken(&mut receiver), sent);
}

#[test]
fn a_flood_keeps_the_last_of_each_message_in_its_order() {
    let (mut control, mut receiver) = queue("aeolis~");
    for message in ["note 60 100", "note 60 0", "note 64 90", "gain 0.5", "flush", "pedal 1"] {
        (0..2000).for_each(|n| control.send(&format!("seed {n}")));
        control.send(message);
    }
    let arrived = taken(&mut receiver);
    let others: Vec<_> = arrived.iter().filter(|it| !it.starts_with("seed")).collect();
    assert_eq!(others, ["note 60 0", "note 64 90", "gain 0.5", "flush", "pedal 1"]);
    assert_eq!(arrived[arrived.len() - 2], "seed 1999");
}

#[test]
fn a_flood_keeps_channels_apart() {
    let (mut control, mut receiver) = queue("aeolis~");
    let last = ["note 60 0 2", "note 60 0 3", "channelBend 0 2", "channelBend 0 3"];
    (0..600).for_each(|n| control.send(&format!("seed {n}")));
    ["note 60 9 2", "channelBend 1 2"]
        .iter()
        .chain(&last)
        .for_each(|message| control.send(message));
    (0..600).for_each(|n| control.send(&format!("seed {n}")));
    let arrived = taken(&mut receiver);
    assert!(arrived.iter().filter(|it| !it.starts_with("seed")).eq(last), "{arrived:?}");
}

#[test]
fn a_flood_of_different_notes_leaves_none_held_and_no_setting_lost() {
    let (mut control, mut receiver) = queue("aeolis~");
    for step in 0..3000 {
        let pitch = |step| 30.0 + f64::from(step) / 64.0;
        control.send(&format!("note {} 100", pitch(step + 1)));
        control.send(&format!("note {} 0", pitch(step)));
        if step == 1500 {
            control.send("gain 0.25");
        }
    }
    let (arrived, mut held) = (taken(&mut receiver), Vec::new());
    for note in arrived.iter().filter_map(|it| it.strip_prefix("note ")?.split_once(' ')) {
        held.retain(|pitch| *pitch != note.0);
        held.extend((note.1 != "0").then_some(note.0));
    }
    assert_eq!(held, ["76.875"]);
    assert!(arrived.contains(&"gain 0.25".into()));
}

#[test]
fn while_audio_is_stopped_an_action_replaces_an_older_one_like_it() {
    let (mut control, mut receiver) = queue("aeolis~");
    let sent = ["note 60 100", "gain 0.5", "note 64 100", "gain 1", "note 60 0", "note 60 50"];
    for (message, time) in sent.into_iter().zip([0.0, 0.0, 0.0, 50.0, 50.0, 55.0]) {
        control.add(time, message);
        control.sender.send_replacing(20.0);
    }
    let mut early = 0;
    assert!(receiver.take_while(|entry| entry.time < 10.0, |_| early += 1));
    assert_eq!(early, 2);
    assert_eq!(taken(&mut receiver), sent[3..]);
}

#[test]
fn between_threads_values_never_go_back_and_a_message_is_never_split() {
    const LAST: u32 = 100_000;
    let (mut control, mut receiver) = queue("crumple~");
    std::thread::scope(|threads| {
        threads.spawn(move || {
            for seed in 1..=LAST {
                control.add(0.0, &format!("seed {seed}"));
                control.send("bang");
            }
        });
        let (mut seed, mut last) = (0.0, "bang");
        while seed < LAST.into() {
            receiver.take(|entry| {
                let command = entry.command.unwrap();
                last = command.name();
                if last == "seed" {
                    assert!(command.value().number() > seed);
                    seed = command.value().number();
                    // Now and then long enough for the sender to fill the ring and its spare backlog.
                    if seed % 997.0 == 0.0 {
                        std::thread::sleep(std::time::Duration::from_millis(2));
                    }
                }
            });
            assert_eq!(last, "bang");
            std::thread::yield_now();
        }
    });
}
