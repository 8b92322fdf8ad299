use super::*;

const GAME: &str = "local ball = { x = 0, tags = { 'red' } }
-- Moves it on.
local function move(by)
  local was = ball.x
  ball.x = was + by
end
function _update()
  if ball.x < 30 then move(1) end
end
function _draw()
  cls()
  text(ball.x, 1, 1)
  spr('●', 80, 32)
end
";

fn debugging_game() -> Harness {
    let mut window = Harness::playing("a.lua", GAME);
    window.wait(1000);
    window.press(&[Press::Debugger]);
    window
}

impl Harness {
    /// Puts the editor's cursor at a line's start.
    fn go_to_line(&mut self, line: usize) {
        self.shortcuts("g");
        self.type_text(&format!("{line}\n"));
    }

    fn debug_keys(&mut self, keys: &str) {
        for key in keys.chars() {
            self.type_text(&key.to_string());
            self.wait(300);
        }
    }
}

#[test]
fn a_new_cart_is_a_lua_game_with_an_id_of_its_own() {
    let mut window = new_cart("mine");
    window.assert_shows("Stars: 0");
    assert!(
        String::from_utf8(window.host.get("mine.toml").unwrap()).unwrap().contains("id = \"mine-")
    );
    assert!(window.saved("mine.lua").contains("function _update()"));
}

#[test]
fn typing_indents_blocks_completes_names_and_explains_the_call() {
    let mut window = editing("a.lua", "local speedy = 1\n");
    window.append("if spe");
    window.press(&[Press::Tab]);
    window.type_text(" then\nmath.fl");
    window.press(&[Press::Tab]);
    window.type_text("(2");
    window.assert_shows("math.floor(x) The whole number below");
    window.type_text(")\nend");
    assert_eq!(window.saved("a.lua"), "local speedy = 1\nif speedy then\n  math.floor(2)\nend");
}

#[test]
fn a_name_leads_to_its_definition_and_the_outline_to_any_function() {
    let mut window = editing("a.lua", GAME);
    let (column, row) = window.cell_of("move(1)");
    window.drag(0, (column + 1, row), (column + 1, row));
    window.assert_shows("move(by), line 3 Moves it on.");
    window.shortcuts("j");
    window.type_text("re_");
    window.shortcuts("l");
    window.type_text("dra\nold");
    let saved = window.saved("a.lua");
    assert!(
        saved.contains("function re_move(by)") && saved.contains("function old_draw()"),
        "{saved}"
    );
}

#[test]
fn a_dragged_number_changes_by_its_last_digit_as_one_undo_and_the_cart_follows() {
    let mut window = editing("a.lua", "print(0.25)");
    let (column, row) = window.cell_of("0.25)");
    window.send([Event::Modifiers(CONTROL)]);
    window.drag(0, (column, row), (column + 10, row));
    window.drag(0, (column + 2, row), (column + 1, row));
    window.send([Event::Modifiers(Modifiers::default())]);
    window.wait(500);
    assert_eq!(window.cart_screen(), "0.34");
    window.shortcuts("z");
    assert_eq!(window.saved("a.lua"), "print(0.35)");
}

#[test]
fn the_picker_writes_a_number_a_note_or_a_glyph_as_lua_has_them() {
    let mut window = editing("a.lua", "");
    window.append("print(");
    window.shortcuts("k");
    window.type_text("12\n,");
    window.shortcuts("k");
    window.press(&[Press::Tab, Press::Tab]);
    window.type_text("25\n, '')");
    window.press(&[Press::button(Button::Left); 2]);
    window.shortcuts("k");
    window.type_text("102\n");
    assert_eq!(window.saved("a.lua"), "print(12,\"C#4\", '★')");
}

