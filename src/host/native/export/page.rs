//! One HTML file that holds the player, its JavaScript host and some carts.

use std::collections::BTreeSet;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::ExportError;
use crate::cart::{Bundle, CartName, Companion, bundled};
use crate::formats::page::PageContents;
use crate::host::native::{Disk, icon};
use crate::loader::{CartFiles, Loaded, Origin, Overrides};
use crate::{text, ui};

/// `scripts/build-player` makes these from `host/web`. A game's has no shelf, studio or compiler.
const GAME_PLAYER: &[u8] = include_bytes!("../../../../assets/game-player.wasm.gz");
/// The same, a sixth smaller, and slower to unpack.
const SMALL_GAME_PLAYER: &[u8] = include_bytes!("../../../../assets/game-player.wasm.lzma");
/// A game's page that would be larger than this gets the small player.
const WANTED_BYTES: usize = 900_000;
const CONSOLE_PLAYER: &[u8] = include_bytes!("../../../../assets/player.wasm.gz");
/// Its picture stands for the console with the bundled carts.
const COVER_CART: &str = "wick.ef";
const TEMPLATE: &str = include_str!("../../web/page/index.html");
const STYLE: &str = include_str!("../../web/page/style.css");
const WORKLET: &str = include_str!("../../web/page/worklet.js");
const UNPACKER: &[u8] = include_bytes!("../../../../assets/unpacker.wasm");
/// Each comes after those that it imports.
const MODULES: [&str; 16] = [
    include_str!("../../web/page/unpack.js"),
    include_str!("../../web/page/linker.js"),
    include_str!("../../web/page/player.js"),
    include_str!("../../web/page/elements.js"),
    include_str!("../../web/page/gesture.js"),
    include_str!("../../web/page/files.js"),
    include_str!("../../web/page/focus.js"),
    include_str!("../../web/page/frames.js"),
    include_str!("../../web/page/keyboard.js"),
    include_str!("../../web/page/mouse.js"),
    include_str!("../../web/page/touch.js"),
    include_str!("../../web/page/pads.js"),
    include_str!("../../web/page/sound.js"),
    include_str!("../../web/page/storage.js"),
    include_str!("../../web/page/view.js"),
    include_str!("../../web/page/main.js"),
];
const LICENCES: [&str; 3] = [
    include_str!("../../../../LICENSE-MIT"),
    include_str!("../../../../fonts/LICENSE-Spleen.txt"),
    include_str!("../../../../assets/player-notices.txt"),
];

/// What a page holds, before it is written as one file or as a zipped site.
pub struct WebPage {
    pub(super) title: String,
    player: &'static [u8],
    contents: Vec<u8>,
    /// The cart whose picture stands for the page.
    pub(super) cover: CartFiles,
}

/// What a page that has other files beside it adds to its head.
#[derive(Clone, Copy, Default)]
pub struct Head {
    /// This goes on from the content security policy's sources of images.
    pub policy: &'static str,
    pub links: &'static str,
}

/// A page that opens straight into the cart.
pub fn game_page(cart: &CartFiles) -> Result<WebPage, ExportError> {
    let loaded = Loaded::parse(cart, &Overrides::default())?;
    let mut contents = PageContents::default();
    let source = match cart.origin {
        // A game's player has no compiler, so a Lua cart goes in as Easyfuck.
        Origin::Bundled(source)
            if !cart.is_lua() && cart.bundle == CartFiles::bundled(source).bundle =>
        {
            // Its earlier versions come too, for the saves and replays that they made.
            let start = format!("{}.", cart.origin.name().stem.display());
            add_bundled(&mut contents, |name| {
                name.rsplit('/').any(|part| part.starts_with(&start))
                    && name != ui::picture_file(source)
            });
            source.to_owned()
        }
        _ => add(&mut contents, &stem(cart), &loaded.built(&cart.clone().titled(&loaded))?),
    };
    let contents = PageContents { game: Some(source), ..contents }.to_bytes()?;
    let title = loaded.cart.settings.title.clone();
    let page = WebPage { title, player: GAME_PLAYER, contents, cover: cart.clone() };
    let fits = page.html(Head::default()).len() <= WANTED_BYTES;
    Ok(if fits { page } else { WebPage { player: SMALL_GAME_PLAYER, ..page } })
}

