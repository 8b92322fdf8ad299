//! The panel that asks what a new cart is to be called.

use std::path::{Path, PathBuf};

use crate::cart::Size;
use crate::lang::{LANGUAGES, Language, lua};
use crate::text;
use crate::ui::widgets::drawing::{Drawing, wrap};
use crate::ui::widgets::field::Field;
use crate::ui::widgets::room::Metrics;
use crate::ui::widgets::theme::{ACCENT, QUIET, TEXT};

const WIDEST: usize = 70;

pub struct NamePrompt {
    pub field: Field,
    folder: PathBuf,
    /// That of the cart to be copied. A new cart may be in any.
    pub copy_in: Option<&'static Language>,
}

impl NamePrompt {
    pub fn new(folder: &Path, name: &str, copy_in: Option<&'static Language>) -> Self {
        Self { field: Field::new(name), folder: folder.to_owned(), copy_in }
    }

    /// A name with no extension gets the language's. `None` while there is no name.
    pub fn path(&self) -> Option<PathBuf> {
        let name = self.field.text();
        let mut path = self.folder.join(Some(name.trim()).filter(|name| !name.is_empty())?);
        if path.extension().is_none() {
            path.set_extension(self.copy_in.unwrap_or(&lua::LANGUAGE).extensions[0]);
        }
        Some(path)
    }

    pub fn draw(&self, metrics: Metrics) -> Drawing {
        let extensions = LANGUAGES.map(|language| format!(".{}", language.extensions[0])).join(" ");
        let (title, advice) = match self.copy_in {
            Some(_) => ("Edit a copy", "This cart stays as it is. Name a copy of your own.".into()),
            None => (
                "New cart",
                format!("Name it. It is in Lua, unless you add another ending: {extensions}"),
            ),
        };
        let room = WIDEST.min(metrics.page.columns) - 6;
        let advice: Vec<_> = wrap(&advice, room).collect();
        let mut drawing = Drawing::panel(Size::new(room + 6, advice.len() + 8), title, ACCENT);
        advice.iter().zip(2..).for_each(|(line, row)| _ = drawing.write(3, row, line, TEXT));
        self.field.draw(&mut drawing, 3, advice.len() + 3, room, true);
        let path = self.path().unwrap_or_else(|| self.folder.clone());
        drawing.write(3, advice.len() + 5, &text::tail(&text::printable_path(&path), room), QUIET);
        drawing
    }
}
