//! The functions that cross between WebAssembly and JavaScript.
//!
//! No pointer is followed on this side. The page reads what it is pointed at, and writes only to
//! the inbox.

#![allow(unsafe_code)]

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use super::files::DroppedFiles;
use super::linker::PageLinker;
use super::player::Player;
use super::protocol::{Call, Order, Page, Start};
use super::sound::Worklet;
use super::{headless, identity};
use crate::cart::bundled::{self, Collection};
use crate::formats::page::PageContents;
use crate::lang::set_linker;

// SAFETY: `page/player.js` defines both with these signatures, and only reads through the pointers.
#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn now() -> f64;
    safe fn order(json: *const u8, json_length: usize, bytes: *const u8, length: usize) -> bool;
}

thread_local! {
    static INBOX: RefCell<Vec<u8>> = RefCell::default();
    static DROPPED: Rc<DroppedFiles> = Rc::default();
    static PLAYER: RefCell<Option<Player>> = RefCell::default();
    /// The audio thread has an instance of its own, which uses only this and the inbox.
    static WORKLET: RefCell<Option<Worklet>> = RefCell::default();
}

struct RealPage;

impl Page for RealPage {
    fn now(&self) -> Duration {
        Duration::from_secs_f64(now() / 1000.0)
    }

    fn ask(&self, wanted: &Order<'_>, bytes: &[u8]) -> Option<Vec<u8>> {
        let json = serde_json::to_vec(wanted).expect("orders have text keys");
        order(json.as_ptr(), json.len(), bytes.as_ptr(), bytes.len()).then(|| INBOX.take())
    }
}

/// Makes room for the page to write a call or an answer in.
#[unsafe(no_mangle)]
extern "C" fn inbox(length: usize) -> *mut u8 {
    INBOX.with_borrow_mut(|inbox| {
        inbox.resize(length, 0);
        inbox.as_mut_ptr()
    })
}

/// Takes the call in the inbox, and the bytes after it. Says whether a key was of any use.
#[unsafe(no_mangle)]
extern "C" fn call(json_length: usize) -> bool {
    static HOOK: std::sync::Once = std::sync::Once::new();
    HOOK.call_once(|| {
        std::panic::set_hook(Box::new(|panic| {
            RealPage.tell(&Order::Crash { cause: &panic.to_string() })
        }));
    });
    let inbox = INBOX.take();
    let (json, bytes) = inbox.split_at(json_length);
    // A device may report a number that JSON cannot hold, which is no reason to stop.
    let Ok(call) = serde_json::from_slice(json) else { return false };
    match call {
        Call::Start(start) => {
            set_linker(&PageLinker { waits: false });
            PLAYER.set(Some(start_player(&start, bytes)));
        }
        Call::Run(run) => {
            set_linker(&PageLinker { waits: true });
            DROPPED.with(|dropped| headless::run(&RealPage, dropped, *run, bytes));
        }
        Call::File { name } => DROPPED.with(|dropped| dropped.add(&name, bytes)),
        Call::Message(message) => {
            return PLAYER.with_borrow_mut(|player| {
                player.as_mut().is_some_and(|player| player.receive(message))
            });
        }
    }
    true
}

fn start_player(start: &Start, contents: &[u8]) -> Player {
    let contents = PageContents::from_bytes(contents).expect("the page is whole");
    let PageContents { files, is_bundled, game } = Box::leak(Box::new(contents));
    let files = files.iter().map(|(name, bytes)| (&**name, &**bytes)).collect::<Vec<_>>().leak();
    let identities =
        if *is_bundled { Vec::new() } else { identity::of_each(files, &start.url) }.leak();
    _ = bundled::OF_THE_PAGE.set(Collection { files, identities });
    Player::start(Rc::new(RealPage), DROPPED.with(Rc::clone), start, game.as_deref())
}

#[unsafe(no_mangle)]
extern "C" fn mixer_start(rate: u32) {
    WORKLET.set(Some(Worklet::new(rate)));
}

/// Takes what a `Sound` order had attached, from the inbox.
#[unsafe(no_mangle)]
extern "C" fn mixer_feed() {
    WORKLET.with_borrow_mut(|worklet| {
        INBOX.with_borrow(|message| worklet.as_mut().map(|worklet| worklet.feed(message)))
    });
}

/// The samples stay there until the next call.
#[unsafe(no_mangle)]
extern "C" fn mixer_render(count: usize) -> *const f32 {
    WORKLET.with_borrow_mut(|worklet| {
        worklet.as_mut().expect("the mixer has been started").render(count).as_ptr()
    })
}
