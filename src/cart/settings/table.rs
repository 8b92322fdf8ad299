//! The one list of settings. Files, `--set`, saves, replays and the studio's form all go by it.

use super::values::{self, Choice, Parsed, parse_ipf, parse_key};
use super::{Settings, Size, Volume, ports};
use crate::cart::{Button, Player, name_of_key};
use crate::text;

#[derive(Debug)]
pub struct Setting {
    /// As `--set` takes it. A dot puts it in a table of the file.
    pub key: &'static str,
    pub help: &'static str,
    pub scope: Scope,
    pub values: Values,
    /// A run depends on it, so saves and replays record it.
    pub is_recorded: bool,
    /// A release has let this key pass as unknown, so a cart may use it for a note of its own. A
    /// wrong value in a file is then only a warning.
    pub is_lenient: bool,
    pub(super) set: Setter,
    /// `None` while the setting is unset.
    pub(super) get: Getter,
}

type Setter = fn(&mut Settings, &str) -> Parsed<()>;
type Getter = fn(&Settings) -> Option<String>;

/// The languages for which the interface offers a setting. Any cart may set any of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    All,
    WithPorts,
    WithBang,
    /// The language that has this extension.
    Only(&'static str),
    /// It is set only in a file or with `--set`.
    Hidden,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Values {
    Text,
    /// Written without quotes.
    Number,
    OneOf(&'static [&'static str]),
}

/// How a setting is stored in [`Settings`].
struct Field(Values, Setter, Getter);

/// A field, with the functions that parse its text and give that back.
macro_rules! field {
    ($values:expr, $($path:ident).+, $parse:expr, $show:expr) => {
        Field(
            $values,
            |settings, text| $parse(text).map(|value| settings.$($path).+ = value),
            |settings| $show(&settings.$($path).+),
        )
    };
}

/// Text that is made safe to print, and cut at a length.
macro_rules! text {
    ($name:ident, $most:literal) => {
        field!(Values::Text, $name, |value| Ok(text::shorten(value, $most)), show)
    };
}

macro_rules! choice {
    ($($path:ident).+: $kind:ty) => {
        field!(Values::OneOf(<$kind>::NAMES), $($path).+, <$kind as Choice>::parse, show)
    };
}

/// A `bool` whose values have names of their own, off first.
macro_rules! switch {
    ($($path:ident).+, $names:expr) => {
        field!(
            Values::OneOf(&$names),
            $($path).+,
            |value| values::choose(value, &$names).map(|index| index == 1),
            |&is_on| Some($names[usize::from(is_on)].to_owned())
        )
    };
}

/// A number that may be unset.
macro_rules! number {
    ($($path:ident).+, $parse:expr) => {
        field!(Values::Number, $($path).+, |value| $parse(value).map(Some), show_if_set)
    };
}

macro_rules! button {
    ($key:literal, $player:ident, $button:ident) => {
        recorded(
            $key,
            Field(
                Values::Text,
                |settings, text| {
                    let key = parse_key(text)?;
                    settings.buttons.set(Player::$player, Button::$button, key);
                    Ok(())
                },
                |settings| settings.buttons.get(Player::$player, Button::$button).map(name_of_key),
            ),
            "The key that this button gives: one character, Enter, Space or Backspace",
        )
    };
}

macro_rules! button_label {
    ($key:literal, $button:ident) => {
        label(
            $key,
            Field(
                Values::Text,
                |settings, text| {
                    settings.labels.set(Button::$button, text);
                    Ok(())
                },
                |settings| settings.labels.get(Button::$button).map(String::from),
            ),
            "What this button does, such as Jump. The touch pad shows only the buttons that are named",
        )
    };
}

fn show(value: &impl ToString) -> Option<String> {
    Some(value.to_string())
}

fn show_if_set(value: &Option<impl ToString>) -> Option<String> {
    value.as_ref().and_then(show)
}

/// A setting that no run depends on.
const fn label(key: &'static str, Field(values, set, get): Field, help: &'static str) -> Setting {
    Setting {
        key,
        help,
        scope: Scope::All,
        values,
        is_recorded: false,
        is_lenient: false,
        set,
        get,
    }
}

const fn recorded(key: &'static str, field: Field, help: &'static str) -> Setting {
    Setting { is_recorded: true, ..label(key, field, help) }
}

