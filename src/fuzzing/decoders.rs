//! Gives each decoder any bytes. It must refuse them, or give something that can be played.

use crate::cart::{Bundle, packed};
use crate::console::Time;
use crate::console::input::Keyboard;
use crate::formats::packed_cart;
use crate::formats::save::Save;
use crate::formats::script::Script;
use crate::loader::{CartFiles, Loaded, Origin, Overrides, Started};

/// The carts of the saves in `tests/fixtures`.
const CARTS: [(&str, &[u8]); 5] = [
    ("b", include_bytes!("../../tests/fixtures/save-1-brainfuck.b")),
    ("ef", include_bytes!("../../tests/fixtures/save-1-easyfuck.ef")),
    ("fgs", include_bytes!("../../tests/fixtures/save-1-forgscript.fgs")),
    ("lbf", include_bytes!("../../tests/fixtures/save-1-lldbf.lbf")),
    ("waru", include_bytes!("../../tests/fixtures/save-1-warukunai.waru")),
];

/// A packed Easyfuck source.
pub fn ef7(data: &[u8]) {
    let source = packed::unpack(data);
    assert_eq!(packed::unpack(&packed::pack(&source)), source);
    play(bundle(packed::EXTENSION, data));
}

/// A whole picture, and also a format version and the contents of its chunk.
pub fn picture(data: &[u8]) {
    let sealed = data.split_first().map(|(&version, rest)| envelope(b"TAPECART", version, rest));
    let opened = packed_cart::open(&sealed.unwrap_or_default());
    for bundle in [packed_cart::from_png(data), opened].into_iter().flatten() {
        assert_eq!(packed_cart::open(&packed_cart::seal(&bundle).unwrap()).as_ref(), Ok(&bundle));
        play(bundle);
    }
}

/// A replay or a key script.
pub fn replay(data: &[u8]) {
    let Ok(script) = Script::parse(&String::from_utf8_lossy(data)) else { return };
    let written = Script::parse(&Script { cart: None, ..script.clone() }.to_string()).unwrap();
    assert_eq!((&written.keys, written.seed), (&script.keys, script.seed));
    let loaded = load(bundle("ef", b"+[,.\"'1Q.+]")).unwrap();
    run(loaded.start_script(script, 1, Keyboard::scripted).ok());
}

/// One of `CARTS`, a format version, and the contents of a save.
pub fn save(data: &[u8]) {
    let [cart, version, contents @ ..] = data else { return };
    let Ok(save) = Save::from_bytes(&envelope(b"TAPESAVE", *version, contents)) else { return };
    let (extension, source) = CARTS[usize::from(*cart) % CARTS.len()];
    let loaded = load(bundle(extension, source)).unwrap();
    let save = Save { fingerprint: loaded.fingerprint(), ..save };
    run(loaded.resume(save, loaded.live_keyboard()).ok());
}

/// A settings file.
pub fn settings(data: &[u8]) {
    for (extension, source) in &CARTS[..2] {
        play(Bundle { settings: Some(data.into()), ..bundle(extension, source) });
    }
}

/// A fuzzer could never guess a checksum, so its bytes are given the right one.
fn envelope(magic: &[u8], version: u8, contents: &[u8]) -> Vec<u8> {
    let packed = miniz_oxide::deflate::compress_to_vec(contents, 0);
    [magic, &[version, 0], &crc32fast::hash(&packed).to_le_bytes(), &packed].concat()
}

fn bundle(extension: &str, source: &[u8]) -> Bundle {
    Bundle { extension: extension.into(), source: source.into(), ..Bundle::default() }
}

fn load(bundle: Bundle) -> Option<Loaded> {
    let files = CartFiles::from_bundle(Origin::Bytes("fuzz".into()), bundle).ok()?;
    Loaded::parse(&files, &Overrides::default()).ok()
}

fn play(bundle: Bundle) {
    run(load(bundle).and_then(|loaded| loaded.start(1, loaded.live_keyboard()).ok()));
}

fn run(started: Option<Started>) {
    if let Some(Started { mut console, .. }) = started {
        console.limit_steps(console.steps() + 200);
        console.run_silently(console.time() + Time::from_millis(5000), 2);
    }
}
