//! From bytes to a cart: encodings, packed sources, settings and the bundled carts.

mod bundle;
pub mod bundled;
mod buttons;
mod diagnostic;
pub mod encoding;
pub mod id;
pub mod map;
mod name;
pub mod packed;
mod player;
pub mod settings;
pub mod tiles;
pub mod tune;

use std::ops::Range;
use std::sync::Arc;

pub use bundle::{Bundle, Companion};
pub use buttons::{Button, Buttons, key_named, name_of_key};
pub use diagnostic::{Diagnostic, SourceError};
pub use name::CartName;
pub use player::Player;
pub use settings::{Settings, Size};
pub use tiles::Tiles;

use crate::text;

/// A program with its settings, ready to be handed to a machine.
#[derive(Clone, Debug, Default)]
pub struct Cart {
    /// Where it came from, as errors name it.
    pub path: String,
    /// The decoded source, with its line endings as they were saved.
    pub source: String,
    /// The source was unpacked, so no editor has touched its line endings.
    pub packed: bool,
    pub settings: Settings,
    pub tiles: Option<Arc<Tiles>>,
    /// Only a Lua cart has one.
    pub map: Option<Arc<map::MapFile>>,
}

impl Cart {
    /// The part of the source that is the program: after any `#!/` line, and before its input.
    pub fn code(&self) -> Range<usize> {
        let bang = self.settings.bang.then(|| self.bang()).flatten();
        self.code_start()..bang.unwrap_or(self.source.len())
    }

    pub fn has_shebang(&self) -> bool {
        self.source.starts_with("#!/")
    }

    fn code_start(&self) -> usize {
        if !self.has_shebang() || self.settings.shebang_is_code {
            return 0;
        }
        text::lines(&self.source).nth(1).map_or(self.source.len(), |(start, _)| start)
    }

    /// The offset of the first `!` outside all loops.
    pub fn bang(&self) -> Option<usize> {
        let mut depth = 0_usize;
        let is_bang = |&(_, byte): &(usize, u8)| {
            match byte {
                b'[' => depth += 1,
                b']' => depth = depth.saturating_sub(1),
                _ => {}
            }
            byte == b'!' && depth == 0
        };
        self.source
            .bytes()
            .enumerate()
            .skip(self.code_start())
            .find(is_bang)
            .map(|(offset, _)| offset)
    }

    /// What the source holds in place of the console's input.
    pub fn embedded_input(&self) -> Option<&str> {
        self.source.get(self.code().end + 1..)
    }

    /// Where a source that was pasted from Markdown has the start of its code fence.
    pub fn code_fence(&self) -> Option<usize> {
        let text = self.source.trim();
        let is_fenced = |fence| text.len() > 6 && text.starts_with(fence) && text.ends_with(fence);
        let is_pasted = (is_fenced("```") || is_fenced("~~~")) && text.contains(['\n', '\r']);
        is_pasted.then(|| self.source.len() - self.source.trim_start().len())
    }

    pub fn explain(&self, error: &SourceError) -> Diagnostic {
        Diagnostic::new(&self.path, &self.source, error)
    }
}
