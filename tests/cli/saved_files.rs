//! Carts, settings and key scripts, as editors and people save them.

use crate::samples::SAMPLES;
use crate::scratch::Scratch;

fn encodings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let windows = |c| if c == '€' { 0x80 } else { u8::try_from(c).unwrap() };
    vec![
        ("utf8", text.into()),
        ("utf8-marked", marked.clone().into()),
        ("utf16le", utf16(text, u16::to_le_bytes)),
        ("utf16le-marked", utf16(&marked, u16::to_le_bytes)),
        ("utf16be", utf16(text, u16::to_be_bytes)),
        ("utf16be-marked", utf16(&marked, u16::to_be_bytes)),
        ("windows1252", text.chars().map(windows).collect()),
    ]
}

/// Every encoding with every line ending, with and without a final one. Each has a name.
fn forms(text: &str) -> Vec<(String, Vec<u8>)> {
    let mut forms = Vec::new();
    for (lines, ending) in [("lf", "\n"), ("crlf", "\r\n"), ("cr", "\r")] {
        for (last, after) in [("open", ""), ("ended", ending)] {
            for (encoding, bytes) in encodings(&(text.replace('\n', ending) + after)) {
                forms.push((format!("{encoding}-{lines}-{last}"), bytes));
            }
        }
    }
    forms
}

#[test]
fn every_form_of_a_cart_prints_the_same_in_the_same_steps() {
    for sample in &SAMPLES {
        let run = |name: &str, bytes: &[u8]| {
            let file = format!("{name}.{}", sample.extensions[0]);
            let ran = Scratch::with(&file, bytes).sh(&format!("tapecade run {file} --stats"));
            ran.exits(0).prints(sample.output).stderr.clone()
        };
        let clean = run("clean", sample.source.as_bytes());
        for (name, bytes) in forms(sample.source) {
            assert_eq!(run(&name, &bytes), clean, "{} as {name}", sample.language);
        }
    }
}

#[test]
fn blank_lines_at_the_end_change_nothing() {
    // To Easyfuck they are data.
    for sample in SAMPLES.iter().filter(|sample| sample.language != "easyfuck") {
        let scratch = Scratch::with(&sample.file(), format!("{}\n\n  \t\n\n", sample.source));
        scratch.sh(&format!("tapecade run {}", sample.file())).gives(sample.output);
    }
}

#[test]
fn every_form_of_a_settings_file_is_read() {
    for (name, bytes) in forms("title = '5 €'\n[buttons]\nup = 'é'") {
        let scratch =
            Scratch::with(&format!("{name}.toml"), bytes).and(&format!("{name}.ef"), ",.");
        scratch.and("keys", "0 Up").sh(&format!("tapecade run {name}.ef --keys keys")).gives("é");
    }
}

#[test]
fn every_form_of_a_key_script_is_read() {
    for (name, bytes) in forms("10 é\n20 Space\n30 a") {
        let scratch = Scratch::with(&name, bytes).and("cart.ef", "+[,.]");
        scratch.sh(&format!("tapecade run cart.ef --keys {name}")).gives("é a");
    }
}

#[test]
fn an_error_has_the_same_place_in_every_form() {
    for (name, bytes) in forms("+\n\né€ ]") {
        let ran = Scratch::with(&format!("{name}.b"), bytes).sh(&format!("tapecade run {name}.b"));
        ran.exits(1).says(".b:3:4: ").says("\n  é€ ]\n     ^\n");
    }
}

#[test]
fn every_way_of_naming_a_cart_finds_its_language() {
    for sample in &SAMPLES {
        for lower in sample.extensions {
            let upper = lower.to_uppercase();
            for path in [
                format!("cart.{lower}"),
                format!("CART.{upper}"),
                format!("cart.{lower}.txt"),
                format!("Cart.{upper}.TXT"),
                format!("cart.v1.2.{lower}"),
                format!("Mes jeux/dé à 100% (2).{lower}"),
            ] {
                let ran = Scratch::with(&path, sample.source).sh(&format!("tapecade run '{path}'"));
                ran.gives(sample.output);
            }
        }
    }
}

#[test]
fn a_path_need_not_be_utf8() {
    let line = r#"name=$(printf 'caf\351.ef'); mv cart "$name"; tapecade run "$name""#;
    Scratch::with("cart", "'").sh(line).gives("0");
}

#[test]
fn a_packed_cart_is_unpacked_under_any_of_its_names() {
    for file in ["cart.ef7", "CART.EF7", "cart.ef7.txt"] {
        // This is `<'@` and a newline, which packed data keeps.
        Scratch::with(file, b"\x78\x9e\x00\xa0").sh(&format!("tapecade run {file}")).gives("10");
    }
}

#[test]
fn an_empty_cart_ends_at_once() {
    for sample in &SAMPLES {
        for bytes in [&b""[..], b"\n", b"\xef\xbb\xbf", b"\xff\xfe"] {
            let file = sample.file();
            Scratch::with(&file, bytes).sh(&format!("tapecade run {file}")).gives("");
        }
    }
}

#[test]
fn changing_a_crlf_in_easyfucks_data_gets_one_line_of_notice() {
    let ran = Scratch::with("cart.ef", "[.>]@a\r\nb\r\nc\r\n").sh("tapecade run cart.ef");
    assert_eq!(ran.exits(0).prints("a\nb\nc").says("CRLF").stderr.lines().count(), 1);
}

#[test]
fn an_unknown_extension_is_told_the_known_ones_and_lang() {
    for file in ["cart.py", "cart.txt", "cart"] {
        let ran = Scratch::with(file, "'").sh(&format!("tapecade run {file}"));
        ran.exits(2).prints("").says(file).says("--lang").says(".ef7");
        for extension in SAMPLES.iter().flat_map(|sample| sample.extensions) {
            ran.says(&format!(" .{extension}"));
        }
    }
}

#[test]
fn a_file_that_cannot_be_decoded_is_refused_by_name() {
    let run = |bytes: &[u8]| Scratch::with("cart.ef", bytes).sh("tapecade run cart.ef");
    run(b"\xff\xfe'\0'").exits(1).prints("").says("cart.ef").says("UTF-16");
    run(b"\xff\xfe\0\0'\0\0\0").exits(1).prints("").says("cart.ef").says("UTF-32");
}
