use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::testing::seeded;

/// The cursor is at the `|`.
fn read(source: &str) -> (Reading, usize) {
    (Reading::of(&Buffer::new(source.replace('|', "").into())), source.find('|').unwrap())
}

#[test]
fn a_name_leads_to_the_definition_that_is_in_scope() {
    for (source, expected) in [
        ("local x = 1 do local x = 2 end print(|x)", 6),
        ("local x = 1 function f(a, x) return |x end", 26),
        ("for i, v in ipairs(t) do end v = 1 print(|v)", 29),
        ("move = nil b:|move() function Ball:move() end", 34),
        ("b = { y = 1 } y = 2 print(b.|y)", 6),
        ("-- local x\ns = 'x = 1' x = 2 print(|x)", 23),
    ] {
        let (reading, cursor) = read(source);
        assert_eq!(reading.definition_at(cursor).unwrap().name.start, expected, "{source}");
    }
}

#[test]
fn completions_are_the_carts_names_in_scope_and_then_the_librarys() {
    for (source, expected) in [
        ("local speed do local spin end x = sp|", &["speed", "spr"][..]),
        ("b = { fly = 1 } x = math.fl|", &["floor"]),
        ("b = { fly = 1 } x = b.|", &["fly"]),
        ("func|", &["function"]),
    ] {
        let (reading, cursor) = read(source);
        assert_eq!(reading.completions(cursor).unwrap().1, expected, "{source}");
    }
}

#[test]
fn a_minus_is_part_of_a_number_unless_it_subtracts() {
    for (source, expected) in [("x = -|2.5", "-2.5"), ("x = y -|2", "2"), ("f(1, -3|)", "-3")] {
        let (reading, cursor) = read(source);
        assert_eq!(reading.text(&reading.number_at(cursor).unwrap()), expected);
    }
}

#[test]
fn the_reference_has_every_function_that_a_cart_can_call() {
    for name in crate::lua::function_names() {
        assert!(reference().iter().any(|entry| entry.name == name), "{name}");
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn no_text_and_no_cursor_panics(
        pieces in vec(select(Vec::from_iter("function local for do end = . : , ( ) { [[ ]] [= -- ' \\ \n é x 1 -".split(' '))), 0..12),
        gap in "[ ]?",
    ) {
        let text = pieces.join(&gap);
        let reading = Reading::of(&Buffer::new(text.as_str().into()));
        for cursor in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
            _ = (reading.completions(cursor), reading.number_at(cursor), reading.partner(cursor));
            for name in reading.names_around(cursor) {
                _ = (reading.entry_at(name), reading.definition_at(name).map(|it| reading.comment_on(it)));
            }
        }
    }
}
