//! What the fuzzers in `tests/fuzz` do with their bytes. Each function panics at a fault.
//!
//! They compare engines and reach behind checksums, which the public interface does not allow.

pub mod compiler;
pub mod decoders;
pub mod engines;

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::{compiler, decoders, engines};

    proptest! {
        #![proptest_config(crate::testing::seeded(32))]

        #[test]
        fn each_fuzzer_takes_random_bytes(data in vec(any::<u8>(), 0..200)) {
            compiler::lua(&data);
            engines::agree(&data);
            decoders::ef7(&data);
            decoders::picture(&data);
            decoders::replay(&data);
            decoders::save(&data);
            decoders::settings(&data);
        }
    }
}
