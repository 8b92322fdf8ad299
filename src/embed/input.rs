//! Keys, buttons and the mouse.

use super::Console;
use crate::cart::{self, Player};
use crate::console::input::{self, Control, Key};

/// The console drops keys beyond its queue of 256, and held keys need some of that.
const MOST_WAITING: usize = 192;
/// In frames. The window has the same pace.
const FIRST_REPEAT: u32 = 15;
const REPEAT_EVERY: u32 = 3;

/// One of the console's buttons. The last four are named by their places on a pad.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say all")]
pub enum Button {
    Up,
    Down,
    Left,
    Right,
    South,
    East,
    West,
    North,
}

impl Button {
    pub(super) fn inner(self) -> cart::Button {
        match self {
            Self::Up => cart::Button::Up,
            Self::Down => cart::Button::Down,
            Self::Left => cart::Button::Left,
            Self::Right => cart::Button::Right,
            Self::South => cart::Button::South,
            Self::East => cart::Button::East,
            Self::West => cart::Button::West,
            Self::North => cart::Button::North,
        }
    }
}

/// A button of the mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say all")]
pub enum MouseButton {
    Left,
    Right,
    Middle,
}

/// Input reaches the cart at the start of the next frame. Setting something to the state that it
/// has already does nothing, so a host may set all of them before each frame. A key that
/// is held is read once.
impl Console {
    /// Presses and releases a key for each character. A line ending is Enter, and `'\x08'` is
    /// Backspace. A long text is given to the cart over several frames, as it reads.
    ///
    /// # Examples
    ///
    /// ```
    /// # use tapecade::{Cart, Console};
    /// let mut cart = Cart::from_bytes("next.b", b",+.,+.,+.")?;
    /// cart.set("echo", "false")?;
    /// let mut console = Console::new(&cart, 0)?;
    /// console.type_text("HAL");
    /// console.run_frame();
    /// assert_eq!(console.text().trim_end(), "IBM");
    /// # Ok::<(), tapecade::Error>(())
    /// ```
    pub fn type_text(&mut self, text: &str) {
        self.typed.extend(Key::typing(text));
        self.feed_typed_keys();
    }

    /// Ends the input of a cart that reads until there is no more, as Ctrl+D does.
    pub fn end_input(&mut self) {
        self.typed.push_back(Key::EndOfInput);
        self.feed_typed_keys();
    }

    /// Holds or releases the key that types `key`. Enter is `'\r'`.
    pub fn set_key(&mut self, key: char, is_down: bool) {
        self.set_control(Control::Char(key), is_down);
    }

    /// How many players the cart has, from 1 to 4.
    #[must_use]
    pub fn players(&self) -> usize {
        self.run.loaded.cart.settings.ports.players.count()
    }

    /// Holds or releases a button of a player. Players count from 1, and the cart is not told of
    /// any that it does not have.
    ///
    /// # Examples
    ///
    /// ```
    /// # use tapecade::{Button, Cart, Console};
    /// let mut cart = Cart::from_bytes("second.ef", b"W>'@..")?;
    /// for (key, value) in [("players", "2"), ("ports.held", "0"), ("fps", "60")] {
    ///     cart.set(key, value)?;
    /// }
    /// let mut console = Console::new(&cart, 0)?;
    /// console.set_button(2, Button::Left, true);
    /// (0..30).for_each(|_| _ = console.run_frame());
    /// assert_eq!(console.text().trim_end(), "4");
    /// # Ok::<(), tapecade::Error>(())
    /// ```
    pub fn set_button(&mut self, player: usize, button: Button, is_down: bool) {
        if let Some(player) = Player::numbered(player).filter(|_| player <= self.players()) {
            self.set_control(Control::button(player, button.inner()), is_down);
        }
    }

    /// Makes a direction that the first player holds repeat, as in the window. A cart that sees
    /// which buttons are held gets no repeats.
    pub fn repeat_directions(&mut self, repeats: bool) {
        self.repeats_directions = repeats;
    }

    /// Puts the mouse over a pixel of the [picture](Self::picture), as `(x, y)`, or off the screen.
    /// A cart that does not use the mouse is not told.
    pub fn set_mouse(&mut self, pixel: Option<(usize, usize)>) {
        if self.takes_mouse() {
            let size = self.run.console.screen().size();
            let cell = pixel.and_then(|pixel| self.picture.place_of(size).cell_at(size, pixel));
            let place = cell.map_or((0, 0), |cell| (cell.column as u16 + 1, cell.row as u16 + 1));
            self.run.console.point(place);
        }
    }

    /// Holds or releases a button of the mouse. A cart that does not use the mouse is not told.
    pub fn set_mouse_button(&mut self, button: MouseButton, is_down: bool) {
        let button = match button {
            MouseButton::Left => input::MouseButton::Left,
            MouseButton::Right => input::MouseButton::Right,
            MouseButton::Middle => input::MouseButton::Middle,
        };
        if self.takes_mouse() {
            self.set_control(Control::Mouse(button), is_down);
        }
    }

    pub(super) fn feed_typed_keys(&mut self) {
        let room = MOST_WAITING.saturating_sub(self.run.console.keys_waiting());
        self.typed.drain(..room.min(self.typed.len())).for_each(|key| self.run.console.press(key));
    }

    /// A frame has passed.
    pub(super) fn repeat_direction(&mut self) {
        if !self.repeats_directions || self.run.loaded.cart.settings.ports.held.is_some() {
            return;
        }
        if let Some(direction) = self.run.console.controls_down().into_iter().rfind(is_direction) {
            self.steered_frames = self.steered_frames.saturating_add(1);
            if self.steered_frames >= FIRST_REPEAT {
                self.steered_frames = FIRST_REPEAT - REPEAT_EVERY;
                self.run.console.repeat(direction.into());
            }
        }
    }

    fn takes_mouse(&self) -> bool {
        self.run.loaded.cart.settings.ports.pointer.is_some()
    }

    fn set_control(&mut self, control: Control, is_down: bool) {
        let console = &mut self.run.console;
        if console.controls_down().contains(&control) != is_down {
            console.press(if is_down { Key::Hold(control) } else { Key::Release(control) });
            if is_direction(&control) {
                self.steered_frames = 0;
            }
        }
    }
}

fn is_direction(control: &Control) -> bool {
    matches!(control, Control::Button(button) if button.is_direction())
}
