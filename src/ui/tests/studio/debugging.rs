use super::*;
use crate::ui::tests::hardware::playing_with;

#[test]
fn a_click_on_the_screen_goes_to_the_step_that_drew_that_cell() {
    let mut window = Harness::playing("a.ef", "4+.\n+.\n+.\nF[W]");
    window.wait(100_000);
    window.press(&[Press::Debugger]);
    window.drag(1, (1, 0), (1, 0));
    window.wait(2000);
    window.assert_shows("The next step draws that cell");
    assert_eq!((window.number_after("steps"), window.cart_screen()), (4, "A".into()));
}

#[test]
fn a_click_on_a_sprite_goes_to_the_step_that_drew_it_though_its_anchor_is_elsewhere() {
    // The sprite is printed on the third cell, and drawn over the first. The band shifts `c` onto the third.
    let source = "[.>]+[W]@ab\x1b[244;8zSc\x1b[7;0v";
    for (cell, step, subject) in [((0, 0), 31, "sprite"), ((2, 0), 34, "cell")] {
        let mut window = playing_with("sprites = true\nfps = 60", source);
        window.wait(1000);
        window.press(&[Press::Debugger]);
        window.drag(1, cell, cell);
        window.wait(2000);
        window.assert_shows(&format!("The next step draws that {subject}"));
        assert_eq!(window.number_after("steps"), step);
    }
}

#[test]
fn a_cell_that_has_scrolled_is_still_traced_to_its_own_step() {
    let mut window = Harness::on_the_shelf();
    window.write("a.toml", "size = '4x2'");
    window.send([
        Event::Open(window.write("a.lbf", "65.10.66.10.67.")),
        Event::Press(Press::Debugger),
    ]);
    window.drag(1, (0, 0), (0, 0));
    assert_eq!(window.number_after("steps"), 5);
}

#[test]
fn two_clicks_on_a_tape_cell_go_back_to_its_last_change_even_one_that_was_undone() {
    let mut window = Harness::playing("a.ef", "+->>,@ABC");
    window.press(&[Press::Debugger]);
    window.click_on("66  B");
    window.click_on("66  B");
    window.assert_shows("No step has changed that cell");
    assert_eq!(window.number_after("steps"), 5);
    window.click_on("65  A");
    window.click_on("65  A");
    window.assert_shows("The next step changes that cell");
    assert_eq!(window.number_after("steps"), 1);
}

#[test]
fn cells_show_the_names_that_functions_and_ports_give_them() {
    let mut window = Harness::on_the_shelf();
    window.write("a.toml", "ports.held = 2");
    window
        .send([Event::Open(window.write("a.ef", "b(J>)c(b>)@XYZ")), Event::Press(Press::Debugger)]);
    window.assert_shows("89 Y b");
    window.assert_shows("90 Z c, held");
}

#[test]
fn a_breakpoint_and_a_watch_follow_an_edit() {
    let mut window = editing("a.b", "++\n>+\n>,");
    window.click_on("2 >+");
    window.type_text("---");
    window.wait(200);
    window.press(&[Press::Restart]);
    window.assert_shows("At a breakpoint");
    assert_eq!(window.number_after("steps"), 5);

    window.type_text("w");
    window.shortcuts("e");
    window.holding(CONTROL, &[Press::Home]);
    window.type_text("+");
    window.wait(200);
    window.press(&[Press::Restart]);
    window.assert_shows("A watched cell went from 0 to 1");
}

#[test]
fn the_heat_view_tells_a_lines_share_of_the_steps() {
    let mut window = Harness::playing("a.b", &format!("{}\n[>+<-]\n>", "+".repeat(8)));
    window.press(&[Press::Debugger]);
    window.type_text("h");
    window.click_on("[>+");
    window.assert_shows("This line has 82.0% of the steps");
}

#[test]
fn a_save_from_an_earlier_version_is_debugged_in_its_own_source() {
    let mut window = Harness::playing("a.ef", "+[,.] # before");
    window.press(&[Press::QuickSave]);
    window.write("a.ef", "+[,.] # after");
    window.wait(300);
    window.press(&[Press::QuickLoad, Press::Debugger]);
    window.assert_shows("# before");
    window.shortcuts("e");
    window.assert_shows("# after");
}

#[test]
fn a_click_on_what_the_kit_drew_shows_the_authors_own_call_and_a_call_can_be_clicked() {
    let source = format!("p(q+)q(.+)\n# ==== The kit ends\n{}s(J>)s 4p,", "\n".repeat(90));
    let mut window = editing("a.ef", &source);
    window.wait(500);
    window.drag(1, (0, 0), (0, 0));
    window.wait(500);
    window.assert_shows("s(J>)s 4p,");
    assert!(window.cell_of("p in line 93").1 < window.cell_of("q in line 1").1);
    window.click_on("q in line 1");
    window.assert_shows("p(q+)q(.+)");
}
