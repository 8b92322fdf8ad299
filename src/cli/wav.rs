//! A run's tones as a WAV file: 16-bit, mono, from time 0.

use std::fs::File;
use std::io::{self, BufWriter};

use hound::{SampleFormat, WavSpec, WavWriter};

use crate::cart::settings::Volume;
use crate::console::{SAMPLE_RATE, Synth, Time, Tone};
use crate::host::native::Spool;
use crate::seam::WriteError;

/// The format counts its bytes in 32 bits, which lasts a little longer than this.
const LONGEST_HOURS: u64 = 12;

pub struct WavRecorder {
    writer: WavWriter<BufWriter<File>>,
    spool: Spool,
    synth: Synth,
    written: Time,
}

impl WavRecorder {
    pub fn new(spool: Spool, volume: Volume) -> Result<Self, WriteError> {
        let spec = WavSpec {
            channels: 1,
            sample_rate: SAMPLE_RATE,
            bits_per_sample: 16,
            sample_format: SampleFormat::Int,
        };
        let writer = WavWriter::new(spool.writer()?, spec);
        Ok(Self {
            writer: writer.map_err(|cause| spool.error(io::Error::other(cause)))?,
            spool,
            synth: Synth::for_cart(volume),
            written: Time::ZERO,
        })
    }

    pub fn play(&mut self, tone: Tone) -> Result<(), WriteError> {
        self.write_until(tone.start)?;
        self.synth.start(tone.note);
        Ok(())
    }

    /// Ends the file at `end`, or after it if the last tones are to `ring_out`.
    pub fn finish(mut self, end: Time, ring_out: bool) -> Result<(), WriteError> {
        self.write_until(end)?;
        while ring_out && !self.synth.is_silent() {
            self.write_until(self.written + Time(1))?;
        }
        self.writer.finalize().map_err(|cause| self.spool.error(io::Error::other(cause)))?;
        self.spool.commit()
    }

    fn write_until(&mut self, time: Time) -> Result<(), WriteError> {
        if time > Time::from_millis(LONGEST_HOURS * 3_600_000) {
            let cause = format!(
                "a WAV file holds at most {LONGEST_HOURS} hours; stop the run with --frames"
            );
            return Err(self.spool.error(io::Error::other(cause)));
        }
        while self.written < time {
            let sample = self.synth.next_pcm();
            self.writer
                .write_sample(sample)
                .map_err(|cause| self.spool.error(io::Error::other(cause)))?;
            self.written += Time(1);
        }
        Ok(())
    }
}
