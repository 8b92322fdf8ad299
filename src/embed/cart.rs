//! Loading a cart from bytes.

use std::fmt;

use super::{Button, Error};
use crate::cart::{CartName, Companion};
use crate::loader::{CartFiles, Loaded, Origin, Overrides};

/// A program with its settings and tiles. Cloning it copies none of them.
#[derive(Clone)]
pub struct Cart(pub(super) Loaded);

impl Cart {
    /// Loads a source file or a picture cart. The extension of `name` says which, and in what
    /// language.
    ///
    /// # Errors
    ///
    /// The extension is unknown, or the bytes are too many, damaged or not text. A mistake in the
    /// program itself is found by [`Console::new`](crate::Console::new).
    ///
    /// # Examples
    ///
    /// ```
    /// let cart = tapecade::Cart::from_bytes("hello.ef", b"[.>]@Hello")?;
    /// assert_eq!(cart.title(), "hello");
    /// assert!(tapecade::Cart::from_bytes("hello.txt", b"").is_err());
    /// # Ok::<(), tapecade::Error>(())
    /// ```
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        Self::from_files(name, bytes, |_| None)
    }

    /// As [`from_bytes`](Self::from_bytes), with the files that belong beside a source.
    ///
    /// `read` is asked for each by its file name, such as `game.toml` and `game.tiles.png` for
    /// `game.ef`, and returns `None` if there is none. A picture cart holds its own.
    ///
    /// # Errors
    ///
    /// As for `from_bytes`, or one of those files is wrong.
    ///
    /// # Examples
    ///
    /// ```
    /// let read = |name: &str| (name == "game.toml").then(|| b"title = 'Catch'".to_vec());
    /// let cart = tapecade::Cart::from_files("game.ef", b"Q", read)?;
    /// assert_eq!(cart.title(), "Catch");
    /// # Ok::<(), tapecade::Error>(())
    /// ```
    pub fn from_files(
        name: &str,
        bytes: &[u8],
        mut read: impl FnMut(&str) -> Option<Vec<u8>>,
    ) -> Result<Self, Error> {
        let origin = Origin::Bytes(name.into());
        let mut files = CartFiles::from_bytes(origin, bytes.to_vec(), None).map_err(Error::new)?;
        if !files.origin.is_picture() {
            let CartName { stem, .. } = files.origin.name();
            // A key script is only for demos.
            for companion in Companion::OF_A_RUN {
                let name = format!("{}.{}", stem.display(), companion.extension());
                if let Some(bytes) = read(&name) {
                    files.add_companion(companion, name.into(), bytes).map_err(Error::new)?;
                }
            }
        }
        Loaded::parse(&files, &Overrides::default()).map(Self).map_err(Error::new)
    }

    /// Changes one of the cart's settings, as `--set KEY=VALUE` does.
    ///
    /// # Errors
    ///
    /// The key is unknown, or does not take that value. The cart is then unchanged.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut cart = tapecade::Cart::from_bytes("wide.b", b"-.")?;
    /// cart.set("cell_bits", "16")?;
    /// assert!(cart.set("cell_bits", "12").is_err());
    /// # Ok::<(), tapecade::Error>(())
    /// ```
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Error> {
        self.0 = self.0.with_settings(&[(key.into(), value.into())]).map_err(Error::new)?;
        Ok(())
    }

    /// The title in its settings, or else its file's name without the extension.
    #[must_use]
    pub fn title(&self) -> &str {
        &self.0.cart.settings.title
    }

    /// What the cart says that a button does, such as "Jump".
    #[must_use]
    pub fn label(&self, button: Button) -> Option<&str> {
        self.0.cart.settings.labels.get(button.inner())
    }
}

impl fmt::Debug for Cart {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Cart").field("title", &self.title()).finish_non_exhaustive()
    }
}
