//! The files of a recording. Each is new, and can be played at any moment.

use hound::{SampleFormat, WavSpec, WavWriter};
use std::fs::{self, File};
use std::io::{BufWriter, ErrorKind};
use std::path::{Path, PathBuf};

pub type Frame = [f32; 2];

/// A WAV file counts its bytes in 32 bits. That is three hours at 48 kHz.
pub const MOST_FRAMES: u32 = (u32::MAX - 1024) / size_of::<Frame>() as u32;

pub struct Wav {
    pub path: PathBuf,
    writer: WavWriter<BufWriter<File>>,
}

/// `path`, with `.wav` after it unless it is the name of a WAV file already.
pub fn with_extension(path: PathBuf) -> PathBuf {
    let is_wav =
        |it: &std::ffi::OsStr| ["wav", "wave"].iter().any(|to| it.eq_ignore_ascii_case(to));
    if path.extension().is_some_and(is_wav) {
        return path;
    }
    let mut name = path.into_os_string();
    name.push(".wav");
    name.into()
}

/// `take.wav`, then `take-2.wav` and so on.
fn numbered(path: &Path, number: u32) -> PathBuf {
    if number == 1 {
        return path.to_owned();
    }
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

impl Wav {
    /// Makes `wanted`, or if that is taken the first numbered name that is free. `rate` is in Hz.
    pub fn create(wanted: &Path, rate: u32) -> hound::Result<Self> {
        let mut number = 1;
        let (path, file) = loop {
            let path = numbered(wanted, number);
            match File::create_new(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
                made => break (path, made?),
            }
        };
        let sample_format = SampleFormat::Float;
        let spec = WavSpec { channels: 2, sample_rate: rate, bits_per_sample: 32, sample_format };
        match WavWriter::new(BufWriter::with_capacity(1 << 16, file), spec)
            .and_then(|mut writer| writer.flush().map(|()| writer))
        {
            Ok(writer) => Ok(Self { path, writer }),
            Err(error) => {
                // It is ours, and holds nothing.
                let _ = fs::remove_file(path);
                Err(error)
            }
        }
    }

    /// Adds `frames` and then counts them in the header, so that the header never claims too much.
    /// Beyond `most` in a file, it goes on in the next one that is named after `wanted`.
    pub fn append(
        &mut self,
        frames: impl Iterator<Item = Frame>,
        wanted: &Path,
        most: u32,
    ) -> hound::Result<()> {
        for frame in frames {
            if self.writer.duration() == most {
                self.writer.flush()?;
                *self = Self::create(wanted, self.writer.spec().sample_rate)?;
            }
            frame.into_iter().try_for_each(|sample| self.writer.write_sample(sample))?;
        }
        self.writer.flush()
    }
}
