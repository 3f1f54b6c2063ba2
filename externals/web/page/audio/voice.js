// An engine in the audio graph. If it breaks down, another takes its place.

import { anySeed } from "../core/engine.js";
import { GuardedEngine } from "./guard.js";

/** @import { EngineOptions, Report } from "../core/engine.js" */
/** @import { Command } from "../core/wasm.js" */
/** @import { Output } from "./output.js" */
/** @import { News } from "./guard.js" */

/** @typedef {{node: AudioNode, post: (message: Command[] | "close") => void}} Running */

/** The time constant of the fade when it is closed, in s. */
const FADE = 0.02;
/** After this many faults in a row, each within the time in ms, it stays silent. */
const [MOST_FAULTS, FAULT_SPACING] = [3, 5000];
/** Long enough for the page's thread to draw between two calls. */
const SCRIPT_FRAMES = 2048;

export class Voice {
  /** @type {(report: Report) => void} */
  onReport = () => {};
  /** @type {(isRestarted: boolean) => void} */
  onFault = () => {};
  #output;
  #object;
  #setup;
  #fader;
  /** @type {Running | undefined} */
  #running;
  #faults = 0;
  #lastFault = -Infinity;

  /**
   * @param {Output} output
   * @param {number} object Its place in the list of objects.
   * @param {() => Command[]} setup What brings a new engine up to date.
   * @param {AudioNode} destination
   */
  constructor(output, object, setup, destination) {
    this.#output = output;
    this.#object = object;
    this.#setup = setup;
    this.input = new GainNode(output.context, { channelCount: 1, channelCountMode: "explicit" });
    this.#fader = new GainNode(output.context);
    this.#fader.connect(destination);
    this.#start();
  }

  /** @param {Command[]} commands */
  apply(commands) {
    if (commands.length > 0) this.#running?.post(commands);
  }

  close() {
    this.onReport = this.onFault = () => {};
    this.#fader.gain.setTargetAtTime(0, this.#output.context.currentTime, FADE);
    setTimeout(() => {
      this.#halt();
      this.#fader.disconnect();
    }, 10_000 * FADE);
  }

  #start() {
    const options = { object: this.#object, seed: anySeed(), setup: this.#setup() };
    const run = this.#output.context.audioWorklet ? inWorklet : onPageThread;
    const running = run(this.#output, options, (news) => {
      if (running !== this.#running) return;
      if ("fault" in news) this.#recover(news.fault);
      else this.onReport(news);
    });
    this.#running = running;
    this.input.connect(running.node).connect(this.#fader);
  }

  #halt() {
    this.input.disconnect();
    this.#running?.post("close");
    this.#running?.node.disconnect();
    this.#running = undefined;
  }

  /** @param {string} fault */
  #recover(fault) {
    console.warn(fault);
    this.#halt();
    this.#faults = performance.now() - this.#lastFault < FAULT_SPACING ? this.#faults + 1 : 1;
    this.#lastFault = performance.now();
    if (this.#faults < MOST_FAULTS) this.#start();
    this.onFault(this.#running !== undefined);
  }
}

/** @param {Output} output @param {EngineOptions} options @param {(news: News) => void} tell @returns {Running} */
function inWorklet({ context, bytes }, options, tell) {
  const node = new AudioWorkletNode(context, "noisesoff", {
    outputChannelCount: [2],
    processorOptions: { bytes, options },
  });
  node.port.onmessage = ({ data }) => tell(data);
  node.onprocessorerror = () => tell({ fault: "the worklet stopped" });
  return { node, post: (message) => node.port.postMessage(message) };
}

/**
 * For a page that came over plain HTTP, as from a laptop in a classroom. It answers later.
 * @param {Output} output @param {EngineOptions} options @param {(news: News) => void} tell @returns {Running}
 */
function onPageThread({ context, module }, options, tell) {
  const engine = new GuardedEngine(module, options, context.sampleRate, (news) => queueMicrotask(() => tell(news)));
  const node = context.createScriptProcessor(SCRIPT_FRAMES, 1, 2);
  node.onaudioprocess = ({ inputBuffer, outputBuffer }) =>
    engine.process(inputBuffer.getChannelData(0), [0, 1].map((side) => outputBuffer.getChannelData(side)));
  return { node, post: (message) => engine.take(message) };
}
