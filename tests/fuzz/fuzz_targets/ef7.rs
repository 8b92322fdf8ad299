#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| tapecade::fuzzing::decoders::ef7(data));
