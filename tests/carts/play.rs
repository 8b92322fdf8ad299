//! Plays a cart by script. A run is deterministic, so a test may look at the screen, choose more
//! keys and look again: each look replays the game from the start.

use std::fmt::{self, Write};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

pub fn carts_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("carts")
}

#[derive(Clone)]
pub struct Play {
    file: String,
    source: String,
    arguments: Vec<String>,
    keys: String,
    millis: u64,
}

impl Play {
    /// `file` is a cart's name in `carts/`, such as `snake.ef`.
    pub fn new(file: &str, seed: u64) -> Self {
        Self {
            file: file.to_owned(),
            source: fs::read_to_string(carts_folder().join(file)).unwrap(),
            arguments: vec![format!("--seed={seed}")],
            keys: String::new(),
            millis: 0,
        }
    }

    /// Changes the source, to start from a prepared board.
    pub fn replacing(mut self, old: &str, new: &str) -> Self {
        assert_eq!(self.source.matches(old).count(), 1, "{old:?} must occur once");
        self.source = self.source.replace(old, new);
        self
    }

    pub fn setting(mut self, assignment: &str) -> Self {
        self.arguments.push(format!("--set={assignment}"));
        self
    }

    pub fn wait(&mut self, millis: u64) -> &mut Self {
        self.millis += millis;
        self
    }

    /// Presses keys that are named as in a key script and separated by spaces, and waits after each.
    pub fn press(&mut self, keys: &str, millis_each: u64) -> &mut Self {
        for key in keys.split_whitespace() {
            writeln!(self.keys, "{} {key}", self.millis).unwrap();
            self.wait(millis_each);
        }
        self
    }

    /// The screen now.
    pub fn screen(&self) -> Screen {
        Screen(String::from_utf8(self.record("--screen").1).unwrap())
    }

    /// All that was printed until now.
    pub fn printed(&self) -> String {
        String::from_utf8_lossy(&self.record("--screen").0).into_owned()
    }

    /// All the samples until now, at 48 kHz.
    pub fn sound(&self) -> Vec<i16> {
        const HEADER: usize = 44;
        let wav = self.record("--wav").1;
        wav[HEADER..].as_chunks().0.iter().copied().map(i16::from_le_bytes).collect()
    }

    /// Standard output, and the file that `flag` writes. A cart that faults fails the test.
    pub fn record(&self, flag: &str) -> (Vec<u8>, Vec<u8>) {
        static RUNS: AtomicUsize = AtomicUsize::new(0);
        let name = format!("play-{}-{}", std::process::id(), RUNS.fetch_add(1, Ordering::Relaxed));
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let settings = Path::new(&self.file).with_extension("toml");
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join(&self.file), &self.source).unwrap();
        fs::copy(carts_folder().join(&settings), folder.join(&settings)).unwrap();
        fs::write(folder.join("keys"), &self.keys).unwrap();

        let frames = format!("--frames={}", (self.millis * 60).div_ceil(1000));
        let output = Command::new(env!("CARGO_BIN_EXE_tapecade"))
            .args(["run", &self.file, "--keys=keys", &frames, flag, "recorded"])
            .args(&self.arguments)
            .current_dir(&folder)
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let complaints = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && complaints.is_empty(), "{}: {complaints}", self.file);
        let recorded = fs::read(folder.join("recorded")).unwrap();
        fs::remove_dir_all(folder).unwrap();
        (output.stdout, recorded)
    }
}

/// Columns and rows count from 0.
#[derive(Clone, PartialEq, Eq)]
pub struct Screen(pub String);

impl Screen {
    pub fn row(&self, row: usize) -> &str {
        self.0.lines().nth(row).unwrap()
    }

    pub fn at(&self, column: usize, row: usize) -> char {
        self.row(row).chars().nth(column).unwrap_or(' ')
    }

    /// The column and row of each place where `text` starts.
    pub fn places(&self, text: &str) -> Vec<(usize, usize)> {
        let in_row = |(row, line): (usize, &str)| {
            let starts = line.match_indices(text);
            starts.map(|(start, _)| (line[..start].chars().count(), row)).collect::<Vec<_>>()
        };
        self.0.lines().enumerate().flat_map(in_row).collect()
    }

    pub fn shows(&self, text: &str) -> bool {
        self.0.contains(text)
    }

    /// The first number that follows `label`.
    pub fn number_after(&self, label: &str) -> u64 {
        let (_, rest) = self.0.split_once(label).unwrap_or_else(|| panic!("no {label} on {self:?}"));
        let mut numbers = rest.split(|c: char| !c.is_ascii_digit());
        numbers.find_map(|digits| digits.parse().ok()).unwrap()
    }
}

impl fmt::Debug for Screen {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "\n{}", self.0)
    }
}
