//! What reaches the window's pixels, with a GPU and without one.

use std::collections::BTreeSet;

use crate::harness::{Desktop, Picture, Window, echo_cart};

const NO_GPU: &str = "so the picture is drawn in software";

/// Rolls three dice, and checks each pixel of the question and of the result.
fn roll_d6(desktop: &Desktop) -> Window<'_> {
    let d6 = ["d6", "--seed=7", "--set=size=80x25"];
    let after = |keys| {
        desktop.home.write("d6.keys", keys);
        desktop.home.headless_picture(&[&d6[..], &["--keys=d6.keys"]].concat())
    };
    let (asking, rolled) = (after(""), after("100 3\n200 Enter\n"));
    assert!(asking.shows("How many dice?") && rolled.shows("Sum"));

    let window = desktop.start(&d6);
    window.wait_for_picture(&asking);
    window.keys("3 Return");
    window.wait_for_picture(&rolled);
    window
}

#[test]
fn with_vulkan_d6_takes_keys_and_shows_what_a_headless_run_does() {
    let desktop = Desktop::new();
    let window = roll_d6(&desktop);
    assert_eq!(window.screenshot().size(), (1280, 832));
    assert_eq!(window.title(), "D6 - Tapecade");
    assert_eq!(window.process.stderr(), "");
}

#[test]
fn without_vulkan_d6_looks_the_same_after_one_line_of_notice() {
    let desktop = Desktop::new().with_env("VK_ICD_FILENAMES", "/none");
    let stderr = roll_d6(&desktop).process.stderr();
    assert!(stderr.contains(NO_GPU) && stderr.lines().count() == 1, "{stderr}");
}

#[test]
fn without_vulkan_the_status_bar_says_so_too() {
    let desktop = Desktop::new().with_env("VK_ICD_FILENAMES", "/none");
    assert!(desktop.start(&[]).wait_for_text(NO_GPU).line(25).contains(NO_GPU));
}

#[test]
fn a_shader_that_the_gpu_refuses_leaves_the_window_drawing_in_software() {
    let desktop = Desktop::new();
    desktop.home.write(".config/tapecade/settings.toml", "version = 1\ncrt = true\n");
    // The shader is text in the program, so a copy can be given a faulty one.
    let spoil = "LC_ALL=C sed 's/const TAU = /const TAX = /' \"$0\" > \"$1\" && chmod +x \"$1\"";
    let copy = desktop.home.path("spoilt");
    let mut shell = desktop.home.command("sh");
    assert!(
        shell
            .args(["-c", spoil, env!("CARGO_BIN_EXE_tapecade")])
            .arg(&copy)
            .status()
            .unwrap()
            .success()
    );
    let window = desktop.launch(desktop.home.command(copy).arg("d6"));
    window.wait_for_text("The GPU has failed");
    assert!(window.process.stderr().contains("TAU"));
}

#[test]
fn the_gpu_changes_none_of_the_64_colours() {
    let desktop = Desktop::new();
    desktop.home.write("colours.ef", "H4[-K>4----.<]");
    let expected = desktop.home.headless_picture(&["colours.ef"]);
    let colours: BTreeSet<_> = (0..64).map(|column| expected.rgb(column * 16, 0)).collect();
    assert_eq!(colours.len(), 64);
    desktop.start(&["colours.ef"]).wait_for_picture(&expected);
}

#[test]
fn the_cursor_blinks_at_a_prompt() {
    let desktop = Desktop::new();
    let window = desktop.play("ask.ef", &echo_cart("Name?"));
    let is_lit = |picture: &Picture| picture.rgb(5 * 16 + 8, 16) == [192; 3];
    for lit in [true, false, true] {
        window.wait_for("the cursor to change", |picture| {
            picture.line(0) == "Name?" && is_lit(picture) == lit
        });
    }
}

#[test]
fn blinking_text_comes_and_goes_beside_steady_text() {
    let desktop = Desktop::new();
    // To `K`, 0xbf is blinking white.
    let window = desktop.play("blink.ef", ".>.>K>[.>]@on\u{bf} and off");
    for line in ["on and off", "on", "on and off"] {
        window.wait_for(line, |picture| picture.line(0) == line);
    }
}

#[test]
fn an_underline_runs_unbroken_below_its_own_text_only() {
    let desktop = Desktop::new();
    // To `K`, 0x7f is underlined white and `?` is plain white.
    let window = desktop.play("under.ef", ".>.>K>.>.>.>K>.>.@a \u{7f}b c? d");
    let picture = window.wait_for_text("The cart has ended.");
    let inked: Vec<_> = (0..1280).filter(|&x| picture.rgb(x, 28) != [0; 3]).collect();
    assert_eq!(inked, Vec::from_iter(2 * 16..5 * 16));
}

#[test]
fn a_vulkan_driver_that_runs_on_the_processor_is_passed_over_without_a_word() {
    for (renderer, has_shader) in [("", false), ("gpu", true)] {
        let desktop = Desktop::new().with_env("TAPECADE_RENDERER", renderer);
        desktop.home.write(".config/tapecade/settings.toml", "version = 1\ncrt = true\n");
        // Fills the screen with blocks.
        let window = desktop.play("full.ef", "H4---->D[>>0++++++++++[<<<.>>>-]<<-],");
        let picture = window.wait_for("the blocks", |picture| picture.rgb(640, 400)[1] > 60);
        // Only the shader bends the corners away, and gives neighbours different colours.
        assert_eq!(picture.rgb(1, 0)[1] < 30, has_shader);
        assert_eq!(picture.rgb(640, 400) != picture.rgb(641, 400), has_shader);
        assert_eq!(window.process.stderr(), "");
    }
}
