//! The half that makes sound. Only [`engine_create`] allocates.

use noisesoff::{Id, Instrument, Outlet, Value};
use std::cell::RefCell;

/// The most frames in one call.
const BLOCK: usize = 128;
const SEED: Id = Id::of("seed");

/// What the page reads and writes in place.
#[repr(C)]
struct Shared {
    /// The arguments of a command going in, or of an event coming out.
    numbers: [f64; Value::MOST_NUMBERS],
    input: [f32; BLOCK],
    outputs: [[f32; BLOCK]; 2],
    /// The event's name, or its complaint, ended by a zero.
    name: [u8; Value::MOST_BYTES + 1],
}

struct EngineSide {
    shared: Shared,
    instrument: Option<Instrument>,
    /// Stands for `seed -1`. WebAssembly has no source of chance, so the page gives it.
    own_seed: f64,
}

thread_local! {
    static ENGINE: RefCell<EngineSide> = const {
        let shared = Shared {
            numbers: [0.0; _],
            input: [0.0; _],
            outputs: [[0.0; _]; _],
            name: [0; _],
        };
        RefCell::new(EngineSide { shared, instrument: None, own_seed: 0.0 })
    };
}

/// Makes the object at this place in the list, and gives its channels: 0 if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn engine_create(object: usize, rate: f64, own_seed: f64) -> usize {
    let mut instrument = crate::objects().nth(object).and_then(|object| {
        let text = format!("{} {}", object.name, crate::stereo(object).unwrap_or_default());
        Instrument::new(&text, rate).ok()
    });
    let channels = instrument.as_mut().map_or(0, |instrument| {
        instrument.set(0, SEED, &[own_seed]);
        instrument.channels()
    });
    ENGINE.with_borrow_mut(|engine| (engine.instrument, engine.own_seed) = (instrument, own_seed));
    channels
}

/// Where [`Shared`] lies. It never moves.
#[unsafe(no_mangle)]
pub extern "C" fn engine_shared() -> *mut u8 {
    ENGINE.with_borrow_mut(|engine| (&raw mut engine.shared).cast())
}

/// Applies the message with this id to the first `count` numbers, and says whether they suit it.
#[unsafe(no_mangle)]
pub extern "C" fn engine_set(id: u32, count: usize) -> bool {
    ENGINE.with_borrow_mut(|EngineSide { shared, instrument, own_seed }| {
        let (Some(instrument), Some(numbers)) = (instrument, shared.numbers.get(..count)) else {
            return false;
        };
        let is_unseeded = id == SEED.0 && numbers.first().is_some_and(|seed| *seed < 0.0);
        instrument.set(
            0,
            Id(id),
            if is_unseeded { std::slice::from_ref(own_seed) } else { numbers },
        )
    })
}

/// Turns the input into the outputs, for up to [`BLOCK`] frames.
#[unsafe(no_mangle)]
pub extern "C" fn engine_process(frames: usize) {
    ENGINE.with_borrow_mut(|EngineSide { shared, instrument, .. }| {
        let mut outputs = shared.outputs.each_mut().map(|output| &mut output[..frames.min(BLOCK)]);
        if let Some(instrument) = instrument {
            instrument.process(&[&shared.input], &mut outputs);
        }
    });
}

/// Shares the next event, and gives its count of numbers: -1 if there is none, and -2 for a complaint.
#[unsafe(no_mangle)]
pub extern "C" fn engine_next_event() -> i32 {
    ENGINE.with_borrow_mut(|EngineSide { shared, instrument, .. }| {
        let Some(event) = instrument.as_mut().and_then(Instrument::next_event) else { return -1 };
        let complaint = event.value.text().filter(|_| event.outlet == Outlet::Console);
        let (name, numbers) = (complaint.unwrap_or(event.name), event.value.numbers());
        shared.name[..name.len()].copy_from_slice(name.as_bytes());
        shared.name[name.len()] = 0;
        shared.numbers[..numbers.len()].copy_from_slice(numbers);
        if complaint.is_some() { -2 } else { numbers.len() as i32 }
    })
}
