//! The core's options.

use std::ffi::CString;
use std::sync::LazyLock;

use crate::front_end;

/// A key, a description, and the values, of which the first is the default.
type Declaration = (&'static str, &'static str, &'static str);

const OWN: &str = "the cart's own";
const CORE_OPTIONS: [Declaration; 4] = [
    (
        "picture",
        "Picture size",
        "the cart's own|640x480|320x240|480x320|720x720|1280x720|1920x1080",
    ),
    ("keyboard", "Keyboard", "unless a pad is pressed|always|never"),
    ("seed", "Random seed (restarts)", "new each time|1|2|3|4"),
    ("state_size", "Room in a state (on the next load)", "1 MB|4 MB|16 MB|64 MB"),
];
/// Their keys are those of a cart's settings. Each also has the value [`OWN`], as its default.
const CART_OPTIONS: [Declaration; 8] = [
    ("input", "Input", "keys|lines|poll"),
    ("echo", "Echo typed keys", "true|false"),
    ("arrows", "Arrows", "buttons|ansi"),
    ("bang", "Text after ! is input", "true|false"),
    ("cell_bits", "Cell width", "8|16|32|64"),
    ("eof", "End of input", "zero|keep|minus-one"),
    ("size", "Screen size", "40x15|64x24|80x25|80x30|132x50"),
    ("text", "Text", "utf-8|cp437"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keyboard {
    /// A front end turns keys into buttons too, and the cart should not get both.
    UnlessPad,
    Always,
    Never,
}

pub struct Options {
    pub picture_size: Option<(usize, usize)>,
    pub keyboard: Keyboard,
    pub state_size: usize,
    pub run: RunOptions,
}

/// A change to these restarts the cart.
#[derive(PartialEq, Eq)]
pub struct RunOptions {
    pub seed: Option<u64>,
    pub settings: Vec<(&'static str, String)>,
}

pub fn declare() {
    static DECLARED: LazyLock<Vec<(CString, CString)>> = LazyLock::new(|| {
        let core = CORE_OPTIONS.map(|(key, name, values)| (key, format!("{name}; {values}")));
        let cart = CART_OPTIONS
            .map(|(key, name, values)| (key, format!("{name} (restarts); {OWN}|{values}")));
        let declared = |(key, text)| (full_key(key), CString::new(text).unwrap_or_default());
        core.into_iter().chain(cart).map(declared).collect()
    });
    front_end::declare_options(&DECLARED);
}

fn full_key(key: &str) -> CString {
    CString::new(format!("tapecade_{key}")).unwrap_or_default()
}

fn value(key: &str) -> Option<String> {
    front_end::option(&full_key(key)).filter(|value| value != OWN)
}

impl Options {
    pub fn read() -> Self {
        let size = |text: String| {
            let (width, height) = text.split_once('x')?;
            width.parse().ok().zip(height.parse().ok())
        };
        let megabytes = |text: String| text.strip_suffix(" MB")?.parse::<u8>().ok();
        let setting = |&(key, ..): &Declaration| Some((key, value(key)?));
        Self {
            picture_size: value("picture").and_then(size),
            keyboard: match value("keyboard").as_deref() {
                Some("always") => Keyboard::Always,
                Some("never") => Keyboard::Never,
                _ => Keyboard::UnlessPad,
            },
            state_size: usize::from(value("state_size").and_then(megabytes).unwrap_or(1))
                * 1_000_000,
            run: RunOptions {
                seed: value("seed").and_then(|seed| seed.parse().ok()),
                settings: CART_OPTIONS.iter().filter_map(setting).collect(),
            },
        }
    }
}
