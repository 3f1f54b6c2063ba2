//! Runs a workload in Pd, and reads Pd's own clocks.

use super::share::Share;
use super::workload::Workload;
use anyhow::{Context, Result, ensure};
use rig::Take;
use rig::measure::mean;
use rig::patch::Patch;
use rig::pd::Launch;
use std::path::Path;

/// Each figure is the best of this many runs: other programs can only add time.
const RUNS: usize = 3;
const PAIRS: usize = 7;
/// `[cputime]` counts in 10 ms, so a run is made to take about this many seconds of processor.
const EFFORT: f64 = 1.0;
/// One count of `[cputime]`, in % of a core: for one of ten cheap instances over 100 s or more, and
/// for one instance over a glance's 60 s.
const RESOLUTION: f64 = 0.001;
const GLANCE_RESOLUTION: f64 = 0.02;
/// Not timed: the sound builds up, and memory is touched for the first time.
const WARM_UP_MS: f64 = 500.0;
const BLOCK_MS: f64 = 64.0 / 44.1;
const BLOCKS: usize = 20_000;

pub struct Clock {
    launch: Launch,
    /// What Pd takes with nothing to do, in % of a core.
    idle: f64,
}

impl Clock {
    pub fn new(sdt: Option<&Path>) -> Result<Self> {
        let mut launch = Launch::default();
        if let Some(sdt) = sdt {
            launch.paths.push(std::path::absolute(sdt)?);
            launch.flags.extend(["-lib", "SDT"].map(Into::into));
        }
        let mut clock = Self { launch, idle: 0.0 };
        clock.idle = clock.cost(&Workload::default(), 0, 3000.0)?;
        Ok(clock)
    }

    /// One instance's time.
    pub fn share(&self, workload: &Workload) -> Result<Share> {
        // Find the length of a run; cheap things are timed ten at once, to stand clear of Pd.
        let (mut seconds, mut rough) = (1.0, self.once(workload, 1, 1.0)?);
        while rough * seconds < 5.0 {
            seconds *= 8.0;
            rough = self.once(workload, 1, seconds)?;
        }
        let copies = if rough < 0.1 { 10 } else { 1 };
        let seconds = 100.0 * EFFORT / (rough * copies as f64);
        let percent = self.cost(workload, copies, seconds)? / copies as f64;
        Ok(Share { percent, resolution: RESOLUTION })
    }

    /// As [`Self::share`], from one short run.
    pub fn glance(&self, workload: &Workload) -> Result<Share> {
        let percent = self.once(workload, 1, 60.0)? - self.idle;
        Ok(Share { percent, resolution: GLANCE_RESOLUTION })
    }

    /// The time of 100 instances over that of 10, where one takes `share`. A machine's speed drifts
    /// by more than the effect, so the two take turns, and the median of the pairs is given.
    pub fn growth(&self, workload: &Workload, share: Share) -> Result<f64> {
        // Both play the same seconds, as a gust or a can is not equally busy throughout.
        let seconds = EFFORT / share.percent;
        let cost = |copies: usize| -> Result<f64> {
            let times = (0..100 / copies).map(|_| self.once(workload, copies, seconds));
            Ok(mean(times.collect::<Result<Vec<_>>>()?) - self.idle)
        };
        let pairs = (0..PAIRS).map(|_| Ok(cost(100)? / cost(10)?));
        let mut ratios = pairs.collect::<Result<Vec<f64>>>()?;
        ratios.sort_by(f64::total_cmp);
        Ok(ratios[PAIRS / 2])
    }

    /// The time of all `copies` over `seconds` of sound, in % of a core.
    fn cost(&self, workload: &Workload, copies: usize, seconds: f64) -> Result<f64> {
        let runs = (0..RUNS).map(|_| self.once(workload, copies, seconds));
        Ok(runs.collect::<Result<Vec<_>>>()?.into_iter().fold(f64::MAX, f64::min) - self.idle)
    }

    /// The 99.9th percentile of the time from one block to the next, in % of a block's period.
    pub fn slowest_block(&self, workload: &Workload) -> Result<f64> {
        let mut patch = stage(1);
        patch.object(&format!("table times {BLOCKS}"));
        let (tick, timer) = (patch.object("bang~"), patch.object("realtime"));
        let order = patch.chain(tick, 0, &["t b b b"]);
        let (count, write) =
            (patch.chain(order, 2, &["f"]), patch.chain(timer, 0, &["tabwrite times"]));
        let next = patch.chain(count, 0, &["+ 1"]);
        for (from, outlet, to, inlet) in
            [(next, 0, count, 1), (count, 0, write, 1), (order, 1, timer, 1), (order, 0, timer, 0)]
        {
            patch.connect(from, outlet, to, inlet);
        }
        let save = patch.after(BLOCKS as f64 * BLOCK_MS, "write -bytes 4 times.wav times; pd quit");
        patch.chain(save, 0, &["soundfiler"]);

        // The work is seeded, so a block that is slow in only one run was interrupted.
        let mut times = vec![f32::MAX; BLOCKS];
        for _ in 0..RUNS {
            let folder = tempfile::tempdir()?;
            self.run(folder.path(), workload, &patch)?;
            let run = Take::load(&folder.path().join("times.wav"))?;
            times.iter_mut().zip(run.sound()).for_each(|(best, time)| *best = best.min(*time));
        }
        times.sort_by(f32::total_cmp);
        Ok(100.0 * f64::from(times[BLOCKS - BLOCKS / 1000]) / BLOCK_MS)
    }

    fn once(&self, workload: &Workload, copies: usize, seconds: f64) -> Result<f64> {
        let mut patch = stage(copies);
        let timer = patch.object("cputime");
        patch.chain(timer, 0, &["print cputime"]);
        for (ms, message, inlet) in
            [(WARM_UP_MS, "bang", 0), (WARM_UP_MS + 1000.0 * seconds, "bang; pd quit", 1)]
        {
            let cue = patch.after(ms, message);
            patch.connect(cue, 0, timer, inlet);
        }
        let console = self.run(tempfile::tempdir()?.path(), workload, &patch)?;
        let ms: f64 = console
            .iter()
            .find_map(|line| line.strip_prefix("cputime: "))
            .context("Pd gave no time")?
            .parse()?;
        Ok(ms / (10.0 * seconds))
    }

    fn run(&self, folder: &Path, workload: &Workload, patch: &Patch) -> Result<Vec<String>> {
        std::fs::write(folder.join("workload.pd"), workload.0.to_string())?;
        let console = self.launch.run_in(folder, patch)?;
        let failed = |line: &String| {
            line.contains("error")
                || line.contains("couldn't create")
                || line.contains("can't load")
        };
        ensure!(!console.iter().any(failed), "Pd said:\n{}", console.join("\n"));
        Ok(console)
    }
}

/// `copies` of the workload, and the signals that they share.
fn stage(copies: usize) -> Patch {
    let mut patch = Patch::default();
    let source = patch.object("noise~");
    let noise = patch.chain(source, 0, &["*~ 0.17"]);
    patch.chain(noise, 0, &["s~ noise"]);
    let (gate, start) = (patch.chain(noise, 0, &["*~ 0"]), patch.object("r start"));
    patch.chain(gate, 0, &["s~ bursts"]);
    let metro = patch.chain(start, 0, &["metro 1000"]);
    for switch in [&["f 1"][..], &["delay 100", "f 0"]] {
        let switch = patch.chain(metro, 0, switch);
        patch.connect(switch, 0, gate, 1);
    }
    (0..copies).for_each(|_| _ = patch.object("workload"));
    patch.after(0.0, "; pd dsp 1; start bang");
    patch
}
