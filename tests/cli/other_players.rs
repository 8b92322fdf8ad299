//! `tapecade export --player`, on stand-ins for other systems' programs. `tests/platforms` runs real ones.

use std::fs;

use crate::scratch::Scratch;

/// What `export` looks for in a Tapecade of today.
pub const WORDS: &[u8] =
    b"A retro fantasy console for Easyfuck, tiles.png, Contents/Resources/game.tapecart";
const SUBSYSTEM: usize = 0x40 + 0x5c;

pub fn windows_program(words: &[u8]) -> Vec<u8> {
    let mut header = vec![0; 0x100];
    header[..2].copy_from_slice(b"MZ");
    header[0x3c] = 0x40;
    header[0x40..0x42].copy_from_slice(b"PE");
    header[SUBSYSTEM] = 3;
    [&header, words].concat()
}

fn with_player(player: impl AsRef<[u8]>) -> Scratch {
    Scratch::with("cart.ef", "[.>]@Hi").and("player", player)
}

#[test]
fn a_windows_player_gives_an_exe_with_no_console_and_the_same_cart_behind_it() {
    let player = windows_program(WORDS);
    let scratch = with_player(&player);
    scratch.sh("tapecade export cart.ef --player player").gives("");
    let game = scratch.bytes("cart.exe");
    assert_eq!(game[SUBSYSTEM], 2);
    let scratch = scratch.and("tail", &game[player.len()..]);
    scratch
        .sh("cat \"$(command -v tapecade)\" tail > game && chmod +x game && ./game run")
        .gives("Hi");
}

#[test]
fn a_game_can_be_the_player_and_loses_its_own_cart() {
    let scratch = with_player(windows_program(WORDS));
    scratch
        .sh("tapecade export snake --player player && tapecade export cart.ef --player player")
        .gives("");
    scratch
        .sh("tapecade export cart.ef --player snake.exe -o again.exe && cmp cart.exe again.exe")
        .gives("");
}

#[test]
fn a_macos_player_stays_whole_in_an_app_whose_program_finds_the_cart() {
    let player = [b"\xcf\xfa\xed\xfe", WORDS].concat();
    let scratch = with_player(&player).and("cart.toml", "title = '</string> & @VERSION@'");
    scratch.sh("tapecade export cart.ef --player player").gives("");
    assert_eq!(scratch.bytes("cart.app/Contents/MacOS/tapecade"), player);
    let read_name = "import plistlib; print(plistlib.load(open('cart.app/Contents/Info.plist', 'rb'))['CFBundleName'])";
    scratch.sh(&format!("python3 -c \"{read_name}\"")).gives("</string> & @VERSION@\n");

    scratch.sh("tapecade export cart.ef --player cart.app -o again.app").gives("");
    scratch.sh("tapecade export cart.ef --player player").exits(2).says("--force");
    scratch.sh("tapecade export cart.ef --player player --force").gives("");
    fs::copy(env!("CARGO_BIN_EXE_tapecade"), scratch.path("cart.app/Contents/MacOS/tapecade"))
        .unwrap();
    scratch.sh("cart.app/Contents/MacOS/tapecade run").gives("Hi");
}

#[test]
fn an_app_replaces_no_other_folder() {
    let scratch = with_player([b"\xcf\xfa\xed\xfe", WORDS].concat()).and("cart.app/mine", "kept");
    scratch.sh("tapecade export cart.ef --player player --force").exits(2).says("no Tapecade app");
    assert_eq!(scratch.read("cart.app/mine"), "kept");
}

#[test]
fn a_player_that_could_not_play_the_game_is_refused() {
    let first_release = windows_program(b"A retro fantasy console for Easyfuck");
    for (player, cart, complaint) in [
        (&b"PK\x03\x04"[..], "cart.ef", "unpack it first"),
        (b"", "cart.ef", "not a program"),
        (&windows_program(b"Notepad"), "cart.ef", "not Tapecade"),
        (&first_release, "wick", "older Tapecade"),
    ] {
        let scratch = with_player(player);
        scratch.sh(&format!("tapecade export {cart} --player player")).exits(1).says(complaint);
        scratch.sh("ls").gives("cart.ef\nplayer\n");
    }
}

#[test]
fn the_name_must_suit_the_players_system_and_is_never_the_players_own() {
    let scratch = with_player("").and("tapecade.exe", windows_program(WORDS));
    for (name, complaint) in
        [("game", ".exe"), ("game.html", ".exe"), ("tapecade.exe", "never overwritten")]
    {
        let line = format!("tapecade export cart.ef --player tapecade.exe --force -o {name}");
        scratch.sh(&line).exits(2).says(complaint);
    }
    scratch.sh("tapecade export cart.ef -o game.exe").exits(2).says("--player");
}

#[test]
fn a_player_from_before_sprites_frames_and_players_is_refused_for_a_cart_that_has_them() {
    for setting in ["sprites = true", "fps = 30", "players = 2"] {
        let older = with_player(windows_program(WORDS)).and("cart.toml", setting);
        older.sh("tapecade export cart.ef --player player").exits(1).says("older");
        let newer = older.and("player", windows_program(&[WORDS, b"buttons2.up"].concat()));
        newer.sh("tapecade export cart.ef --player player").gives("");
    }
}
