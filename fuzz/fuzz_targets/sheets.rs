//! Any text as a cue sheet: it is read or refused, and what is said of it fits on a line.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    // Each settings file that it names is the sheet itself.
    let open = &mut |name: &str| Ok((name.to_owned(), text.to_string()));
    let problems =
        noisesoff::internal::cues::parse(&text, open).map_or_else(|it| vec![it], |it| it.1);
    assert!(problems.iter().all(|problem| !problem.contains(['\n', '\r'])), "{problems:?}");
});
