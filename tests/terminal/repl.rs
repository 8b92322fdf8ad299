//! The REPL on a terminal.

use rustix::process::Signal;

use crate::pty::Terminal;
use crate::scratch::Scratch;
use crate::start::{BACKSPACE, CTRL_C, CTRL_D, LEFT, UP};

struct Repl {
    terminal: Terminal,
    prompt: String,
    _scratch: Scratch,
}

impl Repl {
    fn start(language: &str) -> Self {
        let scratch = Scratch::new();
        let terminal = scratch.terminal(&format!("exec tapecade repl {language}"));
        let mut repl = Self { terminal, prompt: format!("{language}>"), _scratch: scratch };
        repl.wait_for_prompt(0);
        repl
    }

    fn prompts(&self) -> usize {
        self.terminal.history().matches(&self.prompt).count()
    }

    #[track_caller]
    fn wait_for_prompt(&mut self, seen: usize) {
        let prompt = &self.prompt;
        self.terminal.wait_until("a new prompt", |terminal| {
            terminal.text().ends_with(prompt) && terminal.history().matches(prompt).count() > seen
        });
    }

    /// Returns what is shown between the latest line and the prompt that these keys lead to.
    #[track_caller]
    fn press(&mut self, keys: &str) -> String {
        let seen = self.prompts();
        self.terminal.press(keys);
        self.wait_for_prompt(seen);
        let history = self.terminal.history();
        let entry = history.rsplit(&self.prompt).nth(1).unwrap();
        let answer = entry.split_once('\n').unwrap().1;
        answer.strip_suffix('\n').unwrap_or(answer).to_owned()
    }

    #[track_caller]
    fn enter(&mut self, line: &str) -> String {
        self.press(&format!("{line}\r"))
    }

    /// Starts a line that prints `shown` on a row of its own, and then does not end by itself.
    #[track_caller]
    fn begin(&mut self, line: &str, shown: &str) {
        self.terminal.press(&format!("{line}\r"));
        self.terminal.wait_for(&format!("{line}\n{shown}"));
    }
}

#[test]
fn every_language_keeps_its_tape_and_leaves_on_ctrl_d() {
    for (language, first, second, answer) in [
        ("easyfuck", "4+>4++", "<.>.", "AB"),
        ("lldbf", "6^>7^", "mv#<#", "426"),
        ("warukunai", "1>2", ">3r", "123"),
        ("brainfuck", "++++++[>+++++++<-]", ">.", "*"),
    ] {
        let mut repl = Repl::start(language);
        assert_eq!(repl.enter(first), "");
        assert_eq!(repl.enter(second), answer);
        repl.terminal.press(CTRL_D);
        assert_eq!(repl.terminal.finish(), Some(0));
        assert!(repl.terminal.is_restored());
    }
}

#[test]
fn easyfuck_keeps_its_functions_and_storage() {
    let mut repl = Repl::start("easyfuck");
    repl.enter("f(=')1$");
    assert_eq!(repl.enter("ff"), "3248");
    assert_eq!(repl.enter("f(_')f"), "32");
}

#[test]
fn a_line_can_be_edited_and_recalled() {
    let mut repl = Repl::start("lldbf");
    assert_eq!(repl.enter(&format!("19#{LEFT}{BACKSPACE}2")), "12");
    assert_eq!(repl.enter("+#"), "13");
    assert_eq!(repl.enter(UP), "14");
    assert_eq!(repl.enter(&UP.repeat(2)), "12");
}

#[test]
fn an_error_is_shown_and_the_tape_lives_on() {
    let mut repl = Repl::start("lldbf");
    repl.enter("7");
    assert_eq!(repl.enter("+["), "<repl>:2:2: this `[` has no `]` after it\n  +[\n   ^");
    let fault = repl.enter("+#d");
    assert!(fault.starts_with("8\n<repl>:3:3: "), "{fault}");
    assert_eq!(repl.enter("#"), "8");
}

#[test]
fn ctrl_c_stops_a_line_and_keeps_the_tape() {
    for (language, endless, shown, after, answer) in [
        ("easyfuck", "f(4+.[])f", "A", "+.", "B"),
        ("lldbf", "7#[]", "7", "+#", "8"),
        ("warukunai", "?0[7r(.)](.)", "7", "+r", "8"),
        ("brainfuck", "++++++[>+++++++<-]>.[]", "*", "+.", "+"),
    ] {
        let mut repl = Repl::start(language);
        repl.begin(endless, shown);
        assert_eq!(repl.press(CTRL_C), format!("{shown}\nstopped"));
        assert_eq!(repl.enter(after), answer);
    }
}

#[test]
fn ctrl_c_at_the_prompt_drops_the_line() {
    let mut repl = Repl::start("lldbf");
    repl.terminal.press("99");
    repl.terminal.wait_for("> 99");
    repl.press(CTRL_C);
    assert_eq!(repl.enter("#"), "0");
}

#[test]
fn a_line_can_ask_for_input_and_be_stopped_while_it_asks() {
    let mut repl = Repl::start("lldbf");
    repl.begin("63.,+#", "?");
    assert_eq!(repl.press("41\r"), "?41\n42");
    repl.begin("33.,", "!");
    repl.terminal.press("5");
    repl.terminal.wait_for("!5");
    repl.press(CTRL_C);
    assert_eq!(repl.enter("#"), "33");
}

#[test]
fn a_line_that_is_typed_while_another_runs_is_not_lost() {
    let mut repl = Repl::start("easyfuck");
    repl.begin("4+.W", "A");
    repl.terminal.press("+.\r");
    repl.terminal.wait_for("> +.\nB");
}

#[test]
fn several_lines_can_be_pasted_at_once() {
    let mut repl = Repl::start("warukunai");
    repl.terminal.press("\x1b[200~1>2\r?2[>3]\r*\x1b[201~");
    repl.enter("");
    assert_eq!(repl.enter("r"), "321");
}

#[test]
fn lines_that_arrive_together_all_run() {
    let mut repl = Repl::start("lldbf");
    repl.terminal.press("6^\r7^\rmv#\r");
    repl.terminal.wait_for("> mv#\n42");
}

#[test]
fn warukunai_answers_questions_and_shows_lone_moves() {
    let mut repl = Repl::start("warukunai");
    assert!(repl.enter("help").contains("where x"));
    assert!(repl.enter("INFO").contains("Aditya Vikram"));
    assert!(repl.enter("examples").contains(";4>8>6>9@"));
    assert_eq!(repl.enter("a>b>a"), "");
    assert_eq!(repl.enter("where a"), "a is at 0 2");
    assert_eq!(repl.enter("where 7"), "7 is not on the tape");
    assert_eq!(repl.enter("<"), "[aba]\n  ^");
    assert_eq!(repl.enter(" > "), "[aba]\n   ^");
}

#[test]
fn sigterm_restores_the_terminal_in_a_line_or_at_the_prompt() {
    for is_running in [true, false] {
        let mut repl = Repl::start("lldbf");
        if is_running {
            repl.begin("7#[]", "7");
        }
        repl.terminal.signal(Signal::TERM);
        repl.terminal.finish();
        assert!(repl.terminal.is_restored(), "running: {is_running}");
    }
}
