//! Copying a link to a cart.

use super::context::Context;
use super::event::Request;
use super::panels::Panel;
use super::panels::message::Message;
use crate::cart::Bundle;
use crate::formats::link::{self, Link};
use crate::formats::script::Script;
use crate::loader::{CartFiles, Origin};

impl Context {
    /// The address that links lead to. Only a page that is the whole console has one.
    pub fn link_base(&self) -> Option<&str> {
        self.host.browser()?.link_base.as_deref()
    }

    pub fn copy_link(&mut self, cart: &CartFiles, replay: Option<Script>) {
        let Some(base) = self.link_base() else { return };
        match fragment(cart, replay) {
            Ok(fragment) => {
                let text = format!("{base}#{fragment}");
                let notice = if base.starts_with("file:") {
                    "The link is copied. It works only where this page's file is.".to_owned()
                } else {
                    format!("The link is copied: {} characters.", text.len())
                };
                self.panels.clear();
                self.requests.push(Request::Copy { text, notice });
            }
            Err(cause) => {
                let cause = format!("{cause}. Pack the cart into a picture, and send that.");
                self.show(Panel::Message(Message::error("Too large for a link", &cause)));
            }
        }
    }
}

/// A cart that the page holds is only named. A replay needs its exact version, so that comes whole.
fn fragment(
    cart: &CartFiles,
    replay: Option<Script>,
) -> Result<String, Box<dyn std::error::Error>> {
    let name = cart.origin.name().stem.to_string_lossy().into_owned();
    let is_held = matches!(cart.origin, Origin::Bundled(file) if cart.bundle == CartFiles::bundled(file).bundle);
    if is_held && replay.is_none() {
        return Ok(format!("{}={}", link::PLAY_KEY, link::escape_name(&name)));
    }
    let replay = replay.map(|replay| replay.to_bytes()).transpose()?;
    let text = Link { name, cart: Bundle::clone(&cart.bundle), replay }.into_text()?;
    Ok(format!("{}={text}", link::KEY))
}
