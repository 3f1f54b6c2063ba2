//! One plug-in, loaded through its CLAP entry point.

use crate::reference::{Stereo, product};
use clack_extensions::params::{ParamInfoBuffer, ParamInfoFlags, PluginParams};
use clack_extensions::state::PluginState;
use clack_host::events::event_types::ParamValueEvent;
use clack_host::prelude::*;
use std::ffi::CString;

pub const RATE: usize = 44_100;
pub const BLOCK: usize = 256;

#[derive(Clone, Debug)]
pub struct Knob {
    pub id: ClapId,
    pub label: String,
    pub group: String,
    /// Positions run from 0 to this.
    pub top: f64,
    pub home: f64,
    pub is_automatable: bool,
    pub is_menu: bool,
}

/// An event, made once its time within a block is known.
pub type Timed = (usize, Box<dyn Fn(u32, &mut EventBuffer)>);

pub fn at<E: Event>(frame: usize, event: impl Fn(u32) -> E + 'static) -> Timed {
    (frame, Box::new(move |time, buffer| buffer.push(event(time).as_unknown())))
}

pub struct Plugin {
    instance: PluginInstance<()>,
    processor: Option<StartedPluginAudioProcessor<()>>,
    params: PluginParams,
    has_input: bool,
    pub knobs: Vec<Knob>,
    /// How often the plug-in has allocated or freed while it played.
    pub allocations: u64,
}

impl Plugin {
    /// `settings` are a knob's label and what is typed into it.
    pub fn new(name: &str, settings: &[(&str, &str)]) -> Self {
        let product = product(name);
        // SAFETY: it is a CLAP entry that lives for ever, and Clack's type is that same C struct.
        let entry = unsafe {
            PluginEntry::load_from_raw(&*(&raw const noisesoff_plugin::clap_entry).cast(), c"")
        };
        let host = HostInfo::new("tests", "noisesoff", "", "1").unwrap();
        let id = CString::new(product.id).unwrap();
        let mut instance =
            PluginInstance::<()>::new(|_| (), |_| (), &entry.unwrap(), &id, &host).unwrap();
        let handle = instance.plugin_handle();
        let params: PluginParams = handle.get_extension().unwrap();
        let knob = |index| {
            let mut buffer = ParamInfoBuffer::new();
            let info = params.get_info(&handle, index, &mut buffer).unwrap();
            let [label, group] =
                [info.name, info.module].map(|it| String::from_utf8_lossy(it).into());
            let is_automatable = info.flags.contains(ParamInfoFlags::IS_AUTOMATABLE);
            let is_menu = info.flags.contains(ParamInfoFlags::IS_STEPPED);
            let (top, home) = (info.max_value, info.default_value);
            Knob { id: info.id, label, group, top, home, is_automatable, is_menu }
        };
        let knobs = (0..params.count(&handle)).map(knob).collect();
        let has_input = product.object == "aeolis~";
        let mut plugin =
            Self { instance, processor: None, params, has_input, knobs, allocations: 0 };
        settings.iter().for_each(|(label, text)| plugin.set(label, text));
        plugin
    }

    pub fn knob(&self, label: &str) -> Knob {
        let knob = self.knobs.iter().find(|knob| knob.label == label);
        knob.unwrap_or_else(|| panic!("no knob is called {label}")).clone()
    }

    pub fn text_at(&mut self, knob: &Knob, position: f64) -> String {
        let (handle, mut buffer) = (self.instance.plugin_handle(), [0; 256]);
        let text = self.params.value_to_text(&handle, knob.id, position, &mut buffer).unwrap();
        String::from_utf8_lossy(text).into()
    }

    pub fn position_for(&mut self, knob: &Knob, text: &str) -> Option<f64> {
        let text = CString::new(text).unwrap();
        self.params.text_to_value(&self.instance.plugin_handle(), knob.id, &text)
    }

    /// What the host would show beside a knob.
    pub fn shown(&mut self, label: &str) -> String {
        let knob = self.knob(label);
        let position = self.params.get_value(&self.instance.plugin_handle(), knob.id).unwrap();
        self.text_at(&knob, position)
    }

    pub fn all_shown(&mut self) -> Vec<String> {
        self.knobs.clone().iter().map(|knob| self.shown(&knob.label)).collect()
    }

    /// The label and the entries of each menu of presets.
    pub fn preset_menus(&mut self) -> Vec<(String, Vec<String>)> {
        let mut menus = self.knobs.clone();
        menus.retain(|knob| knob.label == "Preset" || knob.label.starts_with("More presets"));
        let read = |knob: Knob| {
            let entries = (0..=knob.top as u32).map(|it| self.text_at(&knob, it.into())).collect();
            (knob.label, entries)
        };
        menus.into_iter().map(read).collect()
    }

