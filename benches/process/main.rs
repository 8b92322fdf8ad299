//! What the whole program costs: time, processor and memory. An argument picks parts by name.
//! It needs Linux, for /proc and Xvfb.

mod empty_window;
#[allow(dead_code, unused_imports, reason = "the tests use more of it")]
#[path = "../../tests/desktop/harness/mod.rs"]
mod harness;
mod measure;
mod piped;
mod window;

fn main() {
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    if wanted.as_deref() == Some(empty_window::ARGUMENT) {
        return empty_window::show();
    }
    let parts: [(&str, fn()); 6] = [
        ("hello", piped::hello),
        ("loading", piped::loading),
        ("first-frame", window::first_frame),
        ("idle", window::idle),
        ("runaway", window::runaway),
        ("demo-hour", window::demo_hour),
    ];
    for (name, part) in parts {
        if wanted.as_deref().is_none_or(|wanted| name.contains(wanted)) {
            println!("{name}");
            part();
        }
    }
}
