//! Plays a cart with no window, prints its screen, and writes that as a PPM picture.
//!
//! ```sh
//! cargo run --no-default-features --example snapshot -- carts/d6.ef d6.ppm $'5\n'
//! ```

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use tapecade::{Cart, Console, FRAME_RATE, Picture, Status};

const SECONDS: u32 = 3;

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let result = match arguments.as_slice() {
        [cart, output] => snapshot(cart, output, ""),
        [cart, output, keys] => snapshot(cart, output, keys),
        _ => Err("usage: snapshot CART PICTURE.ppm [KEYS]".into()),
    };
    result
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn snapshot(path: &str, output: &str, keys: &str) -> Result<(), Box<dyn Error>> {
    let read_beside = |name: &str| fs::read(Path::new(path).with_file_name(name)).ok();
    let cart = Cart::from_files(path, &fs::read(path)?, read_beside)?;
    let mut console = Console::new(&cart, 1)?;
    console.type_text(keys);
    let mut frames = 0;
    while frames < SECONDS * FRAME_RATE {
        match console.run_frame() {
            // The frame is unfinished. A host with a window would look at its events here.
            Status::Busy => {}
            Status::Failed(error) => return Err(error.into()),
            // A host with a speaker would play `console.samples()` here.
            _ => frames += 1,
        }
    }
    println!("{}", console.text().trim_end());
    Ok(fs::write(output, ppm(console.picture()))?)
}

fn ppm(picture: &Picture) -> Vec<u8> {
    let mut file = format!("P6 {} {} 255\n", picture.width(), picture.height()).into_bytes();
    for pixel in picture.pixels() {
        file.extend(&pixel.to_be_bytes()[1..]);
    }
    file
}
