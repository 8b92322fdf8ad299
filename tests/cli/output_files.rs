//! Where `run` may write its files, and what a failure leaves behind.

use crate::scratch::Scratch;

const FLAGS: [&str; 5] = ["--screen", "--png", "--wav", "--gif", "--save-state"];
const CART: &str = "[.>]@hello";

#[test]
fn a_path_that_cannot_be_written_is_refused_before_the_run() {
    let scratch = Scratch::with("cart.ef", CART).and("folder/file", "");
    for flag in FLAGS {
        for path in ["gone/out", "folder", "folder/file/out"] {
            let ran = scratch.sh(&format!("tapecade run cart.ef {flag} {path}"));
            ran.exits(2).prints("").says(&format!("cannot write {path}: "));
            assert!(!ran.stderr.contains(".tapecade-"), "a draft is named: {}", ran.stderr);
        }
    }
}

#[test]
fn a_full_disk_is_status_2() {
    // Through a link, so that a mistake here can replace nothing but the link.
    let scratch = Scratch::with("cart.ef", CART);
    scratch.sh("ln -s /dev/full full").exits(0);
    for flag in FLAGS {
        scratch
            .sh(&format!("tapecade run cart.ef --set size=5x1 {flag} full"))
            .exits(2)
            .says("cannot write full");
    }
}

#[test]
fn no_input_of_the_run_is_overwritten_by_any_of_its_names() {
    let inputs = [("cart.ef", CART), ("cart.toml", "ipf = 9"), ("keys", "0 a")];
    let scratch =
        inputs.iter().fold(Scratch::new(), |scratch, (name, text)| scratch.and(name, text));
    scratch.sh("ln -s cart.ef link").exits(0);
    for flag in FLAGS {
        for path in ["cart.ef", "\"$PWD\"/./cart.ef", "link", "cart.toml", "keys"] {
            let ran = scratch.sh(&format!("tapecade run cart.ef --keys keys {flag} {path}"));
            ran.exits(2).prints("").says("overwritten");
        }
    }
    for (name, text) in inputs {
        assert_eq!(scratch.read(name), text);
    }
}

#[test]
fn two_outputs_cannot_share_a_file() {
    let ran = Scratch::with("cart.ef", CART).sh("tapecade run cart.ef --png out --wav out");
    ran.exits(2).prints("").says("out");
}

#[test]
fn a_refused_run_keeps_the_old_file_and_leaves_no_litter() {
    let scratch = Scratch::with("cart.ef", CART).and("wrong.ef", "[").and("old", "precious");
    scratch.sh("tapecade run wrong.ef --screen old").exits(1);
    scratch.sh("tapecade run cart.ef --screen old --png new --wav gone/out").exits(2);
    assert_eq!(scratch.read("old"), "precious");
    scratch.sh("ls -A").gives("cart.ef\nold\nwrong.ef\n");
}

#[test]
fn a_run_that_is_stopped_or_fails_still_writes_all_its_files() {
    for (source, status) in [("7#1[]", 3), ("7#d", 1)] {
        let scratch = Scratch::with("cart.lbf", source);
        let files =
            "--set size=2x1 --screen screen --png png --wav wav --gif gif --save-state save";
        scratch.sh(&format!("tapecade run cart.lbf --max-steps 99 {files}")).exits(status);
        assert_eq!(scratch.read("screen"), "7\n");
        for (file, magic) in
            [("png", &b"\x89PNG"[..]), ("wav", b"RIFF"), ("gif", b"GIF89a"), ("save", b"TAPESAVE")]
        {
            assert!(scratch.bytes(file).starts_with(magic), "{file}");
        }
    }
}

#[test]
fn a_replaced_file_keeps_its_permissions() {
    let scratch = Scratch::with("cart.ef", CART).and("old", "x".repeat(999));
    scratch.sh("chmod 640 old; tapecade run cart.ef --screen old --set size=5x1").exits(0);
    scratch.sh("stat -c %a old; cat old").gives("640\nhello\n");
}

#[test]
fn a_link_or_a_pipe_is_written_through() {
    let scratch = Scratch::with("cart.ef", CART).and("real", "");
    let run = "tapecade run cart.ef --set size=5x1 >/dev/null --screen";
    scratch.sh(&format!("ln -s real link; {run} link; cat real")).gives("hello\n");
    scratch.sh(&format!("mkfifo pipe; {run} pipe & cat pipe; wait")).gives("hello\n");
}

