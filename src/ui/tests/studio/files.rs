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
        assert_eq!(window.host.get("a.b").unwrap(), first.as_bytes());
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
    assert!(window.saved("mine.toml").contains("id = \"mine-"));
    assert!(window.host.get("mine.tiles.png").is_some() && window.host.get("taken.ef").is_none());
}

#[test]
fn a_new_cart_of_any_language_runs_with_no_warning() {
    for (name, shown) in [
        ("a", "Stars: 0"),
        ("a.ef", "Hello!"),
        ("a.lbf", "100 81"),
        ("a.fgs", "3"),
        ("a.waru", "Hi!"),
        ("a.bf", "XYZ"),
    ] {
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
    window.paint_a_pixel();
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

/// Two windows that edit `a.b`, and have typed `AAAA` and `BBBB`.
fn two_windows() -> [Harness; 2] {
    let first = editing("a.b", "+");
    let mut second = first.beside();
    second.open("a.b");
    second.shortcuts("e");
    [(first, "AAAA"), (second, "BBBB")].map(|(mut window, text)| {
        window.type_text(text);
        window.wait(1100);
        window
    })
}

fn editing_again(window: Harness, name: &str) -> Harness {
    let mut window = window.after_a_crash();
    window.open(name);
    window.shortcuts("e");
    window
}

#[test]
fn the_work_of_two_windows_is_kept_apart_and_each_is_offered() {
    let [first, _] = two_windows();
    let mut window = editing_again(first, "a.b");
    for work in ["1 BBBB+", "1 AAAA+"] {
        window.assert_shows(work);
        window.choose("Show the next");
    }
    window.choose("Go on with this");
    assert_eq!(window.saved("a.b"), "BBBB+");

    let mut window = editing_again(window, "a.b");
    window.choose("Keep my version");
    assert_eq!(window.saved("a.b"), "AAAA+");
    assert!(!editing_again(window, "a.b").text().contains("work"));
}

#[test]
fn leaving_without_saving_costs_no_other_window_its_work() {
    let [mut first, mut second] = two_windows();
    // A third window takes over the first's draft, since it cannot tell that its owner is open.
    for window in [&mut second, &mut editing_again(first.beside(), "a.b")] {
        window.press(&[Press::Escape, Press::Quit]);
        window.choose("Leave without");
    }
    first.wait(1100);
    let mut window = editing_again(first, "a.b");
    window.assert_shows("1 AAAA+");
    assert!(!window.text().contains("More than one"));
}

#[test]
fn a_draft_under_the_first_releases_name_is_found_and_a_damaged_one_is_set_aside() {
    let window = Harness::playing("a.ef", "4+.");
    let name = format!(".saves/drafts/{}", crate::text::short_hash("/home/a.ef"));
    let released = include_bytes!("../../../../tests/fixtures/draft-1.tapedraft");
    window.write(&format!("{name}.tapedraft"), released);
    window.write(&format!("{name}-1.tapedraft"), "damaged");
    let mut window = editing_again(window, "a.ef");
    window.assert_shows("A draft cannot be read");
    assert_eq!(window.host.get(format!("{name}-1.unread-1.tapedraft")).unwrap(), b"damaged");
    window.press(&[Press::Escape]);
    assert_eq!(window.saved("a.ef"), "4+.+.");
}

#[test]
fn one_undo_in_any_tab_takes_back_all_that_a_draft_brought() {
    for tab in ["1", "2", "4"] {
        let mut window = editing("a.ef", "+");
        window.type_text("-");
        window.shortcuts("2");
        window.paint_a_pixel();
        window.shortcuts("4");
        window.type_text("\nMine\n");
        window.wait(1100);
        let mut window = editing_again(window, "a.ef");
        window.shortcuts(&format!("{tab}z"));
        assert!(!window.text().contains("● unsaved"), "tab {tab}");
        window.shortcuts("y");
        assert_eq!([window.saved("a.ef"), window.saved("a.toml")], ["-+", "title = \"Mine\"\n"]);
        assert!(window.host.get("a.tiles.png").is_some());
    }
}

#[test]
fn a_paste_or_a_replacement_past_the_limit_on_a_source_changes_nothing() {
    let source = "+".repeat(40_000);
    let mut window = editing("a.b", &source);
    window.send([Event::Pasted("-".repeat(crate::limits::CART_BYTES - source.len() + 1))]);
    window.assert_shows("past its limit of 32 MiB");
    window.press(&[Press::Escape]);
    window.shortcuts("h");
    window.type_text("+");
    window.press(&[Press::Tab]);
    window.send([Event::Pasted("-".repeat(1000))]);
    window.shortcuts("a");
    window.assert_shows("past its limit of 32 MiB");
    window.press(&[Press::Escape]);
    assert_eq!(window.saved("a.b"), source);
}

#[test]
fn new_line_endings_in_a_long_file_are_merged_in_a_job_with_what_is_typed_meanwhile() {
    let source: String = (0..40_000).map(|line| format!("{line}\n")).collect();
    let mut window = editing("a.b", &source);
    window.type_text("my\n");
    window.write("a.b", source.replace('\n', "\r\n"));
    window.host.stall();
    window.shortcuts("s");
    window.wait(2000);
    window.type_text("late");
    window.host.recover();
    window.wait(100);
    let expected = format!("my\nlate{source}").replace('\n', "\r\n");
    assert!(window.host.get("a.b").unwrap() == expected.as_bytes());
    window.type_text("r");
    window.assert_shows("2 later0");
}

#[test]
fn the_warning_that_work_is_not_being_kept_outlasts_a_rerun() {
    let mut window = editing("a.ef", ECHO);
    window.write(".saves/drafts", "in the way");
    window.type_text("+");
    window.wait(1100);
    window.type_text("+");
    window.wait(500);
    window.assert_shows("Unsaved work is not being kept");
}
