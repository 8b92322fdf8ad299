//! Compiled carts on the console.

mod maps;

use super::LANGUAGE;
use super::machine::Lua;
use crate::cart::Diagnostic;
use crate::console::input::Keyboard;
use crate::console::tests::run_until;
use crate::console::{Ending, Status, Time};
use crate::formats::save::Save;
use crate::formats::script::Script;
use crate::lang::tests::assert_engines_agree;
use crate::lang::{Language, easyfuck};
use crate::loader::{CartFiles, Loaded, Origin, Overrides, SaveSource, Started};

const PONG: &str = include_str!("../../../tests/lua/pong.lua");

/// Stands for another release, whose compiler writes other code.
static UNOPTIMISED: Language = Language {
    machine: |cart, seed, engine| {
        let mut machine = Lua::new(cart, seed, engine);
        machine.optimises = false;
        Box::new(machine)
    },
    ..LANGUAGE
};

fn load(source: &str, language: &'static Language) -> Loaded {
    let files = CartFiles::from_bytes(Origin::Bytes("cart.lua".into()), source.into(), None);
    let mut loaded = Loaded::parse(&files.unwrap(), &Overrides::default()).unwrap();
    loaded.language = language;
    loaded
}

fn start(loaded: &Loaded, keys: &str) -> Started {
    loaded.start_script(Script::parse(keys).unwrap(), 5, Keyboard::live).unwrap()
}

fn screen_at(started: &mut Started, frame: u64) -> String {
    run_until(&mut started.console, Time::from_frames(frame));
    started.console.picture(0).text().trim_end().to_owned()
}

fn shown(source: &str, keys: &str) -> String {
    screen_at(&mut start(&load(source, &LANGUAGE), keys), 10)
}

fn failure(source: &str) -> Diagnostic {
    let mut started = start(&load(source, &LANGUAGE), "");
    match run_until(&mut started.console, Time::from_frames(10)) {
        Status::Over(Ending::Fault(fault)) => started.loaded.cart.explain(&fault),
        other => panic!("{source} ends with {other:?}"),
    }
}

#[test]
fn a_failure_names_its_cause_in_the_authors_words() {
    for (source, expected) in [
        ("x = y + 1", "7: attempt to perform arithmetic on a nil value (global 'y')"),
        ("local t = {} x = 1 .. t.name", "20: attempt to concatenate a nil value (field 'name')"),
        ("local t = {} t:jump()", "16: attempt to call a nil value (method 'jump')"),
        ("t = {} x = t[1][2]", "16: attempt to index a nil value (an item of global 't')"),
        ("local n n.x = 1", "11: attempt to index a nil value (local 'n')"),
        ("f() function f() end", "1: attempt to call a nil value (global 'f')"),
        ("x = 1 > y", "7: attempt to compare nil with number (global 'y')"),
        ("x = {} < {}", "8: attempt to compare two table values"),
        ("x = #5", "5: attempt to get length of a number value"),
        ("t = {} t[nil] = 1", "9: table index is nil"),
        ("x = 1.5 | 1", "9: number has no integer representation"),
        ("x = 1 // 0", "7: attempt to divide by zero"),
        ("x = 65536 * 32768", "11: the result is out of range"),
        ("x = math.huge + 1", "15: the result is out of range"),
        ("x = -math.huge - 1", "16: the result is out of range"),
        ("x = 2e9 / 0.5", "9: the result is out of range"),
        ("for i = 1, n do end", "9: 'for' limit must be a number, and is nil"),
        ("x = math.abs({})", "10: bad argument #1 to 'abs' (number expected, got table)"),
        ("error('no ' .. 3)", "1: no 3"),
        ("function f() error('you', 2) end f()", "34: you"),
        ("print('→')", "1: a cart can print only Latin-1 characters and the glyphs"),
        ("kept.name = 'Ada'", "6: 'kept' holds only numbers"),
        ("function f() return 1 + f() end f()", "25: stack overflow"),
        ("while true do t = { t } end", "19: not enough memory"),
    ] {
        let headline = failure(source).headline();
        assert!(headline.starts_with(&format!("cart.lua:1:{expected}")), "{source}: {headline}");
    }
}

