use proptest::prelude::*;

use crate::cart::Cart;
use crate::lang::Findings;
use crate::lang::easyfuck::check::check;
use crate::testing::seeded;

const KIT: &str = include_str!("../../../../carts/kit/kit.ef");
const ENTRIES: &str =
    "=01 player\n:{220m~3C|0m \n\n=12~04 tune\n:p16 C-4 --- D#7\n+t18 C-2 ... ...\n";

fn source(code: &str, entries: &str) -> String {
    format!("{KIT}{code}\n@\n{0}\n{0}\n{entries}", "0".repeat(64))
}

/// Each warning's cause, after the rest of the line that it points at.
fn warnings(source: String) -> Vec<(String, String)> {
    let (cart, mut findings) = (Cart { source, ..Cart::default() }, Findings::default());
    check(&cart, &mut findings);
    let rest = |offset| cart.source[offset..].lines().next().unwrap_or_default().to_owned();
    findings.finish().0.into_iter().map(|warning| (rest(warning.offset), warning.cause)).collect()
}

#[track_caller]
fn assert_warns(source: String, place: &str, says: &str) {
    let found = warnings(source);
    let is_right = matches!(&found[..], [(at, cause)] if at == place && cause.contains(says));
    assert!(is_right, "wanted `{says}` at `{place}`: {found:?}");
}

#[test]
fn a_sound_cart_gets_no_warning_whatever_its_line_endings() {
    let sound = source("a(J0+p) a J0+u J1++m J0m J?p J0-`5p", ENTRIES);
    for ending in ["\n", "\r\n", "\r"] {
        assert_eq!(warnings(sound.replace('\n', ending)), []);
    }
}

#[test]
fn a_kit_function_that_is_defined_again_is_named() {
    assert_warns(source("a(+) p(J1P)", ENTRIES), "p(J1P)", "kit's function `p`");
    let sprites = include_str!("../../../../carts/kit/sprites.ef");
    assert_warns(source(&format!("{sprites}a(+) r(J1P)"), ENTRIES), "r(J1P)", "function `r`");
}

#[test]
fn an_entry_that_is_missing_or_of_the_wrong_kind_is_named() {
    assert_warns(source("J0++p", ENTRIES), "p", "entry 02, which is not in the data");
    assert_warns(source("JA- u", ENTRIES), "u", "entry 9F, which is not");
    assert_warns(source("J0+m", ENTRIES), "m", "entry 01, which is text");
    assert_warns(source("J1++p", ENTRIES), "p", "entry 12, which is a tune");
}

#[test]
fn each_mistake_in_an_entry_is_found_at_its_place() {
    for (right, wrong, place, says) in [
        ("C-4", "C4", "C4 --- D#7", "write `C-4`"),
        ("D#7", "d#7", "d#7", "write `D#7`"),
        ("D#7", "E-7", "E-7", "from `C-2` to `D#7`"),
        ("C-2 ", "C-2  ", " ... ...", "one space"),
        ("C-2 ...", "C-2", "+t18 C-2 ...", "2 steps, and the one above 3"),
        (":p16", "+p16", "+p16 C-4 --- D#7", "first voice"),
        ("t18", "x18", "+x18 C-2 ... ...", "a wave"),
        ("~3C", "~3c", "~3c|0m ", "write `~3C`"),
        ("~3C", "~3", "~3|0m ", "two hexadecimal digits"),
        (":{220m~3C|0m ", "hi", "hi", "starts with `:`"),
        ("=01", "=1", "1 player", "two digits"),
        ("=12", "=01", "01~04 tune", "above already"),
        ("~04", "~4", "4 tune", "frames of a step"),
        ("=01", "hello\n=01", "hello", "a heading"),
        ("|0m ", &"x".repeat(113), "x", "more than 120"),
        ("player", "player ", " ", "trailing-space"),
    ] {
        assert_warns(source("", &ENTRIES.replacen(right, wrong, 1)), place, says);
    }
}

#[test]
fn too_little_room_before_the_entries_is_a_warning() {
    let short = source("", ENTRIES).replace("0\n=01", "\n=01");
    assert_warns(short, &"0".repeat(63), "two lines of 64");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_entries_can_be_checked(entries in "((=0[12é]?[~! ]?|[:+]p?1?|~|é|C-4|[0 ])\n?){0,20}") {
        let found = warnings(source("", &entries));
        prop_assert!(found.len() <= entries.lines().count() + 1);
    }
}
