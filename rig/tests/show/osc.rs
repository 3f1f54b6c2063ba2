//! OSC over the loopback, to a Pd that the test starts.

use crate::stage::{self, after, play, project};
use rig::pd::Launch;
use rosc::{OscBundle, OscMessage, OscPacket, OscType};
use std::io::{BufRead, BufReader};
use std::net::UdpSocket;
use std::process::Stdio;

/// One that the system says is free.
fn free_port() -> u16 {
    UdpSocket::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

fn message(address: &str, args: &[OscType]) -> OscPacket {
    OscPacket::Message(OscMessage { addr: address.into(), args: args.into() })
}

/// Pd's console from when it listens until it has taken `packets`. `meanwhile` is given the port.
fn console_after(packets: &[OscPacket], meanwhile: impl FnOnce(u16)) -> Vec<String> {
    let (port, mut patch) = (free_port(), stage::patch("noisesoff-cues show.txt"));
    let ready = patch.after(1.0, &format!("bang; cues port {port}"));
    patch.chain(ready, 0, &["delay 1", "print listening"]);
    patch.after(30_000.0, "; pd quit");
    let folder = project(&patch);
    let launch = Launch { real_time: true, ..Launch::default() };
    let mut command = launch.command(&folder.path().join("mine.pd"));
    let mut pd = command.current_dir(folder.path()).stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(pd.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line == "listening: bang"));
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    for packet in packets.iter().chain([&message("/air/seed", &[OscType::Int(4321)])]) {
        socket.send_to(&rosc::encoder::encode(packet).unwrap(), ("127.0.0.1", port)).unwrap();
    }
    let console = lines.by_ref().take_while(|line| line != "air: seed 4321").collect();
    let is_running = pd.try_wait().unwrap().is_none();
    meanwhile(port);
    pd.kill().unwrap();
    pd.wait().unwrap();
    assert!(is_running, "{console:?}");
    assert_eq!(folder.path().read_dir().unwrap().count(), 2, "a file was written");
    console
}

#[test]
fn osc_reaches_the_cues_and_the_cast() {
    let content = vec![message("/air/whistle", &[OscType::Float(0.25)]), message("/back", &[])];
    let packets = [
        message("/go", &[]),
        message("/air/gain", &[OscType::Float(0.5), OscType::Int(5000)]),
        message("/air/preset", &["gale".into()]),
        message("/jump", &[OscType::Int(3)]),
        // A button that is let go.
        message("/go", &[OscType::Float(0.0)]),
        OscPacket::Bundle(OscBundle { timetag: (0, 1).into(), content }),
        message("/panic", &[OscType::Float(1.0)]),
    ];
    let console = console_after(&packets, |_| ());
    // After go, jump, back and panic.
    assert_eq!(after(&console, "cues: next"), ["Q2 Two", "Q3 Three", "Q2 Two", "Q2 Two"]);
    let sent = after(&console, "air:");
    for expected in ["start", "gain 0.5 5000", "preset gale", "whistle 0.25", "panic 1000"] {
        assert!(sent.contains(&expected.into()), "{expected}: {sent:?}");
    }
}

#[test]
fn osc_reaches_no_file_no_setting_and_not_pd() {
    let file = || [OscType::from("show.txt")];
    let packets = [
        message("/read", &file()),
        message("/reload", &[]),
        message("/air/read", &file()),
        message("/air/write", &["new.txt".into()]),
        message("/air", &["gain 1, write new.txt".into()]),
        message("/air/record", &["new.wav".into()]),
        message("/record", &["new.wav".into()]),
        message("/pd/quit", &[]),
        message("/air/start", &[";".into(), "pd".into(), "quit".into()]),
        message("/key", &[OscType::Int(1)]),
        message("/port", &[OscType::Int(0)]),
        message("/heard", &["air".into(), "finished".into()]),
    ];
    let console = console_after(&packets, |_| ());
    assert!(console.iter().all(|line| line.contains("OSC:")), "{console:?}");
    // The two refusals of `write` are the same, and are printed once.
    assert_eq!(console.len(), packets.len() - 1, "{console:?}");
}

/// Another address of the loopback is free on a port only if Pd has not taken every address.
#[cfg(target_os = "linux")]
#[test]
fn pd_listens_on_this_machine_only() {
    let mut is_free = [true, false];
    console_after(&[], |port| {
        is_free = ["127.0.0.1", "127.0.0.2"].map(|it| UdpSocket::bind((it, port)).is_ok());
    });
    assert_eq!(is_free, [false, true]);
}

#[test]
fn no_port_is_opened_until_one_is_given_and_the_network_only_when_asked() {
    let folder = project(&stage::patch("spy show.txt"));
    let original = std::fs::read_to_string(rig::pd::library().join("noisesoff-cues.pd")).unwrap();
    // A `route` stands in for the socket, so that the test opens nothing to the network.
    let spy =
        original.replace("netreceive -u -b;", "route listen;").replace("oscparse;", "print on;");
    std::fs::write(folder.path().join("spy.pd"), spy).unwrap();
    let set = "; cues port 80, port 9000, network 1, network 0, port off";
    let mut asked = after(&play(folder.path(), &[(0.0, set)]), "on:");
    asked.dedup();
    assert_eq!(asked, ["0 127.0.0.1", "9000 127.0.0.1", "9000", "9000 127.0.0.1", "0 127.0.0.1"]);
}
