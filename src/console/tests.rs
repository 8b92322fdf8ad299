//! Properties of the console as a whole, and helpers for other tests that need one.

mod frames;

use proptest::collection::vec;
use proptest::prelude::*;

use super::input::{Control, Key, Keyboard, MouseButton, Stream, TimedKey};
use super::*;
use crate::cart::{Bundle, Button, Player};
use crate::formats::save::Save;
use crate::formats::script::Script;
use crate::lang::Engine;
use crate::lang::testing::program;
use crate::loader::{CartFiles, Loaded, Origin, Overrides};
use crate::testing::seeded;

pub fn loaded(extension: &str, source: &str, ipf: u64) -> Loaded {
    let settings = Some(format!("ipf = {ipf}\nsize = '20x4'").into_bytes());
    let bundle = Bundle {
        extension: extension.into(),
        source: source.into(),
        settings,
        ..Bundle::default()
    };
    let files = CartFiles::from_bundle(Origin::Bytes("test".into()), bundle).unwrap();
    Loaded::parse(&files, &Overrides::default()).unwrap()
}

pub fn console(extension: &str, source: &str, ipf: u64) -> Console {
    let loaded = loaded(extension, source, ipf);
    loaded.start_live(1).unwrap().console
}

pub fn run_until(console: &mut Console, until: Time) -> Status {
    std::iter::repeat_with(|| console.run(until))
        .find(|status| !matches!(status, Status::Busy | Status::Mark(_)))
        .unwrap()
}

fn on(engine: Engine, mut loaded: Loaded) -> Loaded {
    loaded.engine = engine;
    loaded
}

/// All that can be seen of a run.
fn outcome(console: &mut Console) -> (Snapshot, Vec<Tone>, Vec<u8>) {
    (console.snapshot(Scrollback::Kept), console.take_tones().collect(), console.take_transcript())
}

pub fn port_key() -> impl Strategy<Value = Key> {
    let control = prop::sample::select(
        &[
            Control::Char('a'),
            Control::Char('\r'),
            Control::Button(Button::Left),
            Control::Button(Button::South),
            Control::PlayerButton(Player::SECOND, Button::Left),
            Control::PlayerButton(Player::ALL[3], Button::North),
            Control::Mouse(MouseButton::Right),
        ][..],
    );
    prop_oneof![
        control.clone().prop_map(Key::Hold),
        control.clone().prop_map(Key::Release),
        control.prop_map(Key::from),
        Just(Key::Mouse(MouseButton::Middle)),
        (0..20_u16, 0..4_u16).prop_map(|(column, row)| Key::Point { column, row }),
        (0..3_u16, -1..9_i64).prop_map(|(index, value)| Key::Keep { index, value }),
    ]
}

fn keys() -> impl Strategy<Value = Vec<TimedKey>> {
    let button = prop::sample::select(&Button::ALL);
    let key = prop_oneof![
        4 => prop::sample::select(Key::typing("12-9\n\n \x08aé")),
        2 => button.clone().prop_map(Key::Button),
        1 => button.prop_map(|button| Key::Remap(Player::FIRST, button, 'k')),
        1 => Just(Key::Remap(Player::SECOND, Button::Up, 'a')),
        1 => Just(Key::EndOfInput),
        5 => port_key(),
    ];
    vec((times(), key), 0..20).prop_map(|mut keys| {
        keys.sort_by_key(|&(time, _)| time);
        keys.into_iter().map(|(time, key)| TimedKey { time, key }).collect()
    })
}

/// Often on a grid, so that keys, time-outs and slices fall on the very same moment.
fn times() -> impl Strategy<Value = Time> + Clone {
    prop_oneof![0..END.0, (0..20_u64).prop_map(|n| n * 480), (0..12_u64).prop_map(|n| n * 800)]
        .prop_map(Time)
}

fn carts() -> impl Strategy<Value = Loaded> {
    prop_oneof![3 => any_carts(), 1 => sprite_carts()]
}

