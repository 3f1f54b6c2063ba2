//! One recording: a queue that the audio fills, and a thread that empties it into a file.

use super::wav::{Frame, MOST_FRAMES, Wav};
use rtrb::{Consumer, Producer, RingBuffer};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::Sender;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// How long the disk may stall before sound is lost, in s.
const QUEUE_SECONDS: usize = 10;
/// The time between writes, and so what is lost if Pd is killed.
const INTERVAL: Duration = Duration::from_millis(25);
const GLANCE: Duration = Duration::from_millis(1);

static WRITERS: AtomicUsize = AtomicUsize::new(0);
static IS_QUITTING: AtomicBool = AtomicBool::new(false);

/// For Pd's console.
pub enum Note {
    News(String),
    Fault(String),
}

pub struct Take {
    pub wanted: PathBuf,
    /// In Hz.
    pub rate: u32,
    queue: Producer<Frame>,
    writer: JoinHandle<()>,
    notes: Sender<Note>,
    began: Instant,
    frames: u64,
    lost_frames: u64,
}

impl Take {
    /// Makes the file at once, so that a failure is known before anything has changed.
    pub fn begin(wanted: PathBuf, rate: u32, notes: Sender<Note>) -> hound::Result<Self> {
        let wav = Wav::create(&wanted, rate)?;
        let (queue, source) = RingBuffer::new(QUEUE_SECONDS * rate as usize);
        let (name, sender, counted) = (wanted.clone(), notes.clone(), Counted::new());
        if wav.path != wanted {
            let (taken, free) = (wanted.display(), wav.path.display());
            let _ = notes.send(Note::News(format!("{taken} exists, so this take is {free}")));
        }
        let writer = thread::Builder::new().name("noisesoff-record".into()).spawn(move || {
            write(source, wav, &name, &sender);
            drop(counted);
        })?;
        let began = Instant::now();
        Ok(Self { wanted, rate, queue, writer, notes, began, frames: 0, lost_frames: 0 })
    }

    /// All that the audio path does. It never waits.
    pub fn push(&mut self, frames: impl ExactSizeIterator<Item = Frame>) {
        self.frames += frames.len() as u64;
        match self.queue.write_chunk_uninit(frames.len()) {
            Ok(room) => _ = room.fill_from_iter(frames),
            Err(_) => self.lost_frames += frames.len() as u64,
        }
    }

    pub fn has_failed(&self) -> bool {
        self.queue.is_abandoned()
    }

    /// To be called between blocks, several times a second.
    pub fn tend(&mut self) {
        let half = self.queue.buffer().capacity() / 2;
        while self.queue.slots() < half && !self.has_failed() && Instant::now() < self.patience() {
            self.writer.thread().unpark();
            thread::sleep(GLANCE);
        }
        // Once for each stall, when it is over.
        if self.queue.slots() >= half {
            self.report_loss();
        }
    }

    /// Gives the thread, which ends when it has written the rest.
    pub fn finish(mut self) -> JoinHandle<()> {
        self.report_loss();
        let (patience, Self { queue, writer, .. }) = (self.patience(), self);
        drop(queue);
        writer.thread().unpark();
        while !writer.is_finished() && Instant::now() < patience {
            thread::sleep(GLANCE);
        }
        writer
    }

    /// Until when Pd may wait for the disk. That is in the past unless Pd runs at over twice real
    /// time, as with `-batch`, where nobody listens.
    fn patience(&self) -> Instant {
        self.began + Duration::from_secs_f64(0.5 * self.frames as f64 / f64::from(self.rate))
    }

    fn report_loss(&mut self) {
        if self.lost_frames > 0 {
            let seconds = std::mem::take(&mut self.lost_frames) as f64 / f64::from(self.rate);
            let fault = format!("the disk was too slow, so the recording lacks {seconds:.3} s");
            let _ = self.notes.send(Note::Fault(fault));
        }
    }
}

fn write(mut source: Consumer<Frame>, mut wav: Wav, wanted: &Path, notes: &Sender<Note>) {
    loop {
        // Asked first, so that what came before the end is still written.
        let is_last = source.is_abandoned() || IS_QUITTING.load(Ordering::Acquire);
        std::sync::atomic::fence(Ordering::Acquire);
        if let Some(frames) = source.read_chunk(source.slots()).ok().filter(|it| !it.is_empty()) {
            let before = wav.path.clone();
            let written = wav.append(frames.into_iter(), wanted, MOST_FRAMES);
            let (full, file) = (before.display(), wav.path.display());
            if before != wav.path {
                let _ =
                    notes.send(Note::News(format!("{full} is full; the take goes on in {file}")));
            }
            if let Err(cause) = written {
                let _ = notes.send(Note::Fault(format!("{file} ends early: {cause}")));
                return;
            }
        }
        if is_last {
            return;
        }
        thread::park_timeout(INTERVAL);
    }
}

/// Stands for one of [`WRITERS`].
struct Counted;

impl Counted {
    fn new() -> Self {
        WRITERS.fetch_add(1, Ordering::AcqRel);
        Self
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        WRITERS.fetch_sub(1, Ordering::AcqRel);
    }
}

/// Pd frees no boxes when it quits, so this has each writer empty its queue then. Windows has ended
/// the writers by that time, and a take lacks its last [`INTERVAL`].
pub fn finish_all_at_exit() {
    const LONGEST_WAIT: Duration = Duration::from_secs(5);
    unsafe extern "C" {
        fn atexit(function: extern "C" fn()) -> std::ffi::c_int;
    }
    // It takes no lock, because Pd may exit from a signal handler.
    extern "C" fn finish_all() {
        IS_QUITTING.store(true, Ordering::Release);
        let began = Instant::now();
        while WRITERS.load(Ordering::Acquire) > 0 && began.elapsed() < LONGEST_WAIT {
            thread::sleep(GLANCE);
        }
    }
    if cfg!(unix) {
        // SAFETY: that is its signature in C, and Pd never unloads a library.
        unsafe { atexit(finish_all) };
    }
}