/// The whole console, with these carts on its shelf, or else with the bundled ones.
pub fn console_page(carts: Option<Vec<(CartFiles, Loaded)>>) -> Result<WebPage, ExportError> {
    let mut contents = PageContents::default();
    let mut stems = BTreeSet::new();
    let first = carts.iter().flatten().next().map(|(cart, _)| cart.clone());
    let cover = first.unwrap_or_else(|| CartFiles::bundled(COVER_CART));
    if carts.is_none() {
        add_bundled(&mut contents, |_| true);
    }
    for (cart, loaded) in carts.into_iter().flatten() {
        // Two carts of one stem would share their settings.
        let mut unique = stem(&cart);
        while !stems.insert(unique.clone()) {
            unique += "-2";
        }
        let source = add(&mut contents, &unique, &cart.clone().titled(&loaded).bundle);
        if let Some(picture) = ui::take_picture(&cart, &loaded) {
            contents.files.insert(ui::picture_file(&source), picture.finish(&Disk).to_png());
        }
    }
    Ok(WebPage {
        title: "Tapecade".into(),
        player: CONSOLE_PLAYER,
        contents: contents.to_bytes()?,
        cover,
    })
}

/// Saves know a cart by this, so it is changed only where it would be misread.
fn stem(cart: &CartFiles) -> String {
    CartName::of(cart.origin.path()).stem.to_string_lossy().replace('\\', "-")
}

fn add_bundled(contents: &mut PageContents, is_wanted: impl Fn(&str) -> bool) {
    let file = |name: &str| Some((name.to_owned(), bundled::file(name)?.to_vec()));
    contents.files.extend(bundled::names().filter(|name| is_wanted(name)).filter_map(file));
    contents.is_bundled = true;
}

/// Returns the name of its source.
fn add(contents: &mut PageContents, stem: &str, bundle: &Bundle) -> String {
    for companion in Companion::ALL {
        if let Some(bytes) = bundle.companion(companion) {
            contents.files.insert(format!("{stem}.{}", companion.extension()), bytes.to_vec());
        }
    }
    let source = format!("{stem}.{}", bundle.extension);
    contents.files.insert(source.clone(), bundle.source.clone());
    source
}

impl WebPage {
    /// The title is a cart's only text that is not encoded.
    pub fn html(&self, head: Head) -> String {
        // In the template's order. No part is searched, so nothing in one is taken for a mark.
        let parts = [
            ("@POLICY@", head.policy.to_owned()),
            ("@TITLE@", text::escape_markup(&self.title)),
            ("@ICON@", STANDARD.encode(icon::PNG)),
            ("@LINKS@", head.links.to_owned()),
            ("/* @STYLE@ */", STYLE.to_owned()),
            ("@WORKLET@", STANDARD.encode(code_of(WORKLET))),
            ("@UNPACKER@", STANDARD.encode(UNPACKER)),
            ("@PLAYER@", base91(self.player)),
            ("@CONTENTS@", base91(&self.contents)),
            ("// @SCRIPT@", MODULES.map(code_of).concat()),
            ("@LICENCES@", LICENCES.join("\n")),
        ];
        let (mut page, mut rest) = (String::new(), TEMPLATE);
        for (mark, part) in parts {
            let (before, after) = rest.split_once(mark).expect("the template has every mark");
            page.extend([before, &part]);
            rest = after;
        }
        page + rest
    }
}

/// Without its imports and the lines that are only comment. No two modules define the same name, so
/// they can then be joined into one. eslint keeps a `*` of the code from the start of a line.
fn code_of(module: &str) -> String {
    let is_code = |line: &&str| {
        let line = line.trim();
        let is_comment = line == "/**" || (line.starts_with("/**") && line.ends_with("*/"));
        !is_comment && !["import ", "//", "* ", "*/"].iter().any(|start| line.starts_with(start))
    };
    module.split_inclusive('\n').filter(is_code).collect()
}

/// Thirteen bits in two characters from `#` to `~`, without `<`. Base64 would make the page 8%
/// larger. The length comes first, since the last pair may have a byte's worth of padding.
fn base91(bytes: &[u8]) -> String {
    let alphabet = Vec::from_iter(('#'..='~').filter(|&c| c != '<'));
    let mut text = format!("{} ", bytes.len());
    for bit in (0..bytes.len() * 8).step_by(13) {
        let window =
            bytes[bit / 8..].iter().take(3).rfold(0, |sum, &byte| sum << 8 | usize::from(byte));
        let value = window >> (bit % 8) & 0x1fff;
        text.extend([alphabet[value % alphabet.len()], alphabet[value / alphabet.len()]]);
    }
    text
}
