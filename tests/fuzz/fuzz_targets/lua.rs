#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| tapecade::fuzzing::compiler::lua(data));
