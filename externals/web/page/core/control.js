// Checks messages and remembers parameters, on the page's thread.

import { exportsOf } from "./wasm.js";

/** @import { Command } from "./wasm.js" */

/**
 * @typedef {object} Message
 * @property {string} name
 * @property {number} id
 * @property {string} label
 * @property {string} group
 * @property {string} help
 * @property {string} unit
 * @property {string} range What it takes, in words.
 * @property {string} initial
 * @property {boolean} held
 * @property {"sound" | "setup" | "drive" | "action"} role
 * @property {"slider" | "switch" | "choice" | "field" | "button" | "none"} control
 * @property {string[]} options
 */

/**
 * @typedef {object} Description
 * @property {number} index
 * @property {string} name
 * @property {string} summary
 * @property {string} details
 * @property {boolean} hasInput
 * @property {{name: string, help: string}[]} presets
 * @property {string[]} main
 * @property {string[]} groups
 * @property {Message[]} messages
 */

/**
 * @typedef {object} State
 * @property {Record<string, {text: string, numbers: number[], position: number}>} values
 * @property {Command[]} setup What brings a new engine to this state.
 * @property {string} preset The nearest one.
 * @property {boolean} edited Whether the sound differs from it.
 */

/** @typedef {{commands: Command[], problems: string[]}} Outcome */

export class ControlSide {
  #wasm;

  /** @param {WebAssembly.Instance} instance */
  constructor(instance) {
    this.#wasm = exportsOf(instance);
    /** @type {Description[]} */
    this.objects = this.#ask("", () => this.#wasm.control_describe());
    this.objects.forEach((object, index) => (object.index = index));
  }

  /** @param {string} name @returns {Description | undefined} */
  find(name) {
    return this.objects.find((object) => object.name === name.toLowerCase());
  }

  /** Returns every parameter to its default. @param {Description} object */
  renew(object) {
    this.#wasm.control_renew(object.index);
  }

  /** @param {Description} object @param {string} message @returns {Outcome} */
  send(object, message) {
    return this.#ask(message, () => this.#wasm.control_send(object.index));
  }

  /** @param {Description} object @param {string} settings @returns {Outcome} */
  load(object, settings) {
    return this.#ask(settings, () => this.#wasm.control_load(object.index));
  }

  /** @param {Description} object @param {string} name @param {number} position @returns {number} */
  valueAt(object, name, position) {
    return this.#ask(name, () => this.#wasm.control_value_at(object.index, position));
  }

  /** @param {Description} object @returns {State} */
  state(object) {
    return this.#ask("", () => this.#wasm.control_state(object.index));
  }

  /**
   * The settings file, the same with the set-up after it, and the text of an object box.
   * @param {Description} object @returns {{file: string, whole: string, box: string}}
   */
  export(object) {
    return this.#ask("", () => this.#wasm.control_export(object.index));
  }

  /** @template T @param {string} text @param {() => number} call @returns {T} */
  #ask(text, call) {
    // Any call may grow the memory, and so replace its buffer.
    const bytes = new TextEncoder().encode(text);
    const place = this.#wasm.control_text(bytes.length);
    new Uint8Array(this.#wasm.memory.buffer).set(bytes, place);
    const length = call();
    const answer = new Uint8Array(this.#wasm.memory.buffer, this.#wasm.control_answer(), length);
    return JSON.parse(new TextDecoder().decode(answer));
  }
}

/** @param {Description} object @param {string} name @returns {boolean} */
export const takes = (object, name) => object.messages.some((message) => message.name === name);
