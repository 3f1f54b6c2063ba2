//! `@multichannel` in real Pd. Each test holds each Pd to what is right for its version.

mod arguments;
mod versions;

use noisesoff::Description;
use rig::patch::Patch;
use rig::{Take, measure, ordinary};
use versions::{ALL, Pd};

const FRAMES: usize = 22_050;

fn placed() -> impl Iterator<Item = &'static Description> {
    ordinary::sounding().filter(|object| ordinary::takes(object, "channels"))
}

/// Boxes in a subpatch, each sent `start`, and asked for its gain.
#[derive(Default)]
struct Stage<'a> {
    /// The arguments of the subpatch's `block~`.
    block: &'a str,
    start: &'a str,
    /// Whether a signal turns each box. One with a multichannel outlet gets that on the first of as
    /// many channels as it makes, so that Pd gives its input and its output the same memory.
    is_driven: bool,
    under: &'a str,
}

/// A box, with the channels that it should make and the outlets that they should leave by.
struct Subject(String, usize, usize);

impl Stage<'_> {
    /// The channels of each box, and the console.
    fn play<const N: usize>(
        &self,
        pd: &Pd,
        boxes: [Subject; N],
    ) -> ([Vec<Vec<f32>>; N], Vec<String>) {
        let (mut patch, mut inner, mut taps) = (Patch::default(), Patch::default(), Vec::new());
        inner.object(&format!("block~ {}", self.block));
        for Subject(text, channels, cords) in &boxes {
            let (orders, object) = (inner.object("r orders"), inner.object(text));
            let voices = if text.starts_with("clone") { "all" } else { "" };
            let orders = inner.chain(orders, 0, &[&format!("list prepend {voices}"), "list trim"]);
            inner.connect(orders, 0, object, 0);
            inner.chain(object, *cords, &["route gain", "print gain"]);
            let is_wide = channels > cords;
            if self.is_driven {
                let speed = inner.object("osc~ 2");
                let join = if is_wide { format!("snake~ in {channels}") } else { "+~".into() };
                let (joined, rubbish) = (inner.chain(speed, 0, &[&join]), inner.object("noise~"));
                (1..*channels)
                    .filter(|_| is_wide)
                    .for_each(|it| inner.connect(rubbish, 0, joined, it));
                inner.connect(joined, 0, object, 0);
            }
            // Through the subpatch's outlets, which do the reblocking. Pd orders them by their place.
            for cord in 0..*cords {
                let outlet = inner.place("obj", 10 * taps.len(), 0, "outlet~");
                inner.connect(object, cord, outlet, 0);
                taps.push(channels / cords);
            }
        }
        let (stage, mut tables) = (patch.subpatch("stage", &inner), Vec::new());
        for (outlet, channels) in taps.into_iter().enumerate() {
            let split = if channels > 1 { format!("snake~ out {channels}") } else { "+~".into() };
            let split = patch.chain(stage, outlet, &[&split]);
            for channel in 0..channels {
                let table = format!("channel{}", tables.len());
                patch.object(&format!("table {table} {FRAMES}"));
                let recorder = patch.chain(split, channel, &[&format!("tabwrite~ {table}")]);
                let record = patch.object("r record");
                patch.connect(record, 0, recorder, 0);
                tables.push(table);
            }
        }
        let files = patch.object("r files");
        patch.chain(files, 0, &["soundfiler"]);
        let start = if self.start.is_empty() { "" } else { "; orders " };
        patch.after(0.0, &format!("; record bang; orders get gain{start}{}", self.start));
        // The graph is first made before any clock has run, and then made again in mid-sound.
        let (load, dsp) = (patch.object("loadbang"), patch.message("; pd dsp 1"));
        patch.connect(load, 0, dsp, 0);
        patch.after(200.0, "; pd dsp 0; pd dsp 1");
        patch
            .after(600.0, &format!("; files write -bytes 4 out.wav {}; pd quit", tables.join(" ")));

        let folder = tempfile::tempdir().unwrap();
        let mut console = pd.launch(self.under).run_in(folder.path(), &patch).unwrap();
        console.retain(|line| !line.contains("biggest amplitude"));
        let mut sound = Take::load(&folder.path().join("out.wav")).unwrap().channels.into_iter();
        (boxes.map(|Subject(_, channels, _)| sound.by_ref().take(channels).collect()), console)
    }

    /// Holds `@multichannel` to `@channels`, which in an old Pd is 1, with one error that says why.
    fn compare(&self, pd: &Pd, object: &Description, asked: usize) {
        let channels = if pd.has_multichannel { asked } else { 1 };
        let text = |arguments: String| ordinary::seeded(object, &arguments);
        let ([apart, together], mut console) = self.play(
            pd,
            [
                Subject(text(format!("@channels {channels}")), channels, channels),
                Subject(text(format!("@multichannel {asked}")), channels, 1),
            ],
        );
        let case = format!("{} {asked} in block~ {} of {pd:?}", object.name, self.block);
        let mut wanted = vec!["gain: 1".to_owned(); 2];
        wanted.extend((channels < asked).then(|| why_mono(object.name, asked)));
        console.sort_by_key(|line| !line.starts_with("gain"));
        assert_eq!(console, wanted, "{case}");
        assert!(together == apart && !measure::is_silent(&together.concat()), "{case}");
    }
}