impl Setting {
    const fn scope(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    const fn lenient(self) -> Self {
        Self { is_lenient: true, ..self }
    }

    pub fn named(key: &str) -> Option<&'static Self> {
        // A button's name may be in any case.
        let is_button = key.starts_with("buttons");
        SETTINGS.iter().find(|it| it.key == key || is_button && it.key.eq_ignore_ascii_case(key))
    }
}

/// In the order of the studio's form.
#[rustfmt::skip]
pub static SETTINGS: &[Setting] = {
    use super::values::{Arrows, CellBits, Charset, Eof, Fps, InputMode, Kind, Players, Waves};
    use Scope::{Hidden, Only, WithBang, WithPorts};
    &[
        label("title", text!(title, 100), "The name on the shelf and on the window"),
        label("author", text!(author, 100), "Who made it"),
        label("about", text!(about, 1000), "A sentence or two for the shelf"),
        label("controls", text!(controls, 1000), "How to play, in a line"),
        label("kind", choice!(kind: Kind), "Its group on the shelf").lenient(),
        label("order", number!(order, values::parse_order),
            "Its place in that group").scope(Hidden).lenient(),
        label("allow", field!(Values::Text, allow, values::parse_warnings, values::show_warnings),
            "The warnings that check leaves out").scope(Hidden).lenient(),
        label("between_games",
            field!(Values::Text, between_games, values::parse_texts, values::show_texts),
            "Texts that show only while no game is under way").scope(Hidden).lenient(),

        recorded("size", field!(Values::Text, size, Size::parse, show),
            "Columns and rows, as in 40x13, up to 256x128"),
        recorded("ipf", number!(ipf, parse_ipf), "Steps a frame, at 60 frames a second"),
        recorded("fps", choice!(fps: Fps),
            "Whether each wait ends with a frame, at 60 or 30 a second").lenient(),
        recorded("sprites", choice!(sprites: bool),
            "Whether it can print sprites, and shift rows by pixels").lenient(),
        recorded("players", choice!(ports.players: Players),
            "How many can play. The held port has a cell for each").lenient(),

        recorded("waves", choice!(easyfuck.waves: Waves),
            "What a note's top two bits choose").scope(Only("ef")),
        recorded("quirks", switch!(easyfuck.original_quirks, ["none", "original"]),
            "Whether to read the source as the original interpreter does").scope(Only("ef")),
        recorded("comments", switch!(easyfuck.paired_comments, ["line", "paired"]),
            "Whether a second # ends a comment").scope(Only("ef")),
        recorded("cell_bits", choice!(brainfuck.cell_bits: CellBits),
            "The width of a cell").scope(Only("b")),
        recorded("eof", choice!(brainfuck.eof: Eof),
            "What a read does at the end of input").scope(Only("b")),
        recorded("marks", choice!(brainfuck.marks: bool),
            "Whether each # halts in the debugger").scope(Only("b")).lenient(),
        recorded("ascii", choice!(forgscript.ascii: bool),
            "Whether it reads and prints characters, and not numbers").scope(Only("fgs")),
        recorded("crlf", choice!(forgscript.crlf: bool),
            "Whether it reads line endings too").scope(Only("fgs")),
        recorded("silent", choice!(forgscript.silent: bool),
            "Whether to leave out the newline after a number").scope(Only("fgs")),

        recorded("input", choice!(terminal.input: InputMode),
            "Whether a read takes a key, an edited line, or never waits").lenient(),
        recorded("echo", choice!(terminal.echo: bool),
            "Whether typed keys are shown").lenient(),
        recorded("arrows", choice!(terminal.arrows: Arrows),
            "Whether arrows arrive as letters, or as ESC [ A").lenient(),
        recorded("text", choice!(terminal.text: Charset), "How printed bytes are read").lenient(),
        recorded("bang", choice!(bang: bool),
            "Whether what follows the first ! is the input").scope(WithBang).lenient(),
        recorded("volume", field!(Values::Number, volume, Volume::parse, show),
            "How loud it is, in percent").scope(Hidden).lenient(),
        recorded("shebang", switch!(shebang_is_code, ["skip", "code"]),
            "Whether a first line that starts with #!/ runs").scope(Hidden),

        recorded("ports.held", number!(ports.held, ports::parse_cell),
            "The cell that gets a bit for each button that is down").scope(WithPorts),
        recorded("ports.pointer", number!(ports.pointer, ports::parse_cell),
            "The first of three cells for the mouse").scope(WithPorts),
        recorded("ports.keep", field!(Values::Text, ports.keep, ports::parse_keep, ports::show_keep),
            "The cells that outlast a run, as in 8-11. It needs an id").scope(WithPorts),
        label("id", field!(Values::Text, id, |id: &str| Ok(id.to_owned()), show),
            "Names the kept cells").scope(WithPorts),
        label("record", text!(record, 100),
            "What the shelf says of the kept cells, as in Best {8-9}").scope(WithPorts),

        button!("buttons.up", FIRST, Up),
        button!("buttons.down", FIRST, Down),
        button!("buttons.left", FIRST, Left),
        button!("buttons.right", FIRST, Right),
        button!("buttons.south", FIRST, South),
        button!("buttons.east", FIRST, East),
        button!("buttons.west", FIRST, West),
        button!("buttons.north", FIRST, North),
        button!("buttons2.up", SECOND, Up).scope(Hidden).lenient(),
        button!("buttons2.down", SECOND, Down).scope(Hidden).lenient(),
        button!("buttons2.left", SECOND, Left).scope(Hidden).lenient(),
        button!("buttons2.right", SECOND, Right).scope(Hidden).lenient(),
        button!("buttons2.south", SECOND, South).scope(Hidden).lenient(),
        button!("buttons2.east", SECOND, East).scope(Hidden).lenient(),
        button!("buttons2.west", SECOND, West).scope(Hidden).lenient(),
        button!("buttons2.north", SECOND, North).scope(Hidden).lenient(),

        label("touch_pad", switch!(hides_touch_pad, ["true", "false"]),
            "Whether a touch screen shows a pad. A cart that is played by tapping needs none").lenient(),
        button_label!("labels.up", Up),
        button_label!("labels.down", Down),
        button_label!("labels.left", Left),
        button_label!("labels.right", Right),
        button_label!("labels.south", South),
        button_label!("labels.east", East),
        button_label!("labels.west", West),
        button_label!("labels.north", North),
    ]
};

