// What a hand on the stage does, chosen by the messages that the object takes.

import { takes } from "../core/control.js";
import { crank } from "./crank.js";
import { keyboard } from "./keyboard.js";

/** @import { Machine } from "../core/machine.js" */
/** @import { Point } from "../scenes/drawing.js" */

/** @typedef {Point & {across: number}} Touch In the stage's units, and from 0 at its left to 1 at its right. */

/**
 * @typedef {object} Motion
 * @property {number} angle Of the shaft, in degrees clockwise from the bottom.
 * @property {number} speed In turns a second, or for a slat in metres.
 * @property {boolean} isHeld
 * @property {string} readout
 * @property {Map<number, number>} [keys] Each key's pitch, and its place from 0 at the left to 1.
 */

/**
 * @typedef {object} Gesture
 * @property {string} hint
 * @property {string} keysHint
 * @property {boolean} [grips] Whether it is dragged.
 * @property {(at: Touch) => void} [down]
 * @property {(at: Touch) => void} [move]
 * @property {() => void} [up]
 * @property {(direction: number) => void} [hold] An arrow key: -1 or 1, and 0 once it is let go.
 * @property {(seconds: number) => Motion} advance
 */

/** @type {Motion} */
const STILL = { angle: 0, speed: 0, isHeld: false, readout: "" };

/** @param {Machine} machine @param {AbortSignal} signal @returns {Gesture} */
export function gestureFor(machine, signal) {
  const { object } = machine;
  if (takes(object, "angle")) return crank(machine);
  if (takes(object, "note")) return keyboard(machine, signal);
  if (takes(object, "step")) return tap(machine, "Tap for each step.", "The arrow keys are your feet.");
  if (takes(object, "pressure")) return squeeze(machine);
  if (takes(object, "velocity")) return rub(machine);
  return tap(machine, "Tap to play it.", "Space plays and stops.");
}

/** @param {Machine} machine @param {string} hint @param {string} keysHint @returns {Gesture} */
function tap(machine, hint, keysHint) {
  const down = () => machine.cue();
  return { hint, keysHint, down, hold: (direction) => direction && down(), advance: () => STILL };
}

/** Tuned: a press shorter than this is a tap, and a longer one is at its hardest after the second time, in s. */
const [TAP, SQUEEZE] = [0.18, 1.5];

/** @param {Machine} machine @returns {Gesture} */
function squeeze(machine) {
  /** @type {number | undefined} */
  let heldFor;
  const down = () => (heldFor = 0);
  const up = () => {
    if (heldFor === undefined) return;
    machine.send("pressure 0");
    if (heldFor < TAP || !machine.output.isRunning) machine.cue();
    heldFor = undefined;
  };
  return {
    hint: "Press and hold to crush it, or tap.",
    keysHint: "Or hold an arrow key.",
    down,
    up,
    hold: (direction) => (direction ? down() : up()),
    advance(seconds) {
      if (heldFor !== undefined && (heldFor += seconds) >= TAP) {
        machine.send(`pressure ${Math.min(1, 0.25 + heldFor / SQUEEZE).toFixed(2)}`);
      }
      return { ...STILL, isHeld: heldFor !== undefined };
    },
  };
}

/** Tuned: metres for each unit of the stage, and the time constant of the speed in s. */
const [METRES, SMOOTHING] = [0.45, 0.08];

/** @param {Machine} machine @returns {Gesture} */
function rub(machine) {
  /** @type {Point | undefined} */
  let last;
  let [travelled, speed, key] = [0, 0, 0];
  return {
    hint: "Rub to and fro.",
    keysHint: "Or hold an arrow key.",
    grips: true,
    down(at) {
      last = at;
      // So that a tap is heard too.
      speed = Math.max(speed, 0.6);
    },
    move(at) {
      if (last) travelled += Math.hypot(at.x - last.x, at.y - last.y);
      last = at;
    },
    up: () => (last = undefined),
    hold: (direction) => (key = Math.abs(direction)),
    advance(seconds) {
      if (seconds > 0 && (speed > 0 || travelled > 0 || key > 0)) {
        speed += (key + (METRES * travelled) / seconds - speed) * (1 - Math.exp(-seconds / SMOOTHING));
        [travelled, speed] = [0, speed < 0.01 ? 0 : speed];
        machine.send(`velocity ${Math.min(speed, 6).toFixed(2)}`);
      }
      const [velocity] = machine.numbers("velocity");
      return { ...STILL, speed: velocity, isHeld: last !== undefined, readout: `${velocity.toFixed(1)} m/s` };
    },
  };
}