/// A game for four that prints sprites and bands, and waits in the middle of its sequences too.
fn sprite_carts() -> impl Strategy<Value = Loaded> {
    let text = "(\x1b\\[([0-9]{1,2};){1,4}[1-3][zzvH]|\x1b\\^[>v]ab\x1b\\\\|\n|abc){1,12}";
    let wait = prop::sample::select(&["", "", "$0W!", "$0+W!", "$0+++Q!", "$0Q!"][..]);
    let fps = prop::sample::select(&["off", "60", "30"][..]);
    (text, wait, fps, 20..3000_u64).prop_map(|(text, wait, fps, ipf)| {
        let source = format!("f(J'>'>'>'>[.>[.>;]{wait}]J0+Wf)f@....{text}");
        let settings = [("sprites", "true"), ("fps", fps), ("players", "4"), ("ports.held", "0")];
        let settings = settings.map(|(key, value)| (key.into(), value.into()));
        loaded("ef", &source, ipf).with_settings(&settings).unwrap()
    })
}

/// A program, with ports and a terminal that are often not the usual ones.
fn any_carts() -> impl Strategy<Value = Loaded> {
    let choices = "ports.held=0 ports.pointer=1 ports.keep=4-5 input=lines input=poll echo=false \
                   arrows=ansi text=cp437 marks=true fps=60 fps=30";
    let settings = prop::sample::subsequence(choices.split_whitespace().collect::<Vec<_>>(), 0..=5);
    (program(), rates(), settings).prop_map(|((extension, source), ipf, mut settings)| {
        settings.retain(|setting| {
            !setting.starts_with("ports") || ["ef", "b", "lbf"].contains(&extension)
        });
        let room = if extension == "ef" && source.contains('@') { "......" } else { "@......" };
        let source = if extension == "ef" { source + room } else { source };
        let pairs =
            settings.into_iter().chain(["id=test"]).filter_map(|setting| setting.split_once('='));
        let assignments: Vec<_> = pairs.map(|(key, value)| (key.into(), value.into())).collect();
        loaded(extension, &source, ipf).with_settings(&assignments).unwrap()
    })
}

/// The same source, with none of the settings that a record must bring along.
fn with_other_settings(cart: &Loaded) -> Loaded {
    loaded(cart.language.extensions[0], &cart.cart.source, 77)
        .with_settings(&[("id".into(), "test".into())])
        .unwrap()
}

fn rates() -> impl Strategy<Value = u64> {
    prop_oneof![Just(1), Just(5), 1..300_u64]
}

fn start(loaded: &Loaded, keys: &[TimedKey]) -> Result<crate::loader::Started, TestCaseError> {
    let script = Script { seed: Some(4), keys: keys.to_vec(), ..Script::default() };
    let mut started = loaded
        .start_script(script, 0, Keyboard::live)
        .map_err(|_| TestCaseError::reject("does not compile"))?;
    started.console.keep_transcript();
    Ok(started)
}

const END: Time = Time::from_frames(12);

#[test]
fn a_tone_starts_on_the_sample_of_its_step() {
    // At 800 steps a frame, a step is one sample.
    let mut console = console("ef", "0+TWT", 800);
    run_until(&mut console, Time::NEVER);
    assert_eq!(console.take_tones().map(|tone| tone.start.0).collect::<Vec<_>>(), [2, 484]);
}

#[test]
fn keys_beyond_a_full_queue_are_dropped() {
    let mut console = console("ef", "FW", 100_000);
    (0..300).for_each(|_| console.press(Key::Char('a')));
    assert_eq!(console.keys_waiting(), 256);
}

#[test]
fn an_endless_cart_gives_the_host_a_turn_at_any_rate() {
    for (extension, source) in [("ef", "+[]"), ("ef", "+[R]"), ("b", "+[.]"), ("waru", ">*(.)")] {
        assert_eq!(
            console(extension, source, 1_000_000_000_000).run(Time::FRAME),
            Status::Busy,
            "{source}"
        );
    }
}

