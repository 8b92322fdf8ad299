//! Small carts in every language.

pub struct Sample {
    pub language: &'static str,
    pub extensions: &'static [&'static str],
    /// Has several lines, no final newline, and characters that each encoding spells differently.
    pub source: &'static str,
    pub output: &'static str,
    /// Runs for ever, and prints nothing.
    pub endless: &'static str,
}

impl Sample {
    pub fn file(&self) -> String {
        format!("cart.{}", self.extensions[0])
    }
}

pub const SAMPLES: [Sample; 5] = [
    Sample {
        language: "easyfuck",
        extensions: &["ef"],
        source: "# one € a run\n[.>]\n@café",
        output: "café",
        endless: "+[]",
    },
    Sample {
        language: "lldbf",
        extensions: &["lbf", "lldbf"],
        source: "CAFÉ €\n1\n6^7^mv#",
        output: "42",
        endless: "1[]",
    },
    Sample {
        language: "forgscript",
        extensions: &["fgs"],
        source: "+vé+\n.v€+\n.v.>",
        output: "2\n",
        endless: "+",
    },
    Sample {
        language: "warukunai",
        extensions: &["waru", "warukunai"],
        source: "4>8 é €\n?8[>6>9]0\n@",
        output: "Hi\n",
        endless: "(.)",
    },
    Sample {
        language: "brainfuck",
        extensions: &["b", "bf"],
        source: "café €\n++++++[>+++++++<-]\n>.",
        output: "*",
        endless: "+[]",
    },
];
