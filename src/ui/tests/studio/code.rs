use super::*;

#[test]
fn text_is_selected_cut_pasted_and_undone() {
    let mut window = editing("a.b", "one two\nthree");
    window.holding(Modifiers { shift: true, control: true }, &[RIGHT]);
    window.shortcuts("x");
    assert!(
        window
            .app
            .take_requests()
            .contains(&Request::Copy { text: "one".into(), notice: "Copied".into() })
    );
    window.press(&[DOWN, Press::End]);
    window.send([Event::Pasted(" one\r\nmore".into())]);
    assert_eq!(window.saved("a.b"), " two\nthree one\nmore");
    window.shortcuts("zz");
    assert_eq!(window.saved("a.b"), "one two\nthree");
    window.holding(SHIFT, &[Press::Shortcut('z')]);
    assert_eq!(window.saved("a.b"), " two\nthree");
}

#[test]
fn a_drag_and_a_double_click_select() {
    let mut window = editing("a.b", "alpha beta gamma");
    let (from, to) = (window.cell_of("pha"), window.cell_of("ta g"));
    window.drag(0, from, to);
    window.type_text("_");
    window.click_on("mma");
    window.click_on("mma");
    window.type_text("end");
    assert_eq!(window.saved("a.b"), "al_ta end");
}

#[test]
fn find_replace_and_go_to_line() {
    let mut window = editing("a.b", "ab\nab\nab\nab");
    window.shortcuts("g");
    window.type_text("2\n");
    window.shortcuts("h");
    window.type_text("b");
    window.press(&[Press::Tab]);
    window.type_text("c\n");
    assert_eq!(window.saved("a.b"), "ab\nac\nab\nab");
    window.shortcuts("a");
    assert_eq!(window.saved("a.b"), "ac\nac\nac\nac");
    window.shortcuts("f");
    window.type_text("z");
    window.assert_shows("There is none.");
}

#[test]
fn lines_are_made_comments_and_code_again() {
    let mut window = editing("a.ef", "+\n\n  -\n");
    window.shortcuts("a/");
    assert_eq!(window.saved("a.ef"), "# +\n\n  # -\n");
    window.shortcuts("/");
    assert_eq!(window.saved("a.ef"), "+\n\n  -\n");
}

#[test]
fn a_grid_is_written_over_and_filled_out_to_the_cursor() {
    let mut window = editing("a.fgs", "+v\n>");
    window.type_text("-");
    window.press(&[DOWN, RIGHT, RIGHT]);
    window.type_text("*v\x08");
    assert_eq!(window.saved("a.fgs"), "-v\n>..*.");
}

#[test]
fn the_forgs_path_and_a_brackets_partner_have_their_own_paper() {
    for (name, source, marked) in [("a.fgs", "-+.+-", vec![1, 3]), ("a.ef", "[[]+] # ]", vec![4])] {
        let mut window = editing(name, source);
        let (column, row) = window.cell_of(source);
        let page = window.app.draw(Rect::native(WINDOW_CELLS)).remove(0).grid;
        let line = &page.rows().nth(row).unwrap()[column..];
        let has_own = |&index: &usize| line[index].style.paper != line[20].style.paper;
        assert_eq!((1..source.len()).filter(has_own).collect::<Vec<_>>(), marked, "{name}");
    }
}

#[test]
fn a_warning_shows_at_its_place_as_it_is_typed() {
    let mut window = editing("a.ef", "+");
    window.append("\n+q");
    window.assert_shows("! 2 +q `q` is called but never defined");
}

#[test]
fn the_cursor_is_told_of_commands_calls_runs_and_data() {
    let mut window = editing("a.ef", "b(J>) # the ball\n6++++++b$@ab");
    for (moves, told) in [
        (vec![DOWN], "6++++++ = 102 · 'f' · glyph ★ · note D-5"),
        (vec![RIGHT; 7], "b, line 1: the ball"),
        (vec![RIGHT], "Copy the cell to the storage"),
        (vec![RIGHT; 3], "cell 1 = 98"),
    ] {
        window.press(&moves);
        window.assert_shows(told);
    }
    window.click_on("b$");
    window.shortcuts("j");
    window.type_text("_");
    window.press(&[UP]);
    window.shortcuts("j");
    window.type_text("_");
    assert_eq!(window.saved("a.ef"), "_b(J>) # the ball\n6++++++_b$@ab");
}

#[test]
fn a_picker_inserts_the_shortest_code_or_the_data_character_and_a_note_sounds() {
    let mut window = editing("a.ef", "'>.>'@x");
    window.shortcuts("k");
    window.type_text("102\n");
    window.append("");
    for number in ["64", "10"] {
        window.shortcuts("k");
        window.type_text(&format!("{number}\n"));
    }
    assert_eq!(window.saved("a.ef"), "3~}-'>.>'@xŀĊ");
    window.wait(200);
    assert_eq!(window.cart_screen(), "102@10");

    window.shortcuts("k");
    window.press(&[Press::Tab; 3]);
    window.app.handle(Event::Press(DOWN));
    assert_eq!(window.app.advance(crate::console::Time::FRAME)[0].note.pitch, 12);
}

#[test]
fn the_picker_replaces_the_run_or_the_entrys_value_that_the_cursor_is_in() {
    for before_cursor in ["0+", "0++++++"] {
        let mut window = editing("a.ef", "0++++++\n'");
        window.press(&vec![RIGHT; before_cursor.len()]);
        window.shortcuts("k");
        window.type_text("9\n");
        window.wait(200);
        assert_eq!(window.cart_screen(), "9");
    }
    for into_it in 0..=3 {
        let mut window = new_cart("a.ef");
        window.shortcuts("f");
        window.type_text("~71");
        window.press(&[Press::Escape, LEFT]);
        window.press(&vec![RIGHT; into_it]);
        window.shortcuts("k");
        window.assert_shows("113 · 'q'");
        window.type_text("10\n");
        assert!(window.saved("a.ef").contains("\n:{220m~0A|0m\n"));
    }
}

#[test]
fn the_pickers_numbers_stand_apart_in_a_window_of_any_size() {
    let mut window = editing("a.ef", "");
    window.shortcuts("k");
    for (width, height) in [(640, 416), (960, 624), (1280, 832), (1920, 1080)] {
        let page = window.app.draw(Rect::sized(width, height)).remove(0).grid.text();
        let words: Vec<_> = page.split([' ', '│', '\n']).collect();
        assert!((0..256).all(|number| words.contains(&&*number.to_string())), "{page}");
    }
}

#[test]
fn every_tab_fits_a_window_and_a_screen_of_any_size() {
    for size in ["1x1", "1x128", "256x1"] {
        let mut window = Harness::on_the_shelf();
        window.write("a.toml", format!("size = '{size}'"));
        window.send([Event::Open(window.write("a.ef", "+@\n=01~01 a\n:s10 C-2"))]);
        for letter in "e2345k1k".chars() {
            window.shortcuts(&letter.to_string());
            for bounds in [(1, 1), (3000, 20), (333, 777), (1366, 768), (3840, 2160)] {
                let bounds = Rect::sized(bounds.0, bounds.1);
                assert!(
                    window.app.draw(bounds).iter().all(|layer| layer.rect.union(bounds) == bounds)
                );
            }
        }
    }
}