#[cfg(test)]
mod tests {
    use super::*;

    /// A value other than the default.
    fn other_value(setting: &Setting) -> &'static str {
        let usual = Settings::default().get(setting.key);
        let candidates = match setting.values {
            Values::OneOf(names) => names,
            Values::Number | Values::Text => &["1", "2-3", "40x13", "tab"],
        };
        let is_taken = |value| {
            let mut settings = Settings::default();
            settings.set(setting.key, value).is_ok()
                && settings.get(setting.key).as_deref() == Some(value)
        };
        let is_other = |value| usual.as_deref() != Some(value);
        let found = candidates.iter().find(|&&value| is_other(value) && is_taken(value));
        found.unwrap_or_else(|| panic!("{} gives back no value that it is set to", setting.key))
    }

    #[test]
    fn each_setting_has_a_field_of_its_own() {
        for setting in SETTINGS {
            let (usual, mut settings) = (Settings::default(), Settings::default());
            settings.set(setting.key, other_value(setting)).unwrap();
            let differs = |key: &&str| settings.get(key) != usual.get(key);
            let changed: Vec<_> = SETTINGS.iter().map(|it| it.key).filter(differs).collect();
            assert_eq!(changed, [setting.key]);
        }
    }

    #[test]
    fn the_baseline_resets_the_recorded_settings_and_no_others() {
        let baseline = Settings::default().baseline();
        for setting in SETTINGS {
            let mut settings = Settings::default();
            settings.set(setting.key, other_value(setting)).unwrap();
            assert_eq!(settings.baseline() == baseline, setting.is_recorded, "{}", setting.key);
        }
    }

    #[test]
    fn the_manual_names_each_setting() {
        let manual =
            [include_str!("../../../docs/console.md"), include_str!("../../../docs/formats.md")];
        let is_of_a_button = |key: &str| key.starts_with("buttons") || key.starts_with("labels.");
        for setting in SETTINGS.iter().filter(|it| !is_of_a_button(it.key)) {
            let name = setting.key.trim_start_matches("ports.");
            let is_named = |form: String| manual.concat().contains(&form);
            assert!(is_named(format!("`{name}`")) || is_named(format!("`set {name}=")), "{name}");
        }
    }
}
