//! `tapecade pack -o X.ef7`, and `unpack` of such a file.

use crate::scratch::Scratch;

const PACK: &str = "tapecade pack cart.ef -o cart.ef7";

#[test]
fn the_bits_are_those_that_the_original_reads() {
    // 0x27 0x40 0x41 in 7 bits each; and seven characters, which spill one bit into the last byte.
    for (source, bytes) in
        [("'@A", &b"\x4f\x02\x08"[..]), ("+++++++", b"\x56\xad\x5a\xb5\x6a\xd5\x80\xff")]
    {
        let scratch = Scratch::with("cart.ef", source);
        scratch.sh(PACK).gives("");
        assert_eq!(scratch.bytes("cart.ef7"), bytes, "{source}");
    }
}

#[test]
fn an_ascii_source_of_any_length_comes_back_byte_for_byte() {
    for length in 1..=8 {
        let source = format!("# A note.\r\n[.>]@{}", "x".repeat(length));
        let scratch = Scratch::with("cart.ef", &source);
        scratch
            .sh(&format!("{PACK} && rm cart.ef && tapecade unpack cart.ef7"))
            .exits(0)
            .says("cart.ef");
        assert_eq!(scratch.read("cart.ef"), source);
    }
}

#[test]
fn the_packed_and_the_unpacked_cart_play_as_the_source_does() {
    for source in [
        "[.>]@the editor's newline goes\n",
        "[.>]@mine stays\n\n",
        "[.>]@aĀb",
        "[.>]@a carriage returnč\n",
        "# € é\né(+')ü(éé)üa",
    ] {
        let scratch = Scratch::with("cart.ef", source);
        scratch.sh(&format!("{PACK} && tapecade unpack cart.ef7 -o back.ef")).exits(0);
        let wanted = scratch.played("cart.ef");
        scratch.played("cart.ef7").is_like(&wanted);
        scratch.played("back.ef").is_like(&wanted);
    }
}

#[test]
fn paired_comments_are_taken_out_since_the_original_would_misread_them() {
    let scratch = Scratch::with("cart.ef", "+ #one# +'").and("cart.toml", "comments = \"paired\"");
    scratch.sh("tapecade pack cart.ef -o alone.ef7").exits(0).says("alone.toml");
    scratch.sh("tapecade run alone.ef7").gives("2");
}

#[test]
fn what_seven_bits_cannot_hold_is_refused_at_its_place() {
    let names: String = ('a'..='z').chain(['é']).map(|name| format!("{name}(+)\n")).collect();
    for (source, place, why) in
        [("[.>]\n@café", "2:5", "127"), (&names, "27:1", "26"), ("[.>]@aŀb", "1:6", "`@`")]
    {
        let scratch = Scratch::with("cart.ef", source);
        scratch.sh(PACK).exits(1).says(&format!("cart.ef:{place}: ")).says(why).says(".png");
        scratch.sh("ls -A").gives("cart.ef\n");
    }
}

#[test]
fn another_language_or_extension_is_told_the_two_forms() {
    let scratch = Scratch::with("cart.b", "+").and("cart.ef", "+");
    for arguments in ["cart.b -o out.ef7", "cart.ef -o out.zip"] {
        scratch.sh(&format!("tapecade pack {arguments}")).exits(2).says(".png").says(".ef7");
    }
}
