//! Times every object in real Pd, beside its peers. docs/performance.md gives the method.

mod clock;
#[cfg(unix)]
mod latency;
mod peers;
mod share;
mod workload;

use crate::{pd_library, system, web};
use anyhow::{Result, ensure};
use clock::Clock;
use noisesoff::Description;
use noisesoff::internal::Vectors;
use rig::{Player, ordinary};
use std::path::Path;
use workload::Workload;

/// The first sound that anyone hears: every slat slips, and the cloth billows.
const WIND: &str = "windmachine~ wind @channels 2 @seed 1";

/// The heaviest settings, which no preset reaches.
const EXTREMES: &[(&str, &str)] = &[
    ("crumple~", "softness 0.05, pressure 1"),
    ("tumbler~", "count 2000, speed 2"),
    ("ratchet~ steam", "speed 2"),
    ("rain~ tin @channels 2", "rate 200, drips 40, gutter 200, speed 1"),
    ("thunder~ overhead @channels 2", "strokes 6, branches 6, speed 4"),
];

pub fn run(sdt: Option<&Path>) -> Result<()> {
    ensure!(sdt.is_none_or(Path::is_dir), "give the folder that holds SDT's library for Pd");
    system::need_pd()?;
    let library = pd_library::build()?;
    let clock = Clock::new(sdt)?;
    println!("Pd at 44.1 kHz, on {} vectors. Times are % of one core.", Vectors::detect().name());
    against_peers(&clock, sdt.is_some())?;
    #[cfg(unix)]
    latency::report()?;

    println!(
        "\n| object | playing | tail | at rest | slowest block, % of its period | 100 over 10 | kB |"
    );
    println!("|---|---|---|---|---|---|---|");
    for object in ordinary::sounding() {
        one_object(&clock, object)?;
    }

    println!("\n| preset or setting | playing |\n|---|---|");
    for object in ordinary::sounding() {
        for preset in object.presets {
            let stereo = if ordinary::takes(object, "channels") { " @channels 2" } else { "" };
            let arguments = format!("{}{stereo}", preset.name);
            let share = clock.glance(&Workload::ordinary(object, &arguments))?;
            println!("| `{} {arguments}` | {share} |", object.name);
        }
    }
    println!("| `storm-by-hand` | {} |", clock.share(&Workload::storm(&library)?)?);
    for (text, messages) in EXTREMES {
        println!("| `{text}`: {messages} | {} |", clock.share(&Workload::playing(text, messages))?);
    }
    for name in ["crank", "footstep"] {
        let playing = noisesoff_catalog::find(name).map(|object| Workload::ordinary(object, ""));
        println!("| `{name}` | {} |", clock.share(&playing.unwrap_or_default())?);
    }
    let slowest = clock.slowest_block(&Workload::morphing_cast())?;
    println!(
        "\nThe cast of `storm`, all morphing: the slowest block is {slowest:.1}% of its period."
    );
    web::cost::report()
}

fn against_peers(clock: &Clock, has_sdt: bool) -> Result<()> {
    let time_sdt = |workload: Workload| has_sdt.then(|| clock.share(&workload)).transpose();
    let (slats, crumpling) = (time_sdt(peers::sdt_slats())?, time_sdt(peers::sdt_crumpling())?);
    let biquads = Some(clock.share(&peers::biquads())?);
    let patched = Some(clock.share(&peers::filtered_noise())?);
    let chord: Vec<String> = (0..16).map(|voice| format!("note {} 100", 40 + 2 * voice)).collect();

    let (slats, patched) = (("SDT, seven slats", slats), ("`noise~` into four `vcf~`", patched));

    println!("\n| ours | time | peer | time | ratio |\n|---|---|---|---|---|");
    for (text, messages, peers) in [
        (WIND, "start", &[slats, patched][..]),
        ("windmachine~", "speed 1", &[slats, patched]),
        ("windmachine-poly~", "speed 1", &[slats]),
        ("aeolis~", &chord.join(", "), &[("16 chains of 40 `biquad~`", biquads)]),
        (
            "crumple~",
            "softness 0.012, pressure 1",
            &[("SDT `crumpling~` into `impact~`", crumpling)],
        ),
    ] {
        // Timed once, however many peers it has, so that a workload has one time in the table.
        let share = clock.share(&Workload::playing(text, messages))?;
        for (peer, its_share) in peers {
            let theirs = its_share.map_or("not run".into(), |theirs| theirs.to_string());
            let ratio = its_share.and_then(|theirs| share.ratio(theirs)).unwrap_or_default();
            println!("| `{text}` | {share} | {peer} | {theirs} | {ratio} |");
        }
    }
    if !has_sdt {
        println!("\nThere is no SDT to compare with. To have one: scripts/bench FOLDER-OF-SDT");
    }
    Ok(())
}

fn one_object(clock: &Clock, object: &'static Description) -> Result<()> {
    let playing = Workload::ordinary(object, "");
    let (loud, tail) = (clock.share(&playing)?, clock.share(&Workload::dying(object))?);
    let rest = clock.share(&Workload::resting(object))?;
    let slowest = clock.slowest_block(&Workload::busy(object))?;
    let growth = clock.growth(&playing, loud)?;
    let bytes = allocation_counter::measure(|| drop(Player::new(object.name, 44_100))).bytes_max;
    println!(
        "| `{}` | {loud} | {tail} | {rest} | {slowest:.1} | {growth:.1} | {} |",
        object.name,
        bytes.div_ceil(1000)
    );
    Ok(())
}
