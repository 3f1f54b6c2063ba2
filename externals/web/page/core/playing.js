// How any object is played, worked out from the messages that it takes.

import { takes } from "./control.js";

/** @import { Description, Message } from "./control.js" */

/** The first of these that an object takes makes it play by itself. */
const STARTS = [
  ["start"],
  ["walk"],
  ["pressure 0.6"],
  ["velocity 1"],
  ["note 60 90", "note 62 70", "note 67 90"],
];
const MOTORS = ["speed", "velocity", "pressure"];
const CUES = ["step", "bang"];
/** The page sends these itself, or has no console to answer them on. */
const UNSHOWN = ["start", "walk", "stop", "release", "where", "ball", "flush", "reset", "panic", "dump", "help"];

/** @param {string} message @returns {string} */
export const selector = (message) => message.split(" ")[0];

/** @param {Description} object @returns {string[]} */
export const starting = (object) => STARTS.find(([first]) => takes(object, selector(first))) ?? [];

/** The parameters that keep it going when they are off their defaults. @param {Description} object @returns {Message[]} */
export const motors = (object) => object.messages.filter((it) => MOTORS.includes(it.name));

/** @param {Description} object @returns {string[]} */
export function stopping(object) {
  const halts = motors(object).map((motor) => `${motor.name} ${motor.initial}`);
  return takes(object, "stop") ? ["stop", ...halts] : halts;
}

/** The message for one short sound. @param {Description} object @returns {string | undefined} */
export const cue = (object) => CUES.find((name) => takes(object, name));

/** The gestures that get a button. @param {Description} object @returns {Message[]} */
export function gestures(object) {
  const unshown = [...UNSHOWN, ...CUES.filter((name) => name !== cue(object))];
  return object.messages.filter((it) => it.control === "button" && !unshown.includes(it.name));
}

/** Whether it works on a sound that it is given. @param {Description} object @returns {boolean} */
export const isEffect = (object) => object.hasInput && motors(object).length === 0;

/**
 * Whether it plays by itself after this message; undefined if the message does not bear on that.
 * @param {Description} object @param {string} name @returns {boolean | undefined}
 */
export function playsAfter(object, name) {
  if (["start", "walk", "run"].includes(name)) return true;
  if (["stop", "reset", "step", "slowdown"].includes(name)) return false;
  // A stagehand steps aside for a hand or the motor. The chime's wind does not.
  return takes(object, "pace") && ["angle", "speed"].includes(name) ? false : undefined;
}
