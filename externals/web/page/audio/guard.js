// Runs an engine for an audio node, and keeps its faults away from the node.

import { EngineSide } from "../core/engine.js";

/** @import { EngineOptions, Report } from "../core/engine.js" */
/** @import { Command } from "../core/wasm.js" */

/** @typedef {Report | {fault: string}} News */

export class GuardedEngine {
  /** @type {EngineSide | undefined} */
  #engine;
  #tell;

  /**
   * @param {WebAssembly.Module} module @param {EngineOptions} options @param {number} rate
   * @param {(news: News) => void} tell
   */
  constructor(module, options, rate, tell) {
    this.#tell = tell;
    try {
      this.#engine = new EngineSide(module, options, rate);
    } catch (fault) {
      this.#fail(fault);
    }
  }

  /** @param {Command[] | "close"} message */
  take(message) {
    try {
      if (message === "close") this.#engine = undefined;
      else this.#engine?.apply(message);
    } catch (fault) {
      this.#fail(fault);
    }
  }

  /**
   * @param {Float32Array | undefined} input @param {Float32Array[]} outputs
   * @returns {boolean} Whether it goes on.
   */
  process(input, outputs) {
    try {
      this.#engine?.process(input, outputs);
      for (let report; (report = this.#engine?.nextReport()); ) this.#tell(report);
    } catch (fault) {
      this.#fail(fault);
    }
    if (!this.#engine) outputs.forEach((output) => output.fill(0));
    return this.#engine !== undefined;
  }

  /** A panic cannot unwind in WebAssembly, so the instance is past saving. @param {unknown} fault */
  #fail(fault) {
    this.#engine = undefined;
    this.#tell({ fault: String(fault) });
  }
}
