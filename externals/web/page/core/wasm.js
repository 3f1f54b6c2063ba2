// The module's exports, as externals/web/src gives them.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} control_text
 * @property {() => number} control_answer
 * @property {() => number} control_describe
 * @property {(object: number) => number} control_renew
 * @property {(object: number) => number} control_send
 * @property {(object: number) => number} control_load
 * @property {(object: number, position: number) => number} control_value_at
 * @property {(object: number) => number} control_state
 * @property {(object: number) => number} control_export
 * @property {(object: number, rate: number, ownSeed: number) => number} engine_create
 * @property {() => number} engine_shared
 * @property {(id: number, count: number) => number} engine_set
 * @property {(frames: number) => void} engine_process
 * @property {() => number} engine_next_event
 */

/** @typedef {{id: number, numbers: number[]}} Command A message that has passed its checks. */

/** @param {WebAssembly.Instance} instance @returns {Exports} */
export const exportsOf = (instance) => /** @type {Exports} */ (instance.exports);
