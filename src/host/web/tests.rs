//! The player's timing, on a page whose clock the test moves. `tests/web` has the real browser.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use serde_json::{Value, json};

use super::files::DroppedFiles;
use super::player::Player;
use super::protocol::{Order, Page, Start};

/// The clock moves by this much each time that it is read, so every deadline comes.
const TICK: Duration = Duration::from_micros(100);

#[derive(Default)]
struct FakePage {
    now: Cell<Duration>,
    orders: RefCell<Vec<Value>>,
}

impl Page for FakePage {
    fn now(&self) -> Duration {
        self.now.replace(self.now.get() + TICK)
    }

    fn ask(&self, order: &Order<'_>, _: &[u8]) -> Option<Vec<u8>> {
        self.orders.borrow_mut().push(json!(order));
        (!matches!(order, Order::Get { .. })).then(Vec::new)
    }
}

struct Tab {
    page: Rc<FakePage>,
    player: Player,
    frames: u32,
}

impl Tab {
    fn playing(source: &str, settings: &str) -> Self {
        let (page, dropped) = (Rc::new(FakePage::default()), Rc::new(DroppedFiles::default()));
        dropped.add("cart.ef", source.as_bytes());
        dropped.add("cart.toml", settings.as_bytes());
        let start = Start { has_storage: true, ..Start::default() };
        let mut tab =
            Self { player: Player::start(page.clone(), dropped, &start, None), page, frames: 0 };
        tab.send(json!({ "resize": { "width": 160, "height": 104, "density": 1 } }));
        tab.send(json!({ "open": {} }));
        tab
    }

    fn send(&mut self, message: Value) -> bool {
        self.player.receive(serde_json::from_value(message).unwrap())
    }

    fn press(&mut self, key: &str) -> bool {
        let text = if key.len() == 1 { key } else { "" };
        let key =
            json!({ "key": key, "code": "", "text": text, "isDown": true, "isRepeat": false });
        self.send(json!({ "input": { "key": key } }))
    }

    fn last(&self, name: &str) -> Option<Value> {
        self.page.orders.borrow().iter().rev().find_map(|order| order.get(name).cloned())
    }

    /// Gives frames as they are asked for, on a display of this rate. Returns the longest one.
    fn wait(&mut self, seconds: u64, hertz: u32) -> Duration {
        let (end, mut longest) =
            (self.page.now.get() + Duration::from_secs(seconds), Duration::ZERO);
        let period = Duration::from_secs(1).as_nanos() as u64 / u64::from(hertz);
        while self.page.now.get() < end {
            let now = self.page.now.get();
            let due = match self.last("wake").unwrap()["millis"].as_u64().unwrap() {
                0 => Duration::from_nanos((now.as_nanos() as u64 + 1).next_multiple_of(period)),
                millis => now + Duration::from_millis(millis),
            };
            self.page.now.set(due);
            self.send(json!({ "frame": { "millis": due.as_secs_f64() * 1000.0 } }));
            self.frames += 1;
            longest = longest.max(self.page.now.get() - due);
        }
        longest
    }

    fn screen(&self) -> String {
        self.last("text").unwrap()["screen"].as_str().unwrap().to_owned()
    }
}

/// Prints a mark every 160 ms.
const TICKER: &str = "2+>1[<.>W]";

#[test]
fn console_time_keeps_to_the_wall_clock_on_any_display() {
    for hertz in [30, 48, 60, 144] {
        let mut tab = Tab::playing(TICKER, "");
        tab.wait(10, hertz);
        assert!((62..=63).contains(&tab.screen().len()), "{} at {hertz} Hz", tab.screen().len());
    }
}

#[test]
fn a_page_at_a_prompt_takes_ten_frames_a_second_and_a_key_wakes_it() {
    let mut tab = Tab::playing("+[,.]", "");
    tab.wait(4, 144);
    tab.frames = 0;
    tab.wait(10, 144);
    assert!((100..=101).contains(&tab.frames), "{}", tab.frames);
    assert!(tab.last("restSound").is_some());
    tab.press("a");
    assert_eq!(tab.last("wake"), Some(json!({ "millis": 0 })));
}

#[test]
fn a_hidden_page_asks_for_no_frame_and_its_cart_stands_still() {
    let mut tab = Tab::playing(TICKER, "");
    tab.wait(1, 60);
    tab.send(json!({ "hidden": { "isHidden": true } }));
    tab.page.orders.take();
    tab.page.now.set(Duration::from_secs(100));
    tab.send(json!({ "frame": { "millis": 100_000 } }));
    tab.press("a");
    assert_eq!(tab.page.orders.take(), [] as [Value; 0]);
    tab.send(json!({ "hidden": { "isHidden": false } }));
    tab.wait(1, 60);
    assert!((12..=13).contains(&tab.screen().len()), "{}", tab.screen());
}

#[test]
fn packing_a_cart_that_never_stops_is_spread_over_frames() {
    let mut tab = Tab::playing("+[?=.]", "ipf = 2000");
    tab.send(json!({ "input": { "modifiers": { "shift": false, "control": true, "alt": false, "meta": false } } }));
    ["e", "5", "Enter"].into_iter().for_each(|key| assert!(tab.press(key)));
    let longest = tab.wait(3, 60);
    assert_eq!(tab.last("download"), Some(json!({ "name": "cart.png" })));
    assert!(longest < Duration::from_millis(16), "{longest:?}");
}

#[test]
fn the_browser_keeps_its_own_shortcuts_and_tab_leaves_a_paused_page() {
    let mut tab = Tab::playing("+[,.]", "");
    assert!(tab.press("Tab") && tab.press("Escape"));
    tab.wait(1, 60);
    assert!(!tab.press("Tab"));
    tab.send(json!({ "input": { "modifiers": { "shift": false, "control": true, "alt": false, "meta": false } } }));
    assert_eq!(
        ["r", "s", "l", "+", "v"].map(|key| tab.press(key)),
        [true, true, false, false, false]
    );
}

#[test]
fn a_framed_pages_warning_waits_for_the_click() {
    let mut tab = Tab::playing("+[,.]", "");
    tab.send(json!({ "focus": { "hasFocus": null, "isFramed": true } }));
    tab.send(json!({ "navigate": { "url": "#seed=x" } }));
    tab.wait(13, 30);
    tab.send(json!({ "focus": { "hasFocus": true, "isFramed": true } }));
    tab.wait(1, 30);
    assert!(tab.last("text").unwrap()["interface"].as_str().unwrap().contains("The seed is not"));
}

#[test]
fn what_needs_a_gesture_is_asked_for_before_the_keys_event_is_over() {
    for source in [TICKER, "+[,.]"] {
        let mut tab = Tab::playing(source, "");
        tab.wait(1, 60);
        tab.send(json!({ "input": { "modifiers": { "shift": false, "control": true, "alt": false, "meta": false } } }));
        for (key, order) in [("o", "openDialog"), ("c", "copy"), ("F11", "fullscreen")] {
            tab.page.orders.take();
            tab.press(key);
            assert!(tab.last(order).is_some(), "{order}");
        }
    }
}
