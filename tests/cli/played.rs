//! All that a run leaves behind, to compare it with another.

use std::fs;

use crate::scratch::Scratch;

pub struct Played {
    arguments: String,
    pub output: Vec<u8>,
    pub screen: String,
    pub sound: Vec<u8>,
    /// The steps, and the clock in milliseconds.
    pub stats: (u64, u64),
}

impl Scratch {
    #[track_caller]
    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// A run that must end with status 0.
    #[track_caller]
    pub fn played(&self, arguments: &str) -> Played {
        let ran = self.sh(&format!("tapecade run {arguments} --stats --screen screen --wav sound"));
        ran.exits(0);
        Played {
            arguments: arguments.to_owned(),
            screen: self.read("screen"),
            sound: self.bytes("sound"),
            stats: (ran.stat("steps").unwrap(), ran.stat("clock_ms").unwrap()),
            output: ran.stdout,
        }
    }
}

impl Played {
    /// The same screen, after as many steps and at the same time.
    #[track_caller]
    pub fn ends_like(&self, other: &Self) {
        let both = format!("`{}` and `{}`", self.arguments, other.arguments);
        assert_eq!((&self.screen, self.stats), (&other.screen, other.stats), "{both}");
    }

    /// The same output and samples on the way there too.
    #[track_caller]
    pub fn is_like(&self, other: &Self) {
        self.ends_like(other);
        let both = format!("`{}` and `{}`", self.arguments, other.arguments);
        assert!(self.output == other.output, "{both} print differently");
        assert!(self.sound == other.sound, "{both} sound different");
    }

    pub fn is_silent(&self) -> bool {
        const HEADER: usize = 44;
        self.sound[HEADER..].iter().all(|&byte| byte == 0)
    }
}
