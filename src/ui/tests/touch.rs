//! The interface on a touch screen.

use super::{ECHO, Event, Harness, Press};
use crate::cart::Size;
use crate::console::screen::Position;
use crate::render::Rect;
use crate::ui::{FingerPhase, Room};

/// The canvas of three phones and a tablet, upright and sideways, in points.
const SCREENS: [(usize, usize); 8] = [
    (320, 568),
    (390, 750),
    (430, 840),
    (820, 1100),
    (568, 260),
    (844, 340),
    (500, 340),
    (1180, 740),
];

impl Harness {
    fn on_touch_screen(mut self, (width, height): (usize, usize)) -> Self {
        self.room = Room { rect: Rect::sized(width, height), density: 1.0, is_touch: true };
        self.text();
        self
    }

    /// The middle of the first cell of the text, in the top layer that has it.
    fn place_of(&mut self, text: &str) -> Option<(usize, usize)> {
        self.app.draw(self.room).iter().rev().find_map(|layer| {
            let at = layer.grid.text().lines().enumerate().find_map(|(row, line)| {
                Some(Position { row, column: line.split_once(text)?.0.chars().count() })
            })?;
            let cell = layer.rect.cells(layer.grid.size(), at, Size::new(1, 1));
            Some((cell.x + cell.width / 2, cell.y + cell.height / 2))
        })
    }

    fn finger(&mut self, phase: FingerPhase, at: (usize, usize)) {
        self.send([Event::Finger(phase, at)]);
        self.text();
    }

    /// Upwards from the middle. The finger rests before it is lifted, so the list does not glide.
    fn drag_up(&mut self, points: usize) {
        let (x, y) = (self.room.rect.width / 5 + 20, self.room.rect.height / 2);
        self.finger(FingerPhase::Down, (x, y));
        self.finger(FingerPhase::Move, (x, y - points));
        self.wait(300);
        self.finger(FingerPhase::Up, (x, y - points));
    }

    /// Scrolls until the text is in view.
    #[track_caller]
    fn tap(&mut self, text: &str) {
        let found = (0..100).find_map(|_| {
            self.place_of(text).or_else(|| {
                self.drag_up(60);
                None
            })
        });
        let at = found.unwrap_or_else(|| panic!("no {text:?} in\n{}", self.text()));
        self.finger(FingerPhase::Down, at);
        self.finger(FingerPhase::Up, at);
    }
}

#[test]
fn a_cart_starts_when_the_finger_is_lifted_and_not_after_a_swipe() {
    for screen in SCREENS {
        let mut phone = Harness::on_the_shelf().on_touch_screen(screen);
        let at @ (x, y) = phone.place_of("Demo mode").unwrap();
        phone.finger(FingerPhase::Down, at);
        phone.finger(FingerPhase::Move, (x + 30, y));
        phone.finger(FingerPhase::Up, (x + 30, y));
        phone.wait(100);
        phone.finger(FingerPhase::Down, at);
        phone.finger(FingerPhase::Cancel, at);
        phone.assert_shows("Tap a cart");
        phone.tap("Snake");
        assert!(phone.app.title().starts_with("Snake"), "{screen:?}\n{}", phone.text());
    }
}

#[test]
fn a_list_moves_as_far_as_the_finger_and_glides_on_after_a_flick() {
    let mut phone = Harness::on_the_shelf().on_touch_screen((390, 750));
    let (_, before) = phone.place_of("Peep").unwrap();
    phone.drag_up(80);
    let at @ (x, y) = phone.place_of("Peep").unwrap();
    assert_eq!(before - y, 80);

    phone.finger(FingerPhase::Down, at);
    phone.app.handle(Event::Finger(FingerPhase::Move, (x, y - 64)));
    phone.wait(17);
    phone.finger(FingerPhase::Up, (x, y - 64));
    phone.wait(200);
    assert_eq!(phone.place_of("Peep"), None);
    // A touch stops it, and starts nothing.
    phone.finger(FingerPhase::Down, at);
    phone.finger(FingerPhase::Up, at);
    phone.assert_shows("Tap a cart");
}

#[test]
fn the_last_line_of_a_menu_is_reached_by_touch_alone() {
    for screen in SCREENS {
        let mut phone = Harness::on_the_shelf().on_touch_screen(screen);
        phone.write("echo.toml", "touch_pad = false");
        phone.write("echo.ef", ECHO);
        phone.open("echo.ef");
        for label in ["Menu", "Sound and picture", "Back", "Back to the shelf"] {
            phone.tap(label);
        }
        phone.assert_shows("Tap a cart");
    }
}

#[test]
fn no_panel_is_shrunk_or_wider_than_the_screen() {
    for screen in SCREENS {
        for presses in [&[Press::Escape][..], &[Press::Help]] {
            let mut phone = Harness::playing("echo.ef", ECHO).on_touch_screen(screen);
            phone.press(presses);
            for layer in phone.app.draw(phone.room).iter().filter(|layer| !layer.dim) {
                assert_eq!(layer.rect.union(phone.room.rect), phone.room.rect);
                assert!(layer.rect.height / layer.grid.size().rows >= 16, "{screen:?}");
            }
        }
    }
}

#[test]
fn a_tap_on_the_screen_is_south_unless_the_cart_has_a_pointer() {
    let mut phone = Harness::playing("key.ef", "4+.,'").on_touch_screen((390, 500));
    phone.tap("A");
    phone.assert_shows("A13");

    phone.write("mouse.toml", "ports.pointer = 1\necho = false");
    phone.write("mouse.ef", "4+.,>'>'@\0...");
    phone.open("mouse.ef");
    phone.tap("A");
    phone.assert_shows("A11");
}

#[test]
fn the_pad_and_how_to_play_have_the_buttons_that_the_cart_names() {
    let mut window = Harness::on_the_shelf();
    assert_eq!(window.app.pad_labels(), None);
    let mut labels_with = |settings: &str| {
        window.write("echo.toml", settings);
        window.write("echo.ef", format!("{ECHO}{}", " ".repeat(settings.len())));
        window.open("echo.ef");
        window.app.pad_labels().map(|labels| labels.map(|it| it.unwrap_or("-".into())).join(","))
    };
    assert_eq!(labels_with("").unwrap(), ",,,,Enter,Space,Z,X");
    assert_eq!(labels_with("touch_pad = false"), None);
    assert_eq!(
        labels_with("[labels]\nleft = 'Run'\nsouth = 'Jump'").unwrap(),
        "-,-,Run,-,Jump,-,-,-"
    );
    window.press(&[Press::Escape]);
    window.choose_each(&["Controls", "How to play"]);
    window.assert_shows("Jump Enter Pad South");
    assert!(!window.text().contains("East"));
}
