use super::*;
use crate::seam::Files;

const LINES: &str = "one\n2\n3\n4\nfive\n";

#[test]
fn a_save_keeps_the_encoding_the_mark_and_the_line_endings() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for (before, after) in [
        (utf16("\u{feff}a\r\né"), utf16("\u{feff}a\r\né\r\nü")),
        (b"a\r\xe9".to_vec(), b"a\r\xe9\r\xfc".to_vec()),
        ("\u{feff}a\nb\r\né".into(), "\u{feff}a\nb\r\né\nü".into()),
    ] {
        let mut window = Harness::on_the_shelf();
        window.send([Event::Open(window.write("a.b", before))]);
        window.shortcuts("e");
        window.append("\nü");
        window.shortcuts("s");
        assert_eq!(window.host.get("a.b").unwrap(), after);
    }
}

#[test]
fn every_way_out_asks_about_unsaved_work() {
    for (answer, file, quits) in
        [("Stay", "+", false), ("Save it", "-+", true), ("Leave without", "+", true)]
    {
        let mut window = editing("a.b", "+");
        window.type_text("-");
        window.write("b.b", "");
        window.open("b.b");
        window.choose("Stay");
        window.press(&[Press::Menu]);
        window.choose_each(&["Back to the shelf", "Stay"]);
        window.press(&[Press::Quit]);
        window.choose(answer);
        assert_eq!(window.app.take_requests().contains(&Request::Quit), quits, "{answer}");
        assert_eq!(window.host.get("a.b").unwrap(), file.as_bytes());

        let mut window = window.reopened();
        window.open("a.b");
        window.shortcuts("e");
        assert_eq!(window.text().contains("Unsaved work is back"), !quits, "{answer}");
    }
}

#[test]
fn unsaved_work_is_back_after_a_crash_and_merged_with_any_change_since() {
    let mut window = editing("a.b", LINES);
    window.type_text("my ");
    window.wait(1100);
    let mut window = window.after_a_crash();
    window.write("a.b", LINES.replace("five", "theirs"));
    window.open("a.b");
    window.shortcuts("e");
    window.assert_shows("Unsaved work is back");
    assert_eq!(window.saved("a.b"), "my one\n2\n3\n4\ntheirs\n");
}

#[test]
fn a_change_on_the_disk_is_followed_or_merged() {
    let mut window = editing("a.b", LINES);
    window.write("a.b", LINES.replace('3', "three"));
    window.wait(300);
    window.assert_shows("3 three");
    window.type_text("my ");
    // There is no time for the watcher to see this one.
    window.write("a.b", "one\n2\nthree\n4\n5\n");
    assert_eq!(window.saved("a.b"), "my one\n2\nthree\n4\n5\n");
}

#[test]
fn a_change_to_the_same_line_is_asked_about_and_the_other_version_is_one_undo_away() {
    for (answer, first, other) in
        [("Keep my", "my one", "their one"), ("Take the", "their one", "my one")]
    {
        let mut window = editing("a.b", "one");
        window.type_text("my ");
        window.write("a.b", "their one");
        window.wait(300);
        window.choose("Decide when I save");
        assert_eq!(window.saved("a.b"), "their one");
        window.choose(answer);
        assert_eq!(window.saved("a.b"), first);
        window.shortcuts("z");
        assert_eq!(window.saved("a.b"), other);
    }
}

#[test]
fn a_bundled_cart_is_edited_as_a_copy_with_records_of_its_own() {
    let mut window = Harness::on_the_shelf();
    window.write("taken.toml", "precious");
    window.type_text("snake\n");
    window.shortcuts("e");
    window.type_text("#taken\n");
    window.assert_shows("taken.toml is already there");
    window.press(&[Press::Escape]);
    window.type_text("#mine\n#");
    assert!(window.saved("mine.ef").starts_with("##"));
    assert!(window.saved("mine.toml").contains("id = \"mine\""));
    assert!(window.host.get("mine.tiles.png").is_some() && window.host.get("taken.ef").is_none());
}

#[test]
fn a_new_cart_of_any_language_runs_with_no_warning() {
    for (name, shown) in
        [("a", "Hello!"), ("a.lbf", "100 81"), ("a.fgs", "3"), ("a.waru", "Hi!"), ("a.bf", "XYZ")]
    {
        let mut window = new_cart(name);
        assert!(window.cart_screen().contains(shown), "{}", window.text());
        window.shortcuts("n");
        window.assert_shows("Nothing in the source is marked");
    }
}

#[test]
fn a_save_never_replaces_a_file_that_it_could_not_merge_with() {
    let mut window = editing("a.ef", "+");
    window.shortcuts("2");
    window.click_on("▀▀▀");
    window.write("a.tiles.png", "precious");
    window.wait(300);
    assert_eq!(window.saved("a.tiles.png"), "precious");
    window.assert_shows("cannot be merged");

    let mut window = editing("a.ef", "+");
    window.shortcuts("4");
    window.type_text("\nMine\n");
    window.host.files.remove(&window.path("a.ef")).unwrap();
    window.write("a.toml", "precious");
    assert_eq!(window.saved("a.toml"), "precious");
}

#[test]
fn a_value_that_is_still_being_typed_is_saved() {
    let mut window = editing("a.ef", "+");
    window.shortcuts("4");
    window.type_text("\nMine");
    assert_eq!(window.saved("a.toml"), "title = \"Mine\"\n");
}

#[test]
fn the_studio_opens_on_a_source_that_was_saved_with_an_error() {
    let mut window = Harness::playing("a.ef", ECHO);
    window.write("a.ef", "[broken");
    window.wait(300);
    window.shortcuts("e");
    window.assert_shows("1 [broken");
}

#[test]
fn a_window_with_no_edits_leaves_another_windows_draft_alone() {
    let mut typing = Harness::playing("a.ef", ECHO);
    let mut idle = typing.beside();
    idle.open("a.ef");
    idle.shortcuts("e");
    typing.shortcuts("e");
    typing.type_text("#mine");
    typing.app.flush();
    idle.shortcuts("s");
    let mut window = idle.reopened();
    window.open("a.ef");
    window.shortcuts("e");
    window.assert_shows("#mine");
}