#[test]
fn a_breakpoint_and_steps_go_by_lines_and_show_the_variables_there() {
    let mut window = editing("a.lua", GAME);
    window.go_to_line(5);
    window.shortcuts("br");
    window.wait(300);
    for words in ["At a breakpoint", "_update in line 8", "move in line 5", "was 0", "by 1"] {
        window.assert_shows(words);
    }
    window.debug_keys("c");
    window.assert_shows("was 1");
    window.debug_keys("b");
    window.assert_shows("move in line 4");
    window.debug_keys("sss");
    window.assert_shows("_draw in line 12");
    window.shortcuts("u");
    window.assert_shows("Line 12 as Easyfuck");
}

#[test]
fn a_click_on_a_field_goes_back_to_the_line_that_last_changed_it_and_a_watch_halts_at_the_next() {
    let mut window = debugging_game();
    window.click_on("table of 2");
    window.assert_shows("x 30");
    let (column, row) = window.cell_of("▼ ball");
    window.drag(0, (column + 4, row + 1), (column + 4, row + 1));
    window.wait(2000);
    for words in ["This line changes ball.x", "move in line 5", "x 29"] {
        window.assert_shows(words);
    }
    window.debug_keys("wc");
    window.assert_shows("ball.x went from 29 to 30");
}

#[test]
fn a_click_on_the_screen_goes_to_the_line_that_drew_there() {
    for (cell, words) in [((0, 0), "_draw in line 12"), ((10, 2), "_draw in line 13")] {
        let mut window = debugging_game();
        window.drag(1, cell, cell);
        window.wait(2000);
        window.assert_shows(words);
    }
}

#[test]
fn the_heat_view_gives_a_lines_share() {
    let mut window = editing("a.lua", "local x = 0\nfor i = 1, 20 do\n  x = tostring(i)\nend");
    window.wait(500);
    window.press(&[Press::Debugger]);
    window.debug_keys("h");
    window.shortcuts("e");
    window.go_to_line(3);
    assert!(window.number_after("This line has") > 80);
}

#[test]
fn a_sound_is_added_named_and_changed_in_the_piano_roll() {
    let mut window = editing("a.lua", "sfx('hop')\n");
    window.shortcuts("3");
    window.type_text("srhop\n\n]");
    let expected =
        format!("sfx('hop')\n\nsound(\"hop\", 3, [[\n:s04 C-4{}\n]])\n", " ...".repeat(7));
    assert_eq!(window.saved("a.lua"), expected);
}

#[test]
fn f1_on_a_function_opens_the_manual_at_its_entry() {
    let mut window = editing("a.lua", "touches('solid', 0, 0)");
    window.press(&[Press::Help]);
    window.assert_shows("Says whether a tile of any layer");
    window.press(&[RIGHT]);
    window.assert_shows("The clock");
    window.press(&[Press::Escape]);
    window.assert_shows("touches('solid', 0, 0)");
}

#[test]
fn lines_are_moved_copied_and_cut_with_nothing_selected() {
    let mut window = editing("a.lua", "a()\nb()\nc()");
    window.holding(CONTROL, &[DOWN, DOWN, DOWN]);
    window.holding(Modifiers { shift: true, control: true }, &[UP]);
    window.press(&[UP]);
    window.shortcuts("x");
    assert_eq!(window.saved("a.lua"), "b()\na()\na()");
}

#[test]
fn a_long_line_is_wrapped_and_the_cursor_goes_by_its_rows() {
    let mut window = editing("a.lua", &format!("-- {}last", "word ".repeat(20)));
    window.assert_shows("word last");
    window.press(&[DOWN]);
    window.type_text("X");
    assert_eq!(window.saved("a.lua").find("Xword"), Some(68));
}

#[test]
fn a_failure_is_marked_at_its_line_with_all_of_its_cause_and_kept_is_a_variable() {
    let source = "kept.runs = 4\n\nprint(math.min(kept.best, 1))\n\n";
    let mut window = editing("a.lua", source);
    window.wait(500);
    window.assert_shows("Line 3: bad argument #1 to 'min' (number expected, got nil)");
    window.shortcuts("n");
    assert!(!window.text().contains("Line 3:"), "{}", window.text());
    window.click_on("▶ kept");
    window.assert_shows("runs 4");
}
