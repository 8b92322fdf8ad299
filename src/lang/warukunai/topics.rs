//! The lines that are questions and not code.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Help,
    Info,
    Examples,
}

impl Topic {
    pub fn named(word: &str) -> Option<Self> {
        match word {
            "help" => Some(Self::Help),
            "info" => Some(Self::Info),
            "examples" => Some(Self::Examples),
            _ => None,
        }
    }

    pub fn text(self) -> &'static str {
        match self {
            Self::Help => HELP,
            Self::Info => INFO,
            Self::Examples => EXAMPLES,
        }
    }
}

const HELP: &str = "\
0-f     write that digit          #       write a random digit
+ -     count up or down          > <     move one cell
(x)     move to cell x            (~)     move to the last cell
(+x)    move x cells right        (-x)    move x cells left
.       swap with the next cell   *       turn the tape round
;       start a fresh tape        (.)     run this line again
?x[A]B  A if the cell is x, else B; the end of A ends the line
!x[A]B  A unless the cell is x, else B
r ^     print the digits          =       print the tape and the pointer
i       print it in decimal       @       print it as UTF-8 text
On a line of their own: help, info, examples, where x
";

const INFO: &str = "\
warukunai 0.1 was designed by Aditya Vikram.
Its memory is a tape of hexadecimal digits, with a pointer on one of them.
Each line runs on the tape that the line before it left.
";

const EXAMPLES: &str = "\
;4>8>6>9@        spells Hi from its UTF-8 bytes
;f>fi            prints ff in decimal: 255
;1>2>3*=         turns the tape round: [321]
!5[+r(.)]        counts until the cell is 5
;#?0[ar]br       prints a one time in sixteen, and otherwise b
";
