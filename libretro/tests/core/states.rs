//! States and save RAM.

use std::fs;

use libretro_sys::{self as sys, DEVICE_JOYPAD as PAD};

use crate::front_end::{Frame, FrontEnd, project};

/// It counts the presses of South, in this run and in earlier ones.
const COUNTER: &str = "function _update() if btnp('south') then kept.n = (kept.n or 0) + 1 end end
    function _draw() cls() text(kept.n or 0, 1, 1) text(math.random(9999), 1, 2) end";

/// Two pads press buttons in a fixed order.
fn play(front_end: &FrontEnd, steps: u32) -> Vec<Frame> {
    let step = |step: u32| {
        for (port, id) in (0..2).flat_map(|port| (0..10).map(move |id| (port, id))) {
            front_end.set(port, PAD, id, ((id + port + step).is_multiple_of(4) && id != 3).into());
        }
        front_end.run(7)
    };
    (0..steps).map(step).collect()
}

#[test]
fn each_bundled_cart_goes_on_alike_from_a_state_with_its_sounding_tones() {
    let front_end = FrontEnd::new();
    front_end.choose("picture", "320x240");
    let (mut carts, mut sounding) = (0, 0);
    for file in fs::read_dir(project("carts")).unwrap().map(|entry| entry.unwrap().path()) {
        let extension = file.extension().unwrap_or_default().to_str().unwrap();
        if !["ef", "lua", "lbf", "fgs", "waru", "b"].contains(&extension) {
            continue;
        }
        front_end.load(&file);
        let size = front_end.state_size();
        play(&front_end, 9);
        let state = front_end.state().unwrap();
        let (first, end) = (play(&front_end, 3), front_end.state().unwrap());
        assert!(front_end.restore(&state));
        assert!(play(&front_end, 3) == first, "{}", file.display());
        assert!(front_end.state().unwrap() == end, "{}", file.display());
        assert!(front_end.state_size() == size && size < 1 << 20);
        carts += 1;
        sounding += usize::from(first[0].samples[0][0].abs() > 500);
    }
    assert!(carts > 25 && sounding > 3, "{carts} carts, of which {sounding} were sounding");
}

#[test]
fn a_player_who_joins_gets_the_seed_the_settings_and_the_kept_cells_even_after_a_reset() {
    let front_end = FrontEnd::new();
    let cart = front_end.write("a.lua", COUNTER);
    let rest_of_the_game = || {
        let before = play(&front_end, 5);
        front_end.reset();
        (before, play(&front_end, 5), front_end.state(), front_end.save_ram(&[]))
    };
    front_end.load(&cart);
    play(&front_end, 20);
    let other_records = front_end.save_ram(&[]);

    front_end.load(&cart);
    play(&front_end, 2);
    let (state, hosts) = (front_end.state().unwrap(), rest_of_the_game());

    front_end.choose("seed", "2");
    front_end.choose("size", "64x24");
    front_end.load(&cart);
    front_end.save_ram(&other_records);
    front_end.run(3);
    assert!(front_end.restore(&state));
    assert!(rest_of_the_game() == hosts);
}

#[test]
fn kept_cells_come_from_save_ram_once_and_a_rollback_takes_them_back() {
    let front_end = FrontEnd::new();
    let cart = front_end.write("a.lua", COUNTER);
    let after_presses = |start: &[u8], presses| {
        front_end.load(&cart);
        front_end.save_ram(start);
        front_end.run(2);
        (0..presses).for_each(|_| _ = front_end.tap(PAD, sys::DEVICE_ID_JOYPAD_B));
        front_end.save_ram(&[])
    };
    let (one, three) = (after_presses(&[0xff; 64], 1), after_presses(&[], 3));
    assert!(one.starts_with(b"TAPEKEP1") && one != three);
    assert!(after_presses(&one, 2) == three);

    after_presses(&[], 1);
    let state = front_end.state().unwrap();
    front_end.tap(PAD, sys::DEVICE_ID_JOYPAD_B);
    assert!(front_end.restore(&state) && front_end.save_ram(&[]) == one);
    front_end.save_ram(&three);
    front_end.run(2);
    assert!(front_end.save_ram(&[]) == one);
}

#[test]
fn a_cart_that_keeps_nothing_has_no_save_ram() {
    let front_end = FrontEnd::new();
    front_end.load(&front_end.write("a.b", "+"));
    assert!(front_end.save_ram(&[]).is_empty());
}

#[test]
fn a_state_does_not_grow_with_the_keys_that_were_pressed() {
    let front_end = FrontEnd::new();
    front_end.write("a.toml", "echo = false");
    front_end.load(&front_end.write("a.b", "+[,]"));
    front_end.choose("picture", "320x240");
    let length = |taps| {
        (0..taps).for_each(|_| _ = front_end.tap(PAD, sys::DEVICE_ID_JOYPAD_B));
        front_end.state().unwrap().iter().rposition(|&byte| byte != 0).unwrap()
    };
    // Only its counters take more bytes.
    assert!(length(1) + 10 > length(300));
}

#[test]
fn a_cart_that_outgrows_its_state_is_refused_with_one_message_and_plays_on() {
    let front_end = FrontEnd::new();
    front_end.write("a.toml", "ipf = 1000000");
    let cart = front_end.write("a.b", "+[>+]");
    front_end.load(&cart);
    let early = front_end.state().unwrap();
    front_end.run(5);
    front_end.choose("state_size", "4 MB");
    front_end.run(1);
    assert!(front_end.state().is_none() && front_end.state().is_none());
    let messages = front_end.told(|told| told.messages.clone());
    assert!(matches!(&messages[..], [only] if only.contains("outgrown a state of 1000000 bytes")));
    assert!(front_end.restore(&early) && front_end.state() == Some(early));

    front_end.load(&cart);
    front_end.run(6);
    assert!(front_end.state().is_some());
}

#[test]
fn a_damaged_or_foreign_state_changes_nothing() {
    let front_end = FrontEnd::new();
    front_end.load(&front_end.write("other.b", "+"));
    let foreign = front_end.state().unwrap();
    front_end.load(&front_end.write("a.b", "+[>+.<,]"));
    front_end.run(2);
    let state = front_end.state().unwrap();
    assert!(!front_end.restore(&foreign));
    assert_eq!(
        front_end.told(|it| it.messages.pop().unwrap()),
        "Tapecade: this state is of another cart"
    );
    for at in 12..state.iter().rposition(|&byte| byte != 0).unwrap() {
        let mut damaged = state[..4096].to_vec();
        damaged[at] ^= 0x10;
        assert!(!front_end.restore(&damaged) && !front_end.restore(&state[..at]), "byte {at}");
    }
    assert!(front_end.state() == Some(state));
}

/// It was made on x86-64, in the middle of a tone.
#[test]
fn the_state_and_the_save_ram_of_version_1_open() {
    let front_end = FrontEnd::new();
    let fixture = |name| project("tests/fixtures").join(name);
    front_end.load(&fixture("state-1.lua"));
    front_end.save_ram(&fs::read(fixture("state-1.srm")).unwrap());
    assert!(front_end.run(2).shows("3"));

    assert!(front_end.restore(&fs::read(fixture("state-1.state")).unwrap()));
    let frame = front_end.run(3);
    let samples = Vec::from_iter(frame.samples.iter().flat_map(|pair| pair[0].to_le_bytes()));
    assert!(frame.shows("4"));
    assert_eq!(crc32fast::hash(&samples), 0xa3f0_57a5);
}
