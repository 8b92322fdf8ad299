use super::*;
use crate::console::input::{Control, MouseButton};
use crate::loader::Origin;
use crate::seam::Files;

/// Each key raises the kept cell, which is shown.
const SCORE: &str = "+[L>'<,>+<]@.\0";
const KEEPS: &str = "id = 'score'\nkind = 'game'\nrecord = 'Best {1}'\nports.keep = '1-1'";

pub fn playing_with(settings: &str, source: &str) -> Harness {
    let mut window = Harness::on_the_shelf();
    window.write("a.toml", settings);
    window.send([Event::Open(window.write("a.ef", source))]);
    window
}

fn with_a_score_of_3() -> Harness {
    let mut window = playing_with(KEEPS, SCORE);
    window.type_text("a");
    window.press(&[Press::QuickSave]);
    window.wait(1000);
    window.type_text("bc");
    window
}

#[track_caller]
fn assert_kept(window: Harness, score: u64) {
    let mut window = window.reopened();
    window.open("a.ef");
    window.press(&[Press::Restart]);
    assert_eq!(window.layers()[0], score.to_string());
}

#[test]
fn kept_cells_outlast_a_restart_an_edit_and_a_crash() {
    let mut window = with_a_score_of_3();
    window.press(&[Press::Restart]);
    assert_eq!(window.layers()[0], "3");
    window.write("a.ef", format!("# Edited\n{SCORE}"));
    window.wait(300);
    window.type_text("d");
    window.wait(600);
    assert_kept(window.after_a_crash(), 4);
}

#[test]
fn rewinding_and_an_older_save_take_no_score_away() {
    let mut window = with_a_score_of_3();
    window.app.handle(Event::Rewind(true));
    window.wait(3000);
    window.send([Event::Rewind(false)]);
    window.wait(1000);
    window.press(&[Press::QuickLoad]);
    window.type_text("d");
    assert_kept(window, 4);
}

#[test]
fn a_replay_is_exact_and_changes_no_score() {
    let mut window = with_a_score_of_3();
    window.press(&[Press::Restart]);
    window.type_text("d");
    window.press(&[Press::SaveReplay]);
    window.type_text("ef");
    window.open("captures/a-001.keys");
    window.wait(1000);
    assert_eq!(window.layers()[0], "4");
    assert_kept(window, 6);
}

#[test]
fn a_demo_and_a_preview_change_no_score() {
    let mut window = with_a_score_of_3().reopened();
    window.write("a.keys", "100 x\n200 y");
    window.press(&[RIGHT]);
    window.wait(2000);
    window.app.start_demo(vec![Origin::File(window.path("a.ef"))], false);
    window.wait(5000);
    assert_kept(window, 3);
}

#[test]
fn the_menu_clears_kept_cells_only_after_asking() {
    let mut window = with_a_score_of_3();
    window.press(&[Press::Menu]);
    window.choose_each(&["Saves", "Clear records", "Keep them", "Clear records"]);
    assert_eq!(window.layers()[0], "3");
    window.choose("Clear them");
    assert_kept(window, 0);
}

#[test]
fn the_shelf_shows_a_carts_record_and_that_it_can_be_continued() {
    let mut window = with_a_score_of_3().reopened();
    window.press(&[RIGHT]);
    window.wait(200);
    window.assert_shows("Best 3");
    window.assert_shows("Continue");
}

#[test]
fn a_button_that_is_let_go_under_the_menu_is_not_left_held() {
    let mut window = playing_with("ports.held = 1", "+[L>'<0+W]@..");
    let control = Control::Button(Button::Left);
    window.send([Event::Down { control, latin: None }]);
    assert_eq!(window.layers()[0], "4");
    window.send([Event::Press(Press::Menu), Event::Up(control), Event::Press(Press::Menu)]);
    assert_eq!(window.layers()[0], "0");
}

#[test]
fn the_right_click_opens_the_menu_unless_the_cart_has_a_pointer() {
    for (settings, pauses) in [("", true), ("ports.pointer = 1", false)] {
        let mut window = playing_with(settings, "+[,]@....");
        window.text();
        window.send([Event::Pointer(Some((99, 99))), Event::Click(MouseButton::Right)]);
        assert_eq!(window.text().contains("Paused"), pauses);
    }
}

#[test]
fn a_score_that_could_not_be_written_is_written_later() {
    let mut window = playing_with(KEEPS, SCORE);
    let obstacle = window.write(".saves/kept", "a file, where the folder should be");
    window.type_text("a");
    window.wait(1000);
    window.assert_shows("Not saved");
    window.host.files.remove(&obstacle).unwrap();
    window.wait(1000);
    assert_kept(window.after_a_crash(), 1);
}
