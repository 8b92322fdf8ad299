//! Copying a link that holds a cart.

use super::context::Context;
use super::event::Request;
use super::panels::Panel;
use super::panels::message::Message;
use crate::cart::Bundle;
use crate::formats::link::{self, Link};
use crate::formats::script::Script;
use crate::loader::CartFiles;

impl Context {
    /// The address that links lead to. Only a page that is the whole console has one.
    pub fn link_base(&self) -> Option<&str> {
        self.host.browser()?.link_base.as_deref()
    }

    pub fn copy_link(&mut self, cart: &CartFiles, replay: Option<Script>) {
        let Some(base) = self.link_base() else { return };
        match link_text(cart, replay) {
            Ok(text) => {
                let text = format!("{base}#{}={text}", link::KEY);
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

fn link_text(
    cart: &CartFiles,
    replay: Option<Script>,
) -> Result<String, Box<dyn std::error::Error>> {
    let name = cart.origin.name().stem.to_string_lossy().into_owned();
    let replay = replay.map(|replay| replay.to_bytes()).transpose()?;
    Ok(Link { name, cart: Bundle::clone(&cart.bundle), replay }.into_text()?)
}
