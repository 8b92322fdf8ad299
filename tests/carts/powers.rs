//! The warukunai powers of two, against doubling in decimal.

use crate::play::Play;

fn doubled(number: &str) -> String {
    let mut digits = Vec::new();
    let mut carry = 0;
    for digit in number.bytes().rev() {
        let sum = 2 * (digit - b'0') + carry;
        digits.push(char::from(b'0' + sum % 10));
        carry = sum / 10;
    }
    digits.extend((carry > 0).then_some('1'));
    digits.into_iter().rev().collect()
}

fn powers() -> Vec<String> {
    std::iter::successors(Some("1".to_owned()), |last| Some(doubled(last))).take(257).collect()
}

#[test]
fn it_prints_every_power_of_two_up_to_the_256th_and_stops() {
    let printed = Play::new("powers.waru", 1).wait(60_000).printed();
    let numbers: Vec<_> = printed.lines().filter(|line| !line.contains('\x1b')).collect();
    assert_eq!(numbers, powers());
}

#[test]
fn the_numbers_scroll_under_a_title_that_stays() {
    let screen = Play::new("powers.waru", 1).wait(60_000).screen();
    assert!(screen.row(0).contains("POWERS"), "{screen:?}");
    assert_eq!((2..24).map(|row| screen.row(row)).collect::<Vec<_>>(), powers()[257 - 22..]);
    assert!(screen.row(24).contains(&format!("with {} digits", powers()[256].len())));
}
