mod sprites;

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

fn printed(bytes: impl AsRef<[u8]>) -> Screen {
    let (mut screen, mut printer) = (Screen::new(Size::new(10, 3)), Printer::new(false));
    for &byte in bytes.as_ref() {
        printer.print_byte(byte, &mut screen);
    }
    printer.settle(&mut screen);
    screen
}

fn text(bytes: impl AsRef<[u8]>) -> String {
    printed(bytes).picture(0).text()
}

fn first_style(text: &str) -> Style {
    printed(text).line(0).unwrap()[0].style
}

#[test]
fn a_full_line_and_a_newline_leave_no_blank_line() {
    assert_eq!(text("0123456789\nx"), "0123456789\nx\n\n");
    assert_eq!(text("0123456789x"), "0123456789\nx\n\n");
}

#[test]
fn controls_act_as_in_a_terminal_or_draw_nothing() {
    assert_eq!(text("abc\x08X\tY\tZ\rq\x00\x7f\u{9b}\x0bv\x0cf"), "qbX     YZ\nv\nf\n");
}

#[test]
fn bytes_are_utf8_or_else_latin1() {
    assert_eq!(text(b"\xc3\xa9\xe9!\xe2\x82\xac\xff\xe9"), "éé!€ÿé\n\n\n");
}

#[test]
fn the_scrollback_keeps_the_last_two_thousand_lines() {
    let screen = printed((0..2500).map(|n| format!("\n{n}")).collect::<String>());
    assert_eq!(screen.history(), 2000);
    assert_eq!(screen.picture(0).text(), "2497\n2498\n2499\n");
    assert_eq!(screen.picture(9999).text(), "497\n498\n499\n");
    assert_eq!(screen.line(497), None);
    assert_eq!(screen.line(498).unwrap().len(), 3);
}

#[test]
fn escape_sequences_move_and_erase() {
    for (sequence, expected) in [
        ("\x1b[Ax", "axc\ndef\nghi\n"),
        ("\x1b[9B\x1b[3Cx", "abc\ndef\nghi x\n"),
        ("\x1b[Hx\x1b[;3Hy", "xby\ndef\nghi\n"),
        ("\x1b7\x1b[H\x1b8x", "abc\ndxf\nghi\n"),
        ("\x1b[K", "abc\nd\nghi\n"),
        ("\x1b[1K", "abc\n  f\nghi\n"),
        ("\x1b[J", "abc\nd\n\n"),
        ("\x1b[1J", "\n  f\nghi\n"),
        ("\x1b[2Jx", "\n x\n\n"),
        ("\x1b[X", "abc\nd f\nghi\n"),
        ("\x1b[2@", "abc\nd  ef\nghi\n"),
        ("\x1b[P", "abc\ndf\nghi\n"),
        ("\x1b[L", "abc\n\ndef\n"),
        ("\x1b[M", "abc\nghi\n\n"),
        ("\x1bM\x1bMx", " x\nabc\ndef\n"),
        ("\x1b[1;2r\x1b[9Bx\x1b[3;1H\x1b[9Ay", "ybc\nxef\nghi\n"),
        ("\x1b[2;3r\x1b[3;3H\x1b[9Ax\x1b[H\x1b[9By", "abc\ndex\nyhi\n"),
        ("\x1bcx", "x\n\n\n"),
        ("\x1b]52;c;aGk=\x07\x1bPq\x1b\\\x1b[?2004h\x1b[6n\x1b(0x", "abc\ndxf\nghi\n"),
    ] {
        assert_eq!(text(format!("abc\ndef\nghi\x1b[2;2H{sequence}")), expected, "{sequence:?}");
    }
}

#[test]
fn every_form_of_colour_is_understood() {
    for (sequence, ink) in [
        ("31", [192, 32, 32]),
        ("1;31", [255, 96, 96]),
        ("91", [255, 96, 96]),
        ("38;5;208", [255, 135, 0]),
        ("38;5;255", [238; 3]),
        ("38;2;1;2;3", [1, 2, 3]),
        ("38:2::1:2:3", [1, 2, 3]),
        ("44;7", [48, 80, 224]),
        ("31;", [192; 3]),
    ] {
        assert_eq!(first_style(&format!("\x1b[{sequence}mx")).ink, Rgb(ink), "{sequence}");
    }
    assert_eq!(first_style("\x1b[42m\x1b[2J").paper, Rgb([32, 176, 32]));
}

#[test]
fn erasing_back_crosses_the_end_of_a_line() {
    let mut screen = printed("012345678abc");
    (0..3).for_each(|_| screen.erase_back());
    screen.put('x');
    assert_eq!(screen.picture(0).text(), "012345678x\n\n\n");
    screen.erase_back();
    assert_eq!(screen.picture(0).text(), "012345678\n\n\n");
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn nothing_printed_takes_the_cursor_or_a_line_off_the_screen(
        output in "(\x1b\\[[0-9;:?]{0,7}[@-~]|\x1b[ -~]|[\x00-\x7f]|abcdefgh|é){0,40}",
    ) {
        let screen = printed(output);
        prop_assert!(screen.cursor.column < 10 && screen.cursor.row < 3);
        prop_assert!(screen.lines.iter().all(|line| line.len() <= 10));
    }
}
