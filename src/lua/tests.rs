//! What the compiler refuses, and what it leaves out. Running its output is tested in `lang/lua`.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::library::{Library, PUBLIC, TABLES};
use super::*;
use crate::testing::seeded;

const OPTIONS: Options<'_> =
    Options { columns: 80, rows: 25, glyphs: &['★'; 256], map: None, optimises: true };

fn refusal(source: &str) -> (usize, String) {
    let error = compile(source, OPTIONS).map(drop).expect_err(source);
    (error.at, error.cause)
}

#[test]
fn a_refusal_says_where_and_why() {
    for (source, at, words) in [
        ("ball.x += 1", 7, "write `ball.x = ball.x + …`"),
        ("if a != b then end", 5, "write `~=`"),
        ("if a && b then end", 5, "write `and`"),
        ("x = 1 y = 'open", 10, "never closed"),
        ("x = '\\q'", 4, "wrong `\\` escape"),
        ("x = `a`", 4, "has no meaning"),
        ("f() if x then f()", 4, "has no `end`"),
        ("x = 3e9", 4, "too large"),
        ("x = 1e-9", 4, "too small"),
        ("x = pcall(f)", 4, "`pcall` is left out"),
        ("x = os.time()", 4, "`os` is left out"),
        ("x = string.gsub", 11, "`string.gsub` is left out"),
        ("x = s:find('a')", 6, "`string.find` is left out"),
        ("x = { __mode = 'k' }", 6, "`__mode` is left out"),
        ("local f <close> = 1", 9, "`<close>` is left out"),
        ("local n <const> = 1 n = 2", 20, "const variable 'n'"),
        ("break", 0, "outside any loop"),
        ("do ::a:: end goto a", 13, "no visible label 'a'"),
        ("goto a local x ::a:: x = 1", 0, "into the scope of local 'x'"),
        ("::a:: ::a::", 6, "already defined"),
        ("function f() return ... end", 20, "outside a vararg function"),
        ("tune('a', 4, [[\n:s10 C-4 c4]])", 25, "write `C-4`"),
        ("sound(name, 1, '')", 0, "each written out"),
        ("easyfuck('J+')", 9, "cannot use `J`"),
        ("easyfuck('[>]')", 9, "must end on the cell"),
    ] {
        let (found, cause) = refusal(source);
        assert!(found == at && cause.contains(words), "{source}: {found}: {cause}");
    }
}

#[test]
fn a_name_that_is_left_out_may_be_the_carts_own() {
    let source = "#!/bin/é\nfunction load() end load() t = { find = load } t:find() ; ; while t do break ; t = 1 end";
    compile(source, OPTIONS).unwrap();
}

#[test]
fn each_kind_of_nesting_compiles_at_its_limit_and_is_refused_beyond() {
    let (brackets, operators) = (limits::BRACKETS, limits::NESTING);
    for (start, open, middle, close, most) in [
        ("x = ", "(", "1", ")", brackets),
        ("x = ", "{", "", "}", brackets),
        ("x = ", "f(", "", ")", brackets),
        ("", "if x then ", "", " end", brackets),
        ("", "for _ in x do ", "", " end", brackets),
        ("x = ", "function() return ", "1", " end", brackets - 1),
        ("x = ", "not ", "x", "", operators),
        ("x = ", "x .. ", "x", "", operators),
        ("x = ", "x + ", "x", "", operators),
        ("x = ", "", "x", ".y", operators),
    ] {
        let source =
            |depth: usize| [start, &open.repeat(depth), middle, &close.repeat(depth)].concat();
        compile(&source(most), OPTIONS).expect(open);
        assert!(refusal(&source(20_000)).1.contains("more than"), "{open}");
    }
}

#[test]
fn going_past_any_other_limit_names_it() {
    let labels = String::from_iter((0..=limits::JUMP_TARGETS).map(|n| format!("::l{n}:: ")));
    for (source, most) in [
        (" ".repeat(limits::SOURCE_BYTES + 1), limits::SOURCE_BYTES),
        ("f = function() end ".repeat(limits::FUNCTIONS + 1), limits::FUNCTIONS),
        (format!("f({}1)", "1, ".repeat(limits::VALUES)), limits::VALUES),
        (
            format!("x = '{}' y = x .. '{0}b'", "a".repeat(60_000))
                + &format!("z = '{}'", "c".repeat(60_000)),
            limits::FIXED_SLOTS,
        ),
        (labels, limits::JUMP_TARGETS),
    ] {
        assert!(refusal(&source).1.contains(&most.to_string()), "{most}");
    }
}

/// A use of everything that a cart can name.
fn whole_library() -> String {
    let names = PUBLIC.iter().map(|&(name, _)| name).chain(TABLES);
    String::from_iter(names.map(|name| format!("_update = {name}\n")))
}

#[test]
fn there_are_names_for_the_most_functions_beside_the_whole_library() {
    let operators =
        "x = { a + a - a * a / a // a % a ^ a .. -a, a & a | a ~ ~a << a >> #a, a < a }\n";
    let source = whole_library() + operators + &"f = function() end ".repeat(limits::FUNCTIONS);
    compile(&source, OPTIONS).unwrap();
}

#[test]
fn only_the_routines_that_a_cart_needs_are_written() {
    let has = |source: &str, routine: &str| {
        compile(source, OPTIONS).unwrap().easyfuck.contains(&format!("# function '{routine}'\n"))
    };
    assert!(has("table.sort({})", "partition") && !has("table.insert({}, 1)", "partition"));
    assert!(has("x = s:upper()", "string.upper") && !has("x = s:upper()", "string.format"));
    assert!(!has("x = 1", "collect"));
}

#[test]
fn the_manual_and_the_definitions_file_have_all_that_a_cart_can_name() {
    let (manual, definitions) =
        (include_str!("../../docs/lua.md"), include_str!("../../assets/tapecade.d.lua"));
    let words = Vec::from_iter(manual.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let members = TABLES.into_iter().flat_map(|table| Library::get().members(table));
    for name in PUBLIC.iter().map(|&(name, _)| name).chain(members) {
        assert!(words.contains(&name), "{name}");
    }
    for (name, _) in PUBLIC.iter().filter(|(name, _)| library::is_of_console(name)) {
        let forms = [format!("\nfunction {name}("), format!("\n{name} = ")];
        assert!(forms.iter().any(|form| definitions.contains(form)), "{name}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_row_of_tokens_panics(tokens in vec(select(Vec::from_iter(TOKENS.split(' '))), 0..14)) {
        _ = compile(&tokens.join(" "), OPTIONS);
    }
}

const TOKENS: &str = "x x f(x) f(...) x= x,y= local 1 'é' [[ ]] ( ) { } [ ] . : , ; = + - .. not and == \
    function() function end end do if then else while for in repeat until return break goto ::x:: \
    math.pi easyfuck <const> 0x \\ \" -- \r é";
