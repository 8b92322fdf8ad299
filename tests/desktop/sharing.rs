//! Carts as a friend gets them: inside a picture, or as a program of their own.

use std::fs;

use crate::harness::{Desktop, Drag, TAPECADE, echo_cart, run};

/// Makes `output` from a cart with its own title and buttons, whose files then go.
fn share(desktop: &Desktop, command: &str, output: &str) {
    let home = &desktop.home;
    home.write("work/echo.ef", echo_cart("Shared:"));
    home.write("work/echo.toml", "title = 'Parrot'\n[buttons]\nup = 'k'");
    run(home.command(TAPECADE).args([command, "work/echo.ef", "-o", output]));
    fs::remove_dir_all(home.path("work")).unwrap();
}

#[test]
fn a_dropped_picture_cart_plays_and_a_plain_picture_says_that_it_holds_none() {
    let desktop = Desktop::new();
    share(&desktop, "pack", "gift.png");
    let window = desktop.play("first.ef", &echo_cart("First"));
    let gift = desktop.home.path("gift.png");
    Drag::over(&window, &gift).let_go();
    window.wait_for_top_line("Shared:");
    assert_eq!(window.title(), "Parrot - Tapecade");

    run(desktop.home.command(TAPECADE).args(["run", "first.ef", "--png=plain.png"]));
    Drag::over(&window, &desktop.home.path("plain.png")).let_go();
    assert!(window.wait_for_text("holds no cart").shows("stripped"));
    window.keys("Up");
    window.wait_for_top_line("Shared:k");
}

#[test]
fn an_exported_game_opens_from_an_empty_folder_under_its_own_title() {
    let desktop = Desktop::new();
    share(&desktop, "export", "gift");
    let empty = desktop.home.path("empty");
    fs::create_dir(&empty).unwrap();

    let window =
        desktop.launch(desktop.home.command(desktop.home.path("gift")).current_dir(&empty));
    window.keys("Up");
    window.wait_for_top_line("Shared:k");
    assert_eq!((window.title().as_str(), window.process.stderr().as_str()), ("Parrot", ""));
    window.close();
    assert_eq!(fs::read_dir(empty).unwrap().count(), 0);
}
