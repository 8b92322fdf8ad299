//! Running a line of shell, and saying what it should have done.

use std::process::Output;

use crate::scratch::Scratch;

/// Only a failing test waits this long.
const TIME_OUT: &str = "3m";

pub struct Ran {
    line: String,
    pub status: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Scratch {
    /// Standard input is empty unless the line says otherwise.
    pub fn sh(&self, line: &str) -> Ran {
        let output =
            self.command("timeout").args(["--signal=KILL", TIME_OUT, "sh", "-c", line]).output();
        let Output { status, stdout, stderr } =
            output.expect("`timeout` from coreutils is needed: see scripts/test");
        let stderr = String::from_utf8(stderr).unwrap();
        Ran { line: line.to_owned(), status: status.code(), stdout, stderr }
    }
}

impl Ran {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    #[track_caller]
    pub fn exits(&self, status: i32) -> &Self {
        assert_eq!(self.status, Some(status), "{}\n{}", self.line, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(&self, text: &str) -> &Self {
        assert_eq!(self.text(), text, "{}\n{}", self.line, self.stderr);
        self
    }

    /// Status 0, this output, and nothing on standard error.
    #[track_caller]
    pub fn gives(&self, text: &str) {
        assert_eq!(self.exits(0).prints(text).stderr, "", "{}", self.line);
    }

    /// Standard error holds these words.
    #[track_caller]
    pub fn says(&self, words: &str) -> &Self {
        assert!(self.stderr.contains(words), "{}\nno {words:?} in:\n{}", self.line, self.stderr);
        self
    }

    /// A figure from the last line of standard error, which `--stats` writes.
    pub fn stat(&self, name: &str) -> Option<u64> {
        let mut figures = self.stderr.lines().last()?.split(' ');
        figures.find_map(|figure| figure.strip_prefix(name)?.strip_prefix('=')?.parse().ok())
    }
}
