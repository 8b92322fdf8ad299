//! The interface's colours.

use crate::console::screen::Rgb;

/// Around the cart's screen, and behind the shelf.
pub const BEZEL: Rgb = Rgb([20, 20, 36]);
pub const PANEL: Rgb = Rgb([34, 34, 60]);
pub const LINE: Rgb = Rgb([78, 78, 122]);
pub const FAINT: Rgb = Rgb([112, 112, 156]);
pub const QUIET: Rgb = Rgb([146, 146, 184]);
pub const TEXT: Rgb = Rgb([226, 226, 240]);
pub const ACCENT: Rgb = Rgb([255, 196, 64]);
pub const COOL: Rgb = Rgb([96, 208, 224]);
pub const ALARM: Rgb = Rgb([255, 112, 112]);
/// For the name of a function.
pub const NAME: Rgb = Rgb([128, 224, 144]);

/// The stripes on a cassette's label.
pub const STRIPES: [Rgb; 4] = [Rgb([240, 80, 96]), Rgb([255, 144, 64]), ACCENT, COOL];
