// One sounding object. It runs wherever sound is computed, so it uses nothing of the window.

import { exportsOf } from "./wasm.js";

/** @import { Command } from "./wasm.js" */

/** @typedef {{name: string, numbers: number[]}} Report A message from the object. */
/** @typedef {{object: number, seed: number, setup: Command[]}} EngineOptions All that makes an engine. */

// The layout of `Shared` in engine.rs.
export const BLOCK = 128;
const NUMBERS = 32;
const NAME_BYTES = 256;
const [NO_EVENT, COMPLAINT] = [-1, -2];

/** The module has no source of chance of its own. @returns {number} */
export const anySeed = () => Math.floor(Math.random() * 2 ** 24);

export class EngineSide {
  #wasm;
  #numbers;
  #input;
  #outputs;
  #name;

  /** @param {WebAssembly.Module} module @param {EngineOptions} options @param {number} rate */
  constructor(module, { object, seed, setup }, rate) {
    this.#wasm = exportsOf(new WebAssembly.Instance(module));
    this.channels = this.#wasm.engine_create(object, rate, seed);
    // Nothing allocates from here on, so the memory stays where it is.
    const { buffer } = this.#wasm.memory;
    /** @param {ArrayBufferView} view */
    const after = (view) => view.byteOffset + view.byteLength;
    this.#numbers = new Float64Array(buffer, this.#wasm.engine_shared(), NUMBERS);
    this.#input = new Float32Array(buffer, after(this.#numbers), BLOCK);
    const left = new Float32Array(buffer, after(this.#input), BLOCK);
    const right = new Float32Array(buffer, after(left), BLOCK);
    this.#outputs = [left, this.channels > 1 ? right : left];
    this.#name = new Uint8Array(buffer, after(right), NAME_BYTES);
    this.apply(setup);
  }

  /** @param {Command[]} commands */
  apply(commands) {
    for (const { id, numbers } of commands) {
      this.#numbers.set(numbers);
      this.#wasm.engine_set(id, numbers.length);
    }
  }

  /**
   * Fills one or two channels. An input that is missing or too short counts as silence.
   * @param {Float32Array | undefined} input @param {Float32Array[]} outputs
   */
  process(input, outputs) {
    const frames = outputs[0].length;
    for (let start = 0; start < frames; start += BLOCK) {
      const length = Math.min(BLOCK, frames - start);
      this.#input.fill(0);
      if (input) this.#input.set(part(input, start, length));
      this.#wasm.engine_process(length);
      for (let channel = 0; channel < outputs.length; channel++) {
        outputs[channel].set(part(this.#outputs[channel], 0, length), start);
      }
    }
  }

  /** The oldest message that waits. It throws if the object complains. @returns {Report | undefined} */
  nextReport() {
    const count = this.#wasm.engine_next_event();
    if (count === NO_EVENT) return undefined;
    const name = String.fromCharCode(...this.#name.subarray(0, this.#name.indexOf(0)));
    if (count === COMPLAINT) throw new Error(name);
    return { name, numbers: [...this.#numbers.subarray(0, count)] };
  }
}

/**
 * Leaves no garbage on the audio thread in the usual case, which is the whole array.
 * @param {Float32Array} samples @param {number} start @param {number} length @returns {Float32Array}
 */
const part = (samples, start, length) =>
  start === 0 && length === samples.length ? samples : samples.subarray(start, start + length);
