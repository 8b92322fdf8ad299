//! The values that settings take, and their names.

use std::fmt;

use toml::Spanned;
use toml::de::DeValue;

use crate::cart::{Player, key_named};
use crate::limits;

/// A setting's value, or a description of the values that would do.
pub type Parsed<T> = Result<T, String>;

/// The place of `value` among `names`.
pub fn choose(value: &str, names: &[&str]) -> Parsed<usize> {
    names.iter().position(|name| name.eq_ignore_ascii_case(value)).ok_or_else(|| {
        let names: Vec<_> = names.iter().map(|name| format!("`{name}`")).collect();
        format!("{} or {}", names[..names.len() - 1].join(", "), names[names.len() - 1])
    })
}

/// One of a few values, each with a name.
pub trait Choice: Copy + fmt::Display + 'static {
    const ALL: &[Self];
    /// In the same order.
    const NAMES: &[&str];

    fn parse(value: &str) -> Parsed<Self> {
        choose(value, Self::NAMES).map(|index| Self::ALL[index])
    }
}

impl Choice for bool {
    const ALL: &[Self] = &[false, true];
    const NAMES: &[&str] = &["false", "true"];
}

/// An enum whose first variant is the default.
macro_rules! choice {
    ($(#[$about:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident = $text:literal),* $(,)? }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $name {
            $($(#[$doc])* $variant),*
        }

        impl Choice for $name {
            const ALL: &[Self] = &[$(Self::$variant),*];
            const NAMES: &[&str] = &[$($text),*];
        }

        impl Default for $name {
            fn default() -> Self {
                Self::ALL[0]
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.write_str(Self::NAMES[*self as usize])
            }
        }
    };
}

choice! {
    /// In the order that the shelf has them.
    Kind {
        Game = "game",
        Toy = "toy",
        /// It is short, and is there to be read and changed.
        Example = "example",
        /// It shows what a language can do.
        Demo = "demo",
    }
}

choice! {
    InputMode {
        Keys = "keys",
        /// The console edits a line, and hands it over on Enter.
        Lines = "lines",
        /// A read gives 0 at once when no key waits.
        Poll = "poll",
    }
}

choice! {
    Arrows {
        /// The characters that the cart maps them to.
        Buttons = "buttons",
        Ansi = "ansi",
    }
}

choice! {
    /// What the bytes that a cart prints and reads stand for.
    Charset { Utf8 = "utf-8", Cp437 = "cp437" }
}

choice! {
    /// What the top two bits of an Easyfuck note choose.
    Waves { Square = "square", Chip = "chip", Original = "original" }
}

choice! {
    CellBits { Eight = "8", Sixteen = "16", ThirtyTwo = "32", SixtyFour = "64" }
}

choice! {
    /// What Brainfuck's `,` does at the end of input.
    Eof { Zero = "zero", Keep = "keep", MinusOne = "minus-one" }
}

choice! {
    /// The rate of the frames on whose boundaries a cart's waits end.
    Fps { Off = "off", Sixty = "60", Thirty = "30" }
}

choice! {
    Players { One = "1", Two = "2", Three = "3", Four = "4" }
}

impl Players {
    pub fn count(self) -> usize {
        self as usize + 1
    }

    pub fn all(self) -> impl DoubleEndedIterator<Item = Player> {
        Player::ALL.into_iter().take(self.count())
    }

    pub fn includes(self, player: Player) -> bool {
        player.index() < self.count()
    }
}

/// The size of a screen, in cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub columns: usize,
    pub rows: usize,
}

impl Size {
    pub const STANDARD: Self = Self::new(80, 25);

    pub const fn new(columns: usize, rows: usize) -> Self {
        Self { columns, rows }
    }

    pub(super) fn parse(value: &str) -> Parsed<Self> {
        let most = Self::new(limits::SCREEN_COLUMNS, limits::SCREEN_ROWS);
        let side = |text: &str, most| text.trim().parse().ok().filter(|n| (1..=most).contains(n));
        value
            .split_once(['x', 'X', '×'])
            .and_then(|(columns, rows)| side(columns, most.columns).zip(side(rows, most.rows)))
            .map(|(columns, rows)| Self { columns, rows })
            .ok_or_else(|| format!("like `40x25`, within the screen limit of {most}"))
    }
}

impl Default for Size {
    fn default() -> Self {
        Self::STANDARD
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}x{}", self.columns, self.rows)
    }
}

pub fn parse_ipf(value: &str) -> Parsed<u64> {
    let ipf = value.replace('_', "").parse().ok();
    ipf.filter(|ipf| (1..=limits::STEPS_PER_FRAME).contains(ipf))
        .ok_or_else(|| format!("a whole number from 1 to {}", limits::STEPS_PER_FRAME))
}

pub fn parse_order(value: &str) -> Parsed<u32> {
    value.parse().map_err(|_| "a whole number".to_owned())
}

pub fn parse_key(value: &str) -> Parsed<char> {
    key_named(value).ok_or_else(|| "one character, `Enter`, `Space` or `Backspace`".to_owned())
}

/// The warnings that a cart can silence.
pub const WARNINGS: [&str; 23] = [
    "arguments",
    "borrowed-id",
    "button",
    "call-gap",
    "code-fence",
    "code-in-data",
    "final-newline",
    "flag-gap",
    "kit-data",
    "kit-entry",
    "kit-name",
    "leading-lambda",
    "no-data",
    "no-flag",
    "second-hash",
    "tab",
    "trailing-space",
    "undefined-call",
    "unreachable",
    "unknown-name",
    "unset-global",
    "wide-data",
    "zero-divisor",
];

/// From a TOML array, or from names with commas between them.
pub fn parse_warnings(value: &str) -> Result<Vec<&'static str>, String> {
    let names = value.split(|c: char| !c.is_alphanumeric() && c != '-');
    let known = |name| WARNINGS.into_iter().find(|&known| known == name);
    let warnings: Option<_> = names.filter(|name| !name.is_empty()).map(known).collect();
    warnings.ok_or_else(|| format!("some of {}", WARNINGS.join(", ")))
}

pub fn show_warnings(names: &[&str]) -> Option<String> {
    Some(names.join(", "))
}

/// From a TOML array of strings, or one text as it stands.
pub fn parse_texts(value: &str) -> Parsed<Vec<String>> {
    let Ok(DeValue::Array(items)) = DeValue::parse(value).map(Spanned::into_inner) else {
        return Ok(Vec::from_iter((!value.is_empty()).then(|| value.to_owned())));
    };
    let text = |item: &Spanned<DeValue<'_>>| {
        item.get_ref().as_str().filter(|text| !text.is_empty()).map(String::from)
    };
    let texts: Option<_> = items.iter().map(text).collect();
    texts.ok_or_else(|| "a list of texts, such as [\"GAME OVER\"]".to_owned())
}

pub fn show_texts(texts: &[String]) -> Option<String> {
    Some(match texts {
        [text] => text.clone(),
        _ => toml::Value::from(texts.to_vec()).to_string(),
    })
}

/// In percent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Volume(u8);

impl Volume {
    const LOUDEST: u8 = 250;

    pub fn parse(value: &str) -> Parsed<Self> {
        let percent = value.parse().ok().filter(|&percent| percent <= Self::LOUDEST);
        percent.map(Self).ok_or_else(|| format!("a percentage from 0 to {}", Self::LOUDEST))
    }

    /// What the samples are multiplied by.
    pub fn gain(self) -> f32 {
        f32::from(self.0) / 100.0
    }
}

impl Default for Volume {
    fn default() -> Self {
        Self(100)
    }
}

impl fmt::Display for Volume {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
