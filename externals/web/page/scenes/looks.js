// What each object is called on the page, and its picture. One that is not listed still plays.

import { takes } from "../core/control.js";
import { chime } from "./chime.js";
import { drum } from "./drum.js";
import { harp } from "./harp.js";
import { barrel, pegWheel, plainWheel, pots } from "./machines.js";
import { cloth, footprints, sheet } from "./surfaces.js";
import { lightning, rainfall } from "./weather.js";

/** @import { Description } from "../core/control.js" */
/** @import { Machine } from "../core/machine.js" */
/** @import { Scene } from "./drawing.js" */

/**
 * @typedef {object} Look
 * @property {string} tab
 * @property {string} title
 * @property {(machine: Machine) => Scene} scene
 * @property {string[]} [opening] The messages that it opens with, after its first preset.
 */

/** In the order of their tabs. @type {Record<string, Look>} */
const LOOKS = {
  "windmachine~": { tab: "Wind", title: "Wind machine", scene: drum, opening: ["preset wind"] },
  "rain~": { tab: "Rain", title: "Rain", scene: rainfall },
  "thunder~": { tab: "Thunder", title: "Thunder", scene: lightning },
  "tumbler~": { tab: "Barrel", title: "Barrel", scene: barrel },
  "aeolis~": { tab: "Aeolis", title: "Aeolis", scene: harp, opening: ["preset default"] },
  "ratchet~": { tab: "Ratchet", title: "Ratchet", scene: pegWheel },
  "creak~": { tab: "Creak", title: "Creak", scene: pots, opening: ["preset door"] },
  "chimeball~": { tab: "Chime", title: "Wind chime", scene: chime, opening: ["preset metal", "model pendulum"] },
  "walker~": { tab: "Steps", title: "Footsteps", scene: footprints, opening: ["preset gravel"] },
  "crumple~": { tab: "Crumple", title: "Crumple", scene: sheet, opening: ["preset paper"] },
  "windslat~": { tab: "Slat", title: "One slat", scene: cloth },
  "clothwg~": { tab: "Cloth", title: "The cloth alone", scene: cloth },
};

/** @param {Description} object @returns {Look} */
export const lookOf = (object) =>
  LOOKS[object.name] ?? { tab: object.name, title: object.name, scene: takes(object, "angle") ? plainWheel : cloth };

/** @param {Description[]} objects @returns {Description[]} */
export function inOrder(objects) {
  const listed = Object.keys(LOOKS).flatMap((name) => objects.filter((object) => object.name === name));
  return [...listed, ...objects.filter((object) => !listed.includes(object))];
}
