// An engine on the audio thread.

import { GuardedEngine } from "./guard.js";

/** Compiled here from its bytes, since not every browser can hand a module to a worklet. @type {WebAssembly.Module | undefined} */
let module;

class Processor extends AudioWorkletProcessor {
  #engine;

  /** @param {AudioWorkletNodeOptions} nodeOptions */
  constructor({ processorOptions: { bytes, options } }) {
    super();
    module ??= new WebAssembly.Module(bytes);
    this.#engine = new GuardedEngine(module, options, sampleRate, (news) => this.port.postMessage(news));
    this.port.onmessage = ({ data }) => this.#engine.take(data);
  }

  /** @param {Float32Array[][]} inputs @param {Float32Array[][]} outputs @returns {boolean} */
  process(inputs, outputs) {
    return this.#engine.process(inputs[0][0], outputs[0]);
  }
}

registerProcessor("noisesoff", Processor);
