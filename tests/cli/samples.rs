//! Small carts in every language.

pub struct Sample {
    pub language: &'static str,
    pub extensions: &'static [&'static str],
    /// Has several lines, no final newline, and characters that each encoding spells differently.
    pub source: &'static str,
    pub output: &'static str,
    /// Runs for ever, and prints nothing.
    pub endless: &'static str,
    /// Runs for ever in loops hot enough to be compiled, and prints what depends on all its state.
    pub lively: &'static str,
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
        lively: "g(F[-]?=$')f(?Kg2.)+[>f<]",
    },
    Sample {
        language: "lldbf",
        extensions: &["lbf", "lldbf"],
        source: "CAFÉ €\n1\n6^7^mv#",
        output: "42",
        endless: "1[]",
        lively: "3[^>7^m1000003^r>400[-]<<v#>32.<]",
    },
    Sample {
        language: "forgscript",
        extensions: &["fgs"],
        source: "+vé+\n.v€+\n.v.>",
        output: "2\n",
        endless: "+",
        lively: "+v\n>^",
    },
    Sample {
        language: "warukunai",
        extensions: &["waru", "warukunai"],
        source: "4>8 é €\n?8[>6>9]0\n@",
        output: "Hi\n",
        endless: "(.)",
        lively: "1>2>3\n?0[#.r(.)]-(.)",
    },
    Sample {
        language: "brainfuck",
        extensions: &["b", "bf"],
        source: "café €\n++++++[>+++++++<-]\n>.",
        output: "*",
        endless: "+[]",
        lively: "+[>+.>-[-<<<+>>>]<<]",
    },
];