#[test]
fn a_run_of_more_steps_than_the_limit_is_an_error_on_exactly_that_step() {
    for (ipf, limit) in [(20_000_000, crate::limits::STEPS), (1, crate::limits::FRAMES)] {
        let wide = [("cell_bits".into(), "64".into())];
        let loaded = loaded("b", "-[-]", ipf).with_settings(&wide).unwrap();
        let mut console = loaded.start_live(1).unwrap().console;
        let Status::Over(Ending::Fault(fault)) = run_until(&mut console, Time::NEVER) else {
            panic!("it did not fail at an ipf of {ipf}");
        };
        assert_eq!(fault.cause, format!("the run has reached its limit of {limit} steps"));
        assert_eq!(console.steps(), limit);
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_run_cut_into_any_slices_equals_the_unbroken_run(
        loaded in carts(), keys in keys(), cuts in vec((times(), 0..400_u64), 0..12),
    ) {
        let mut unbroken = start(&on(Engine::Plain, loaded.clone()), &keys)?.console;
        let mut sliced = start(&loaded, &keys)?.console;
        for (time, steps) in cuts {
            sliced.limit_steps(sliced.steps() + steps);
            run_until(&mut sliced, time);
        }
        sliced.limit_steps(u64::MAX);
        prop_assert_eq!(run_until(&mut sliced, END), run_until(&mut unbroken, END));
        prop_assert_eq!(outcome(&mut sliced), outcome(&mut unbroken));
    }

    #[test]
    fn saving_at_any_moment_and_resuming_equals_the_unbroken_run(
        loaded in carts(), keys in keys(), time in times(), steps in 0..2000_u64,
        engine in prop::sample::select(&[Engine::Plain, Engine::Fast][..]),
    ) {
        let mut unbroken = start(&loaded, &keys)?;
        unbroken.console.limit_steps(steps);
        run_until(&mut unbroken.console, time);
        let file = unbroken.save().into_bytes().unwrap();
        outcome(&mut unbroken.console);

        let other = on(engine, with_other_settings(&loaded));
        let input = Input::Keys(Keyboard::live(Default::default(), keys));
        let mut resumed = other.resume(Save::from_bytes(&file).unwrap(), input).unwrap().console;
        resumed.keep_transcript();
        unbroken.console.limit_steps(u64::MAX);
        prop_assert_eq!(run_until(&mut resumed, END), run_until(&mut unbroken.console, END));
        prop_assert_eq!(outcome(&mut resumed), outcome(&mut unbroken.console));
    }

    #[test]
    fn a_replay_of_live_keys_gives_the_same_screen_and_tones(loaded in carts(), keys in keys()) {
        let mut played = start(&loaded, &[])?;
        for timed in keys {
            run_until(&mut played.console, timed.time);
            played.console.press(timed.key);
        }
        run_until(&mut played.console, END);
        let replay = Script::parse(&played.replay(END).to_string()).unwrap();
        let mut replayed = with_other_settings(&loaded).start_script(replay, 0, Keyboard::live).unwrap().console;
        replayed.keep_transcript();
        run_until(&mut replayed, END);
        prop_assert_eq!(outcome(&mut replayed), outcome(&mut played.console));
    }

    #[test]
    fn piped_input_reads_the_same_however_it_is_cut_up(
        (extension, source) in program(), bytes in prop_oneof!["[0-9 \r\né-]{0,30}".prop_map(String::into_bytes), any::<Vec<u8>>()], piece in 1..4_usize,
    ) {
        let loaded = loaded(extension, &source, 200);
        let mut outcomes = Vec::new();
        for piece in [piece, usize::MAX] {
            let started = loaded.start(4, Input::Stream(Stream::new(false)));
            let (mut console, mut pieces) = (started.map_err(|_| TestCaseError::reject("does not compile"))?.console, bytes.chunks(piece));
            console.keep_transcript();
            while run_until(&mut console, END) == Status::NeedsInput {
                console.feed(pieces.next().unwrap_or_default());
            }
            outcomes.push(outcome(&mut console));
        }
        prop_assert_eq!(&outcomes[0], &outcomes[1]);
    }
}
