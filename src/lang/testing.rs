//! Random programs for the property tests. Each is a file extension and a source.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

pub type Source = (&'static str, String);

/// Sequences of `atoms`, some wrapped in one of the pairs of `brackets`.
fn nested(atoms: &str, brackets: &'static [(&str, &str)]) -> impl Strategy<Value = String> + use<> {
    let atoms: Vec<_> = atoms.split(' ').map(|atom| atom.replace('␣', " ")).collect();
    let item = select(atoms).prop_recursive(3, 40, 8, move |item| {
        (select(brackets), vec(item, 0..8))
            .prop_map(|((open, close), items)| format!("{open}{}{close}", items.concat()))
    });
    vec(item, 1..14).prop_map(|items| items.concat())
}

/// It redefines functions, skips brackets and wraps the pointer, and mostly goes round and round.
pub fn easyfuck() -> impl Strategy<Value = String> {
    let atoms = "+ - + - > < > < >> << $ ! S = _ * / % : { } ~ | & ^ Y M N V \\ J P U ? 0 0+ 1 F ` ` `` +` -` }` \
        f g h f g é ; @ ␣ #a\n [-] [->+<] [<+>---] [>] [<<] =`(<+>) {`~ -`(>-~<) +`f =`(>+`(>+<)<) -`[-] +`% 1}}}P F|P J> J< J8P J<`+ ' . O H K G T L Z 0+W 0+Q , \"";
    let brackets =
        &[("[", "]"), ("[", "-]"), ("(", ")"), ("`(", ")"), ("f(", ")"), ("g(", ")"), ("é(", "é)")];
    let part = || nested(atoms, brackets);
    (part(), part(), select(&["", "h(`(<+>))", "h(+h)", "j(>>>>)h(jj>)"][..]), "[ -?A-~é\n]{0,12}")
        .prop_map(|(once, repeated, helper, data)| {
            format!("{helper}{once} z({repeated}\nz)z@{data}")
        })
}

const LOOPS: &[(&str, &str)] = &[("[", "]"), ("[", "-]"), ("+[", "]"), ("[>", "<-]")];

pub fn brainfuck() -> impl Strategy<Value = String> {
    let atoms = "+ - +++ > < > < >> << [-] [+] [->+<] [>++>---<<-] [<+>+++] [--] [>] [<] [<<] [->] . , x # #";
    nested(atoms, LOOPS).prop_map(|body| format!("+++[{body}+]"))
}

pub fn lldbf() -> impl Strategy<Value = String> {
    let atoms = "+ - > < > < ^ ^ v v a s m d r 0␣ 2␣ 3^ 8^ 0-^ 900␣ 9223372036854775807␣ [-] [->+<] [>--<-] [>] [<] # . , x";
    nested(atoms, LOOPS).prop_map(|body| format!("1[{body} 5]"))
}

/// Long walks over a tape that has few zeros, often to its very ends. Three languages can run it.
pub fn scans() -> impl Strategy<Value = String> {
    let cells = vec(prop_oneof![30 => Just("+>"), 1 => Just(">"), 1 => Just("->")], 0..150);
    let atoms = "[>] [<] [>>] [<<] [>>>] [<<<] [>>>>] [<<<<] [>>>>>]<<<<< [>]< [<]> +[-<+] +[->+] +[->>+] -[+<<<<-] [<><] [->>] [+<] [>[-<+>]>] < > << >> +";
    (cells, nested(atoms, &[("", "")]))
        .prop_map(|(cells, body)| format!("{}+[{body}+]", cells.concat()))
}

/// The cells that `counting` works on, the later ones mostly as scratch.
const CELLS: usize = 7;

/// `commands` at a cell, from cell 0 and back.
fn at(cell: usize, commands: &str) -> String {
    format!("{}{commands}{}", ">".repeat(cell), "<".repeat(cell))
}

/// A loop on a cell, whose body starts and ends at cell 0.
fn looping(cell: usize, body: &str) -> String {
    format!("{}{body}{}", at(cell, "["), at(cell, "]"))
}

/// Nested loops that come back to their cell, made of the usual ways to copy, test and divide.
/// Three languages can run it, and Easyfuck and LLDBF can be given `extras` of their own.
pub fn counting(extras: &'static [&str]) -> impl Strategy<Value = String> {
    let (cell, scratch) = (|| 0..CELLS - 2, || CELLS - 2..CELLS);
    let change = || select(&["-", "-", "-", "-", "+", "--", "---"][..]);
    let copy = |(from, to, via)| {
        looping(from, &(at(from, "-") + &at(to, "+") + &at(via, "+")))
            + &looping(via, &(at(via, "-") + &at(from, "+")))
    };
    let commands = ["+", "-", "++", "[-]", "[-]+++", "[->+<]", "[-[->+<]]"].iter().chain(extras);
    let leaf = prop_oneof![
        5 => (cell(), select(Vec::from_iter(commands))).prop_map(|(cell, text)| at(cell, text)),
        3 => (cell(), 0..CELLS, scratch()).prop_map(copy),
        1 => Just(at(1, "[->>+<-[>>>]>[[<+>-]>+>>]<<<<<]")),
        1 => (2..9_usize).prop_map(|divisor| {
            let start = format!("-->[-]{}>[-]+<<", "+".repeat(divisor));
            at(1, &(start + "[->-[>+>>]>[[-<+>]+>+>>]<<<<<]"))
        }),
    ];
    let statement = leaf.prop_recursive(3, 12, 3, move |statement| {
        let body = || vec(statement.clone(), 1..4).prop_map(|statements| statements.concat());
        prop_oneof![
            3 => (cell(), 0..24_usize, change(), body()).prop_map(|(cell, count, change, body)| {
                at(cell, &"+".repeat(count)) + &looping(cell, &(body + &at(cell, change)))
            }),
            1 => (cell(), body()).prop_map(|(cell, body)| looping(cell, &(body + &at(cell, "[-]")))),
        ]
    });
    (vec(0..12_usize, CELLS - 2), vec(statement, 1..4), change()).prop_map(
        |(values, body, change)| {
            let values =
                values.iter().enumerate().map(|(cell, &value)| at(cell, &"+".repeat(value)));
            let (values, body) = (String::from_iter(values), body.concat());
            format!("{}+[>{values}<++++++++[>{body}<{change}]+]", at(CELLS + 2, ""))
        },
    )
}

/// Programs whose loops the fast engine can often solve.
pub fn solvable() -> impl Strategy<Value = Source> {
    const EASYFUCK: &[&str] = &["$", "=", "!", "S", "_", "*", "{", "~", "+`(>+<)", "=`[-]", "=`0"];
    prop_oneof![
        3 => (Just("b"), counting(&[])),
        1 => (Just("ef"), counting(EASYFUCK)),
        1 => (Just("lbf"), counting(&["^", "v", "^^a", "^>^<av", "^3^mv", "^2^dv", "40", "0--"])),
    ]
}

pub fn forgscript() -> impl Strategy<Value = String> {
    "[.+*-]{3}v[.+*-]{0,22}(\n[.+*^v<>-][.+*^-][.+-][.+*^v-][...+++***^v>é-]{0,22}){1,5}"
}

pub fn warukunai() -> impl Strategy<Value = String> {
    let atoms = "+ - > < 0 7 f # . * ; (0) (2) (+3) (-1) (~) (~)5 (.) r = i @ ␣";
    vec(nested(atoms, &[("?0[", "]"), ("!f[", "]"), ("!3[+", "(.)]")]), 1..4)
        .prop_map(|lines| lines.join("\n"))
}

/// A program that compiles, in any language.
pub fn program() -> impl Strategy<Value = Source> {
    prop_oneof![
        3 => (Just("ef"), easyfuck()),
        2 => (Just("b"), brainfuck()),
        2 => (Just("lbf"), lldbf()),
        2 => (select(&["ef", "b", "lbf"][..]), scans()),
        2 => solvable(),
        1 => (Just("fgs"), forgscript()),
        1 => (Just("waru"), warukunai()),
    ]
}

/// Any text at all, in any language.
pub fn noise() -> impl Strategy<Value = Source> {
    let text =
        prop_oneof!["[ -~\n\r]{0,40}", "[\\[\\]()`@#;f?!0~.+\n\ré🗿]{0,20}", any::<String>()];
    (select(&["ef", "b", "lbf", "fgs", "waru"][..]), text)
}

/// Settings that change how a language runs.
pub fn dialect() -> impl Strategy<Value = (&'static str, &'static str)> {
    select(
        &[
            ("quirks", "none"),
            ("quirks", "original"),
            ("comments", "paired"),
            ("cell_bits", "16"),
            ("cell_bits", "32"),
            ("cell_bits", "64"),
            ("marks", "true"),
            ("ascii", "true"),
            ("marks", "true"),
        ][..],
    )
}
