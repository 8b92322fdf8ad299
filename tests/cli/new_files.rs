//! Where `minify`, `pack`, `unpack` and `export` may write, and what a failure leaves behind.

use crate::scratch::Scratch;

const CART: &str = "[ .> ]@hello";
/// Each with a name that it can write.
const COMMANDS: [(&str, &str); 5] = [
    ("minify", "out.ef"),
    ("pack", "out.ef7"),
    ("pack", "out.png"),
    ("unpack", "out.ef"),
    ("export", "out"),
];

fn cart() -> Scratch {
    Scratch::with("cart.ef", CART)
}

#[test]
fn a_file_is_replaced_only_with_force() {
    for (command, out) in COMMANDS {
        let (scratch, line) =
            (cart().and(out, "precious"), format!("tapecade {command} cart.ef -o {out}"));
        scratch.sh(&line).exits(2).says(out).says("--force");
        assert_eq!(scratch.read(out), "precious");
        let run =
            if command == "export" { "./out run".into() } else { format!("tapecade run {out}") };
        scratch.sh(&format!("{line} --force && {run}")).exits(0).prints("hello");
        scratch.sh("ls -A").gives(&format!("cart.ef\n{out}\n"));
    }
}

#[test]
fn not_even_force_overwrites_one_of_the_carts_files() {
    for (command, out) in COMMANDS {
        let scratch = cart().and("cart.toml", "ipf = 9").and("cart.keys", "0 a");
        for input in ["cart.ef", "cart.toml", "cart.keys"] {
            let line = format!("ln -sf {input} {out}; tapecade {command} cart.ef --force -o {out}");
            scratch.sh(&line).exits(2).says("never overwritten");
        }
        scratch.sh("cat cart.ef cart.toml cart.keys").gives(&format!("{CART}ipf = 90 a"));
    }
}

#[test]
fn a_default_name_that_is_the_input_is_refused() {
    let scratch = cart();
    scratch.sh("tapecade pack cart.ef && cp cart.ef cart").exits(0);
    for arguments in ["pack cart.png", "unpack cart.ef", "export cart --lang easyfuck"] {
        scratch.sh(&format!("tapecade {arguments} --force")).exits(2).says("never overwritten");
    }
}

#[test]
fn unpack_writes_nothing_if_one_of_its_files_is_in_the_way() {
    let scratch = Scratch::with("snake.keys", "precious");
    scratch.sh("tapecade unpack snake").exits(2).says("snake.keys").says("--force");
    scratch.sh("ls -A; cat snake.keys").gives("snake.keys\nprecious");
}

#[test]
fn a_wrong_cart_or_path_leaves_nothing_behind() {
    let scratch = cart().and("wrong.ef", "+[");
    for (command, out) in COMMANDS {
        scratch
            .sh(&format!("tapecade {command} wrong.ef -o {out}"))
            .exits(1)
            .says("wrong.ef:1:2: ");
        scratch
            .sh(&format!("tapecade {command} gone.ef -o {out}"))
            .exits(2)
            .says("cannot read gone.ef");
        scratch
            .sh(&format!("tapecade {command} cart.ef -o gone/{out}"))
            .exits(2)
            .says("cannot write gone/");
    }
    scratch.sh("ls -A").gives("cart.ef\nwrong.ef\n");
}

#[test]
fn running_out_of_room_keeps_the_old_file_and_leaves_no_half_of_the_new() {
    for (command, out) in COMMANDS {
        let scratch = Scratch::with("cart.ef", "+".repeat(4000)).and(out, "precious");
        // With the signal ignored, a write past the limit fails as it does on a full disk.
        let line =
            format!("trap '' XFSZ; ulimit -f 1; tapecade {command} cart.ef --force -o {out}");
        scratch.sh(&line).exits(2).says(&format!("cannot write {out}"));
        scratch.sh(&format!("ls -A; cat {out}")).gives(&format!("cart.ef\n{out}\nprecious"));
    }
}

#[test]
fn a_source_is_not_written_under_a_name_that_would_be_read_as_something_else() {
    let scratch = cart();
    for command in ["minify", "unpack"] {
        for out in ["out.ef7", "out.png", "out.b"] {
            scratch.sh(&format!("tapecade {command} cart.ef -o {out}")).exits(2);
        }
    }
    scratch.sh("ls -A").gives("cart.ef\n");
}