#[test]
fn a_long_list_of_calls_is_cut_in_the_middle() {
    let notes =
        failure("function f(n)\nif n == 0 then error('deep') end\nf(n - 1) end\nf(20)").notes;
    assert_eq!(notes.len(), 13);
    assert_eq!(
        [&notes[0], &notes[6], &notes[12]],
        ["in function 'f', line 2", "… 10 more", "in the main chunk, line 4"]
    );
}

#[test]
fn a_number_prints_as_the_shortest_decimal_that_reads_back() {
    let source = "print(0.1, 1 / 3, 10 / 2, -1 / 65536, math.pi, math.huge)
        for n = 0, 65535, 97 do assert(tonumber(tostring(n / 65536)) == n / 65536) end";
    let words = shown(source, "");
    let expected = ["0.1", "0.33333", "5", "-0.00002", "3.14159", "2147483647.99998"];
    assert_eq!(Vec::from_iter(words.split_whitespace()), expected);
}

#[test]
fn pairs_gives_the_items_and_then_the_other_keys_in_the_order_they_were_added() {
    let source = "t = { z = 1, 7, a = 1, m = 1 } t.z = nil t[10] = 1 t.z = 2
        for key in pairs(t) do io.write(key, ' ') end";
    assert_eq!(shown(source, ""), "1 a m 10 z");
}

#[test]
fn btn_is_true_while_a_button_is_down_and_btnp_for_one_frame() {
    let source = "function _update()
        io.write(btnp('left') and 'P' or btn('left') and 'L' or btn('south', 2) and '2' or '.', key() or '')
    end";
    let keys = "20 Hold Left\n60 Release Left\n105 PadSouth 2";
    assert_eq!(shown(source, keys), "..PaL...2f..");
}

#[test]
fn text_is_cut_at_the_edges_and_sprites_follow_the_camera() {
    let source = "function _draw()
        cls() text('abc★', -1, 1) text('wxyz', 79, 1) text('gone', 1, 26)
        camera(-16, 0) spr('●', 8, 16) spr(0x70, 0, 32, 2, 1, true)
    end";
    let expected = format!("c★{}wx\n   ●\n  ☻☺", " ".repeat(76));
    assert_eq!(shown(source, ""), expected);
}

#[test]
fn inline_easyfuck_works_on_the_bi_cell() {
    assert_eq!(
        shown("print(easyfuck('V', 40000), easyfuck('>>$<<M', 300, 7))", ""),
        "200     2100"
    );
}

const KEYS: &str = "100 Hold Up\n700 Release Up\n900 Hold Down";

#[test]
fn a_replay_plays_the_same_with_another_compiler() {
    let mut recorded = start(&load(PONG, &LANGUAGE), KEYS);
    let screens = [100, 200].map(|frame| screen_at(&mut recorded, frame));
    let replay = recorded.replay(Time::from_frames(200));
    let mut replayed = load(PONG, &UNOPTIMISED).start_script(replay, 0, Keyboard::live).unwrap();
    assert_eq!([100, 200].map(|frame| screen_at(&mut replayed, frame)), screens);
    assert_ne!(screens[0], screens[1]);
    assert_ne!(replayed.console.steps(), recorded.console.steps());
}

#[test]
fn a_save_goes_on_the_same_with_another_compiler() {
    let mut first = start(&load(PONG, &UNOPTIMISED), KEYS);
    screen_at(&mut first, 80);
    let save = Save::from_bytes(&first.save().into_bytes().unwrap()).unwrap();
    let later = load(PONG, &LANGUAGE).version_of(&save, SaveSource::NamedFile).unwrap();
    let mut resumed = later.resume(save, later.live_keyboard()).unwrap();
    assert_eq!(screen_at(&mut resumed, 200), screen_at(&mut first, 200));
    assert_eq!(resumed.console.steps(), first.console.steps());
}

#[test]
fn the_engines_agree_on_compiled_code_both_with_the_ports_and_without() {
    let source = "local function f(n) return n < 2 and { n } or { f(n - 1)[1] * 3 // 2 } end
        local s = '' for i = 1, 99 do s = f(i % 3)[1] / 7 .. 'x' end";
    let leaping = super::build(&load(source, &LANGUAGE).cart).unwrap();
    let walking = leaping.replacen("$0J!+", "$0J1", 1);
    assert_ne!(walking, leaping);
    for code in [walking, leaping] {
        let source = (easyfuck::LANGUAGE.extensions[0], code);
        assert_engines_agree(&source, ("quirks", "none"), &[300_001, 7, 2_000_000, 33, 4_000_000]);
    }
}