#[test]
fn a_signal_to_a_piped_run_leaves_no_half_file() {
    let scratch = Scratch::with("cart.ef", "'+[]");
    // The first output shows that the run has begun.
    let run = "mkfifo pipe; tapecade run cart.ef --screen screen >pipe & head -c1 pipe";
    scratch.sh(&format!("{run}; kill $!; wait $!")).exits(143).prints("0");
    scratch.sh("ls -A | grep -vx screen").gives("cart.ef\npipe\n");
}

#[test]
fn a_file_on_standard_input_is_not_overwritten() {
    let scratch = Scratch::with("cart.ef", CART).and("in.txt", "precious");
    scratch.sh("tapecade run cart.ef --screen in.txt < in.txt").exits(2).says("overwritten");
    scratch.sh("tapecade run - --lang easyfuck --screen cart.ef < cart.ef").exits(2);
    scratch.sh("cat in.txt cart.ef").gives(&format!("precious{CART}"));
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let scratch = Scratch::with("cart.ef", CART).and("old", "precious");
    scratch.sh("chmod a-w old; tapecade run cart.ef --screen old").exits(2).says("read-only");
    assert_eq!(scratch.read("old"), "precious");
}

#[test]
fn a_links_target_is_replaced_whole_and_never_cut_short_in_place() {
    let scratch = Scratch::with("cart.ef", CART).and("real", "precious");
    // The second name still leads to the old contents only if they were never written over.
    let line = "ln real twin; ln -s real link; tapecade run cart.ef --set size=5x1 --screen link";
    scratch.sh(line).exits(0);
    scratch.sh("readlink link; cat real twin").gives("real\nhello\nprecious");
    scratch.sh("tapecade export cart.ef -o link --force").exits(0);
    scratch.sh("./link run").gives("hello");
}

#[test]
fn a_file_is_on_the_disk_before_it_takes_its_name() {
    let run = "tapecade run cart.ef --screen screen >/dev/null";
    let line = format!("strace -f -qq -e trace=fsync,/^rename,/^link -o calls {run}");
    let scratch = Scratch::with("cart.ef", CART);
    scratch.sh(&line).exits(0);
    let calls = scratch.read("calls");
    let is_sync: Vec<_> = calls.lines().map(|call| call.contains("fsync(")).collect();
    assert_eq!(is_sync, [true, false, true], "{calls}");
}

#[test]
fn a_save_is_written_though_standard_output_cannot_be() {
    let scratch = Scratch::with("cart.ef", "4+.FW+.");
    let ran = scratch.sh("tapecade run cart.ef --frames 1 --save-state save > /dev/full");
    ran.exits(2).says("standard output");
    scratch.sh("tapecade run cart.ef --load-state save").exits(0);
}

#[test]
fn a_dash_is_standard_output_in_place_of_what_the_cart_prints() {
    let scratch = Scratch::with("cart.ef", CART).and("keys", "0 a");
    let run = "tapecade run cart.ef --keys keys --seed 1 --set size=5x1";
    for flag in FLAGS.into_iter().chain(["--record"]) {
        let line = format!("{run} {flag} out >/dev/null && {run} {flag} - | cmp - out");
        scratch.sh(&line).gives("");
    }
    scratch.sh("ls -A").gives("cart.ef\nkeys\nout\n");
    scratch.sh(&format!("{run} --screen - --png -")).exits(2).prints("").says("only one");
    scratch.sh(&format!("{run} --screen - >/dev/full")).exits(2).says("standard output");
    scratch.sh(&format!("{run} --screen ./- && cat ./-")).gives("hellohello\n");
}

#[test]
fn other_commands_print_for_a_dash_or_refuse_it() {
    let scratch = Scratch::with("carts/cart.ef", CART);
    scratch.sh("tapecade pack carts/cart.ef -o - > a.png && tapecade run a.png").gives("hello");
    scratch.sh("tapecade web carts -o - | head -c 9").gives("<!doctype");
    for command in ["unpack a.png -o", "export a.png -o", "run snake --keep", "install --prefix"] {
        scratch.sh(&format!("tapecade {command} -")).exits(2).says("cannot be standard output");
    }
    scratch.sh("ls -A").gives("a.png\ncarts\n");
}