fn why_mono(object: &str, asked: usize) -> String {
    format!(
        "error: {object}: @multichannel needs Pd 0.54 or later, so this box is mono; @channels \
         {asked} gives separate outlets"
    )
}

fn find(name: &str) -> &'static Description {
    noisesoff::find(name).unwrap()
}

#[test]
fn one_cord_carries_the_samples_of_channels_and_the_information_outlet_is_next() {
    for pd in &*ALL {
        for object in placed() {
            let stage = Stage { start: ordinary::start(object).unwrap(), ..Stage::default() };
            [1, 3, 8].into_iter().for_each(|channels| stage.compare(pd, object, channels));
        }
    }
}

#[test]
fn it_holds_in_any_block_and_takes_the_first_channel_of_an_input() {
    for pd in &*ALL {
        for block in ["64", "1", "2048", "256 1 2", "32 1 0.5", "256 4"] {
            let stage = Stage { block, is_driven: true, ..Stage::default() };
            [2, 3].into_iter().for_each(|it| stage.compare(pd, find("windmachine~"), it));
        }
    }
}

#[test]
fn valgrind_sees_no_fault() {
    // Valgrind cannot see into an emulator, which is how the tests for ARM run Pd.
    let is_emulated = std::env::var_os("QEMU_LD_PREFIX").is_some();
    let under = if is_emulated { "" } else { "valgrind --quiet --error-exitcode=1" };
    let pd = ALL.last().unwrap();
    Stage { block: "256", is_driven: true, under, start: "" }.compare(pd, find("ratchet~"), 4);
    Stage { start: "walk", under, ..Stage::default() }.compare(pd, find("walker~"), 3);
}

#[test]
fn cloned_walkers_are_mixed_channel_by_channel() {
    for pd in &*ALL {
        let channels = if pd.has_multichannel { 3 } else { 1 };
        let stage = Stage { start: "walk", ..Stage::default() };
        let (one, crowd) = (
            Subject(format!("walker~ gravel @seed 1 @channels {channels}"), channels, channels),
            Subject("clone walker~ 2 gravel @seed 1 @multichannel 3".into(), channels, 1),
        );
        let ([one, crowd], console) = stage.play(pd, [one, crowd]);
        let doubled = one.concat().into_iter().map(|sample| 2.0 * sample);
        assert!(doubled.eq(crowd.concat()) && !measure::is_silent(&crowd.concat()), "{pd:?}");
        let errors = vec![why_mono("walker~", 3); if channels == 1 { 2 } else { 0 }];
        assert!(console.iter().filter(|it| !it.starts_with("gain")).eq(&errors), "{console:?}");
    }
}

#[test]
fn a_panel_refuses_it() {
    for pd in &*ALL {
        let mut patch = Patch::default();
        patch.object("creak-panel~ @multichannel 2");
        patch.after(100.0, "; pd quit");
        let error = "error: creak~: @multichannel works only in this object's own box, and not in a \
                     panel or after args";
        assert_eq!(pd.launch("").run(&patch).unwrap(), [error]);
    }
}
