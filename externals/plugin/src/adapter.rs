//! What the framework needs to know of a product. Everything that does work is in [`EngineSide`],
//! which is compiled once for them all.

use crate::engine::EngineSide;
use crate::knobs::Parameters;
use crate::product::{PRODUCTS, Playing, Product};
use crate::state;
use nice_plug::prelude::*;
use std::sync::Arc;

const MONO: Option<NonZeroU32> = NonZeroU32::new(1);
const STEREO: Option<NonZeroU32> = NonZeroU32::new(2);
const MACHINE_LAYOUTS: &[AudioIOLayout] = &[layout(None, STEREO)];
const SOUNDSCAPE_LAYOUTS: &[AudioIOLayout] = &[layout(STEREO, STEREO), layout(MONO, MONO)];
/// A CLAP controller page has this many knobs.
const PAGE: usize = 8;

const fn layout(input: Option<NonZeroU32>, output: Option<NonZeroU32>) -> AudioIOLayout {
    AudioIOLayout {
        main_input_channels: input,
        main_output_channels: output,
        ..AudioIOLayout::const_default()
    }
}

/// The plug-in at `INDEX` in [`PRODUCTS`].
pub struct Adapter<const INDEX: usize> {
    parameters: Arc<Parameters>,
    /// While the host has it active.
    engine: Option<EngineSide>,
}

impl<const INDEX: usize> Adapter<INDEX> {
    const PRODUCT: &'static Product = &PRODUCTS[INDEX];
}

impl<const INDEX: usize> Default for Adapter<INDEX> {
    fn default() -> Self {
        Self { parameters: Arc::new(Parameters::new(Self::PRODUCT)), engine: None }
    }
}

impl<const INDEX: usize> Plugin for Adapter<INDEX> {
    const NAME: &'static str = Self::PRODUCT.name;
    const VENDOR: &'static str = "noisesoff";
    const URL: &'static str = "";
    const EMAIL: &'static str = "";
    const VERSION: &'static str = env!("CARGO_PKG_VERSION");
    const AUDIO_IO_LAYOUTS: &'static [AudioIOLayout] = match Self::PRODUCT.playing {
        Playing::Notes { .. } => SOUNDSCAPE_LAYOUTS,
        Playing::Machine { .. } => MACHINE_LAYOUTS,
    };
    const MIDI_INPUT: MidiConfig = MidiConfig::MidiCCs;
    const SAMPLE_ACCURATE_AUTOMATION: bool = true;

    type Editor = ();
    type SysExMessage = ();
    type BackgroundTask = ();

    fn params(&self) -> Arc<dyn Params> {
        self.parameters.clone()
    }

    fn filter_state(state: &mut PluginState) {
        state::admit(Self::PRODUCT, state);
    }

    fn activate(
        &mut self,
        _: &AudioIOLayout,
        config: &BufferConfig,
        _: &mut impl ActivateContext<Self>,
    ) -> bool {
        self.engine = Some(EngineSide::new(self.parameters.clone(), config.sample_rate));
        true
    }

    fn deactivate(&mut self) {
        self.engine = None;
    }

    fn reset(&mut self) {
        self.engine.iter_mut().for_each(EngineSide::reset);
    }

    fn process(
        &mut self,
        buffer: &mut Buffer,
        _: &mut AuxiliaryBuffers,
        context: &mut impl ProcessContext<Self>,
    ) -> ProcessStatus {
        let Some(engine) = &mut self.engine else {
            return ProcessStatus::Error("the host did not activate the plug-in");
        };
        engine.process(buffer.as_slice(), &mut || context.next_event());
        // A machine may be silent for seconds between two pegs, and must not be put to sleep.
        ProcessStatus::KeepAlive
    }
}

impl<const INDEX: usize> ClapPlugin for Adapter<INDEX> {
    const CLAP_ID: &'static str = Self::PRODUCT.id;
    const CLAP_DESCRIPTION: Option<&'static str> = Some(Self::PRODUCT.summary);
    const CLAP_MANUAL_URL: Option<&'static str> = None;
    const CLAP_SUPPORT_URL: Option<&'static str> = None;
    const CLAP_FEATURES: &'static [ClapFeature] = match Self::PRODUCT.playing {
        Playing::Notes { effect: true } => {
            &[ClapFeature::AudioEffect, ClapFeature::Filter, ClapFeature::Stereo]
        }
        _ => &[ClapFeature::Instrument, ClapFeature::Synthesizer, ClapFeature::Stereo],
    };

    fn remote_controls(&self, context: &mut impl RemoteControlsContext) {
        context.add_section("Main", |section| {
            section.add_page("Main", |page| {
                self.parameters.main_knobs().take(PAGE).for_each(|knob| knob.add_to(page));
            });
        });
    }
}

impl<const INDEX: usize> Vst3Plugin for Adapter<INDEX> {
    const VST3_CLASS_ID: [u8; 16] = Self::PRODUCT.vst3_class();
    const VST3_SUBCATEGORIES: &'static [Vst3SubCategory] = match Self::PRODUCT.playing {
        Playing::Notes { effect: true } => &[Vst3SubCategory::Fx, Vst3SubCategory::Filter],
        _ => &[Vst3SubCategory::Instrument, Vst3SubCategory::Synth],
    };
}
