//! Plays a cart by script. A run is deterministic, so a test may look at the screen, choose more
//! keys and look again: each look replays the game from the start.

use std::fmt::{self, Write};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

/// A setting by which all the steps of a run take less than a millisecond together.
pub const INSTANT: &str = "ipf=1000000000000";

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
    /// The time of each event in milliseconds, and the rest of its line: `PadUp`, `Hold PadUp`,
    /// `Release PadUp 2` or `Point 3 4`.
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

    /// The name of each key that is pressed or held.
    pub fn pressed(&self) -> impl Iterator<Item = &str> {
        self.keys.iter().filter_map(|(_, event)| {
            let mut words = event.split(' ');
            match words.next()? {
                "Hold" => words.next(),
                "Release" | "Point" => None,
                key => Some(key),
            }
        })
    }
}

/// What a run left behind.
pub struct Recording {
    pub printed: Vec<u8>,
    /// The file that the flag wrote.
    pub file: Vec<u8>,
    /// The clock when the run stopped, which is early if the cart ended or ran out of keys.
    pub millis: u64,
    pub steps: u64,
}

#[derive(Clone)]
pub struct Play {
    file: String,
    source: String,
    arguments: Vec<String>,
    has_ports: bool,
    keys: String,
    millis: u64,
}

impl Play {
    /// `file` is a cart's name in `carts/`, such as `snake.ef`, or a path from there.
    pub fn new(file: &str, seed: u64) -> Self {
        let mut play =
            Self::of_source(file, &fs::read_to_string(carts_folder().join(file)).unwrap());
        play.arguments.push(format!("--seed={seed}"));
        play
    }

    /// A program that is not in `carts/`. The extension of `file` names its language.
    pub fn of_source(file: &str, source: &str) -> Self {
        Self {
            file: file.to_owned(),
            source: source.to_owned(),
            arguments: Vec::new(),
            has_ports: true,
            keys: String::new(),
            millis: 0,
        }
    }

    /// The cart's demo, up to its last key.
    pub fn demo(file: &str) -> Self {
        let script = Script::of(file);
        let mut play = Self::new(file, script.seed);
        for (time, event) in &script.keys {
            play.until(*time).event(event);
        }
        play
    }

    /// Changes the source, to start from a prepared board.
    pub fn replacing(mut self, old: &str, new: &str) -> Self {
        assert_eq!(self.source.matches(old).count(), 1, "{old:?} must occur once");
        self.source = self.source.replace(old, new);
        self
    }

    /// Puts a function of the whole source in its place.
    pub fn rewriting(mut self, rewrite: impl FnOnce(&str) -> String) -> Self {
        self.source = rewrite(&self.source);
        self
    }

    /// As on the original interpreter, where the ports' cells are plain memory.
    pub fn without_ports(mut self) -> Self {
        self.has_ports = false;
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

    /// Sets the time, which may be earlier than some of the keys.
    pub fn until(&mut self, millis: u64) -> &mut Self {
        self.millis = millis;
        self
    }

    /// Presses keys that are named as in a key script and separated by spaces, and waits after each.
    pub fn press(&mut self, keys: &str, millis_each: u64) -> &mut Self {
        for key in keys.split_whitespace() {
            self.event(key).wait(millis_each);
        }
        self
    }

    /// Presses one key, which stays down until `release`. No time passes.
    pub fn hold(&mut self, key: &str) -> &mut Self {
        self.event(&format!("Hold {key}"))
    }

    pub fn release(&mut self, key: &str) -> &mut Self {
        self.event(&format!("Release {key}"))
    }

    /// Moves the mouse, for a click such as `press("MouseLeft", 100)`. Unlike a `Screen`, this
    /// counts from 1, as a key script does; 0 is off the screen.
    pub fn point(&mut self, column: usize, row: usize) -> &mut Self {
        self.event(&format!("Point {column} {row}"))
    }

    fn event(&mut self, event: &str) -> &mut Self {
        writeln!(self.keys, "{} {event}", self.millis).unwrap();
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
        let cart = folder.join(Path::new(&self.file).file_name().unwrap());
        fs::create_dir_all(&folder).unwrap();
        fs::write(&cart, &self.source).unwrap();
        for extension in ["toml", "tiles.png", "tmj"] {
            let companion = carts_folder().join(&self.file).with_extension(extension);
            if companion.exists() {
                fs::copy(companion, cart.with_extension(extension)).unwrap();
            }
        }
        if let (false, Ok(settings)) =
            (self.has_ports, fs::read_to_string(cart.with_extension("toml")))
        {
            fs::write(cart.with_extension("toml"), settings.split("[ports]").next().unwrap())
                .unwrap();
        }
        fs::write(folder.join("keys"), &self.keys).unwrap();

        let frames = format!("--frames={}", (self.millis * 60).div_ceil(1000));
        let output = Command::new(env!("CARGO_BIN_EXE_tapecade"))
            .arg("run")
            .arg(&cart)
            .args(["--keys=keys", "--stats", &frames, flag, "recorded"])
            .args(&self.arguments)
            .current_dir(&folder)
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let complaints = String::from_utf8_lossy(&output.stderr);
        let only_stats = complaints.starts_with("steps=") && complaints.lines().count() == 1;
        assert!(output.status.success() && only_stats, "{}: {complaints}", cart.display());
        let stat = |name| {
            let value = complaints.split_whitespace().find_map(|word| word.strip_prefix(name));
            value.unwrap().parse().unwrap()
        };
        let file = fs::read(folder.join("recorded")).unwrap();
        fs::remove_dir_all(folder).unwrap();
        Recording { printed: output.stdout, file, millis: stat("clock_ms="), steps: stat("steps=") }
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