    /// Picks a preset on the menu that has it, and switches the later menus off.
    pub fn choose(&mut self, preset: &str) {
        for (label, entries) in self.preset_menus().into_iter().rev() {
            if entries.iter().any(|entry| entry == preset) {
                return self.set(&label, preset);
            }
            self.set(&label, "off");
        }
    }

    /// Automation that takes a knob to `text`.
    pub fn turn(&mut self, frame: usize, label: &str, text: &str) -> Timed {
        let knob = self.knob(label);
        let position = self.position_for(&knob, text);
        moved(frame, &knob, position.unwrap_or_else(|| panic!("{label} refuses {text}")))
    }

    pub fn set(&mut self, label: &str, text: &str) {
        let mut events = EventBuffer::new();
        self.turn(0, label, text).1(0, &mut events);
        let (input, output) = (events.as_input(), &mut OutputEvents::void());
        match &mut self.processor {
            Some(active) => self.params.flush_active(&mut active.plugin_handle(), &input, output),
            None => {
                let mut handle = self.instance.inactive_plugin_handle().unwrap();
                self.params.flush(&mut handle, &input, output);
            }
        }
    }

    /// The state as JSON, without the length that CLAP's copy begins with.
    pub fn save(&mut self) -> String {
        let (handle, mut bytes) = (self.instance.plugin_handle(), Vec::new());
        handle.get_extension::<PluginState>().unwrap().save(&handle, &mut bytes).unwrap();
        String::from_utf8(bytes.split_off(8)).unwrap()
    }

    pub fn load(&mut self, state: &[u8]) -> bool {
        let handle = self.instance.plugin_handle();
        let bytes = [&(state.len() as u64).to_le_bytes(), state].concat();
        handle.get_extension::<PluginState>().unwrap().load(&handle, &mut &bytes[..]).is_ok()
    }

    pub fn reset(&mut self) {
        let processor = self.processor.as_mut().unwrap();
        self.allocations += allocation_counter::measure(|| processor.reset()).count_total;
    }

    /// Plays with nothing at the input.
    pub fn play(&mut self, frames: usize, events: &[Timed]) -> Stereo {
        self.filter(&[vec![0.0; frames], vec![0.0; frames]], events)
    }

    /// `events` are in order of time.
    pub fn filter(&mut self, input: &Stereo, events: &[Timed]) -> Stereo {
        let processor = self.processor.get_or_insert_with(|| {
            let (sample_rate, max_frames_count) = (RATE as f64, BLOCK as u32);
            let config =
                PluginAudioConfiguration { sample_rate, min_frames_count: 1, max_frames_count };
            self.instance.activate(|_, _| (), config).unwrap().start_processing().unwrap()
        });
        // Whatever a plug-in leaves unwritten shows.
        let (frames, mut input) = (input[0].len(), input.clone());
        let mut output = [vec![f32::NAN; frames], vec![f32::NAN; frames]];
        let [mut input_ports, mut output_ports] = [(); 2].map(|()| AudioPorts::with_capacity(2, 1));
        for start in (0..frames).step_by(BLOCK) {
            let block = start..frames.min(start + BLOCK);
            let mut due = EventBuffer::new();
            for (frame, push) in events.iter().filter(|event| block.contains(&event.0)) {
                push((frame - start) as u32, &mut due);
            }
            let sides =
                input.iter_mut().map(|side| InputChannel::variable(&mut side[block.clone()]));
            let port = AudioPortBuffer {
                latency: 0,
                channels: AudioPortBufferType::f32_input_only(sides),
            };
            let inputs = input_ports.with_input_buffers(self.has_input.then_some(port));
            let sides = output.iter_mut().map(|side| &mut side[block.clone()]);
            let port = AudioPortBuffer {
                latency: 0,
                channels: AudioPortBufferType::f32_output_only(sides),
            };
            let mut outputs = output_ports.with_output_buffers([port]);
            let (due, mut sent) = (due.as_input(), OutputEvents::void());
            let used = allocation_counter::measure(|| {
                processor.process(&inputs, &mut outputs, &due, &mut sent, None, None).unwrap();
            });
            self.allocations += used.count_total;
        }
        output
    }
}

impl Drop for Plugin {
    fn drop(&mut self) {
        if let Some(processor) = self.processor.take() {
            self.instance.deactivate(processor.stop_processing());
        }
    }
}

pub fn moved(frame: usize, knob: &Knob, position: f64) -> Timed {
    let id = knob.id;
    at(frame, move |time| ParamValueEvent::new(time, id, Pckn::match_all(), position))
}

pub fn midi(frame: usize, bytes: [u8; 3]) -> Timed {
    at(frame, move |time| clack_host::events::event_types::MidiEvent::new(time, 0, bytes))
}
