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

pub fn assert_check_is_silent(cart: &Path) {
    let output =
        Command::new(env!("CARGO_BIN_EXE_tapecade")).arg("check").arg(cart).output().unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && complaints.is_empty(), "{complaints}");
}

/// A cart's demo script.
pub struct Script {
    pub seed: u64,
    /// The frame that the gallery shows.
    pub picture: u64,
    /// The time of each key in milliseconds, and its name.
    pub keys: Vec<(u64, String)>,
}

impl Script {
    pub fn of(file: &str) -> Self {
        let text = fs::read_to_string(carts_folder().join(file).with_extension("keys")).unwrap();
        let number_after = |label: &str| {
            let number = text.lines().find_map(|line| line.strip_prefix(label)?.parse().ok());
            number.unwrap_or_else(|| panic!("the script of {file} has no line `{label}N`"))
        };
        let key = |line: &str| {
            let (time, key) = line.split_once(' ')?;
            Some((time.parse().ok()?, key.to_owned()))
        };
        Self {
            seed: number_after("seed "),
            picture: number_after("# picture at frame "),
            keys: text.lines().filter_map(key).collect(),
        }
    }
}

/// What a run left behind.
pub struct Recording {
    pub printed: Vec<u8>,
    /// The file that the flag wrote.
    pub file: Vec<u8>,
    /// The clock when the run stopped, which is early if the cart ended or ran out of keys.
    pub millis: u64,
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

    /// The cart's demo, up to its last key.
    pub fn demo(file: &str) -> Self {
        let script = Script::of(file);
        let mut play = Self::new(file, script.seed);
        for (time, key) in &script.keys {
            play.millis = *time;
            play.press(key, 0);
        }
        play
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
        Screen(String::from_utf8(self.record("--screen").file).unwrap())
    }

    /// All that was printed until now.
    pub fn printed(&self) -> String {
        String::from_utf8_lossy(&self.record("--screen").printed).into_owned()
    }

    /// All the samples until now, at 48 kHz.
    pub fn sound(&self) -> Vec<i16> {
        const HEADER: usize = 44;
        let wav = self.record("--wav").file;
        wav[HEADER..].as_chunks().0.iter().copied().map(i16::from_le_bytes).collect()
    }

    /// Plays until now, with a flag that writes a file. A warning or a fault fails the test.
    pub fn record(&self, flag: &str) -> Recording {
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
            .args(["run", &self.file, "--keys=keys", "--stats", &frames, flag, "recorded"])
            .args(&self.arguments)
            .current_dir(&folder)
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let complaints = String::from_utf8_lossy(&output.stderr);
        let only_stats = complaints.starts_with("steps=") && complaints.lines().count() == 1;
        assert!(
            output.status.success() && only_stats,
            "{}: {complaints}",
            folder.join(&self.file).display()
        );
        let millis = complaints.trim_end().rsplit_once("clock_ms=").unwrap().1.parse().unwrap();
        let file = fs::read(folder.join("recorded")).unwrap();
        fs::remove_dir_all(folder).unwrap();
        Recording { printed: output.stdout, file, millis }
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
        let (_, rest) =
            self.0.split_once(label).unwrap_or_else(|| panic!("no {label} on {self:?}"));
        let mut numbers = rest.split(|c: char| !c.is_ascii_digit());
        numbers.find_map(|digits| digits.parse().ok()).unwrap()
    }
}

impl fmt::Debug for Screen {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "\n{}", self.0)
    }
}
