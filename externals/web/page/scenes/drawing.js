// What the scenes are drawn with. Angles are in degrees, clockwise from the bottom, as the shaft's are.

/** @import { Report } from "../core/engine.js" */
/** @import { Motion } from "../input/gesture.js" */

/** @typedef {{x: number, y: number}} Point */
/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {string | CanvasGradient} Paint */
/**
 * One picture's worth: the seconds since the last and since the first, the loudness from 0 to 1, and
 * the lower right corner.
 * @typedef {Motion & {seconds: number, time: number, level: number, edge: Point}} Frame
 */
/** @typedef {{draw: (pen: Pen, frame: Frame) => void, hear?: (report: Report) => void}} Scene */

export const COLOUR = {
  shadow: "#120d09",
  darkWood: "#4a301b",
  wood: "#8a5a30",
  paleWood: "#c99556",
  iron: "#2a2623",
  steel: "#9a938a",
  brass: "#e8b04b",
  glow: "#ffe3a3",
  cloth: "#efe4cc",
  clay: "#b4603a",
};
export const ORIGIN = { x: 0, y: 0 };
export const FLOOR = 1.12;
/** Whether to leave out what moves only for show. */
export const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;

/** @param {number} degrees @returns {number} */
export const radians = (degrees) => (degrees * Math.PI) / 180;

/** @param {number} degrees @param {number} radius @returns {Point} */
export const polar = (degrees, radius) => ({ x: -radius * Math.sin(radians(degrees)), y: radius * Math.cos(radians(degrees)) });

/** From 0 up to 360. @param {number} degrees @returns {number} */
export const around = (degrees) => ((degrees % 360) + 360) % 360;

/** A number from 0 to 1 that looks random, and is always the same for one seed. @param {number} seed @returns {number} */
export const scatter = (seed) => Math.abs(Math.sin(seed * 127.1 + 311.7) * 43758.5453) % 1;

/** @param {string} colour Six hexadecimal digits. @param {number} opacity @returns {string} */
export const faded = (colour, opacity) =>
  colour + Math.round(255 * Math.min(1, Math.max(0, opacity))).toString(16).padStart(2, "0");

/** @param {Pen} pen @param {Point[]} points */
function trace(pen, points) {
  pen.beginPath();
  for (const { x, y } of points) pen.lineTo(x, y);
}

/** @param {Pen} pen @param {Point[]} points @param {number} width @param {Paint} paint */
export function line(pen, points, width, paint) {
  trace(pen, points);
  Object.assign(pen, { lineWidth: width, strokeStyle: paint }).stroke();
}

/** @param {Pen} pen @param {Point[]} points @param {Paint} paint */
export function polygon(pen, points, paint) {
  trace(pen, points);
  Object.assign(pen, { fillStyle: paint }).fill();
}

/** @param {Pen} pen @param {Point} middle @param {number} radius @param {Paint} paint @param {number} height */
export function disc(pen, { x, y }, radius, paint, height = radius) {
  pen.beginPath();
  pen.ellipse(x, y, radius, height, 0, 0, 2 * Math.PI);
  Object.assign(pen, { fillStyle: paint }).fill();
}

/** @param {Pen} pen @param {number} radius @param {number} width @param {Paint} paint @param {Point} middle */
export function ring(pen, radius, width, paint, middle = ORIGIN) {
  pen.beginPath();
  pen.arc(middle.x, middle.y, radius, 0, 2 * Math.PI);
  Object.assign(pen, { lineWidth: width, strokeStyle: paint }).stroke();
}

/**
 * A block that lies along a radius.
 * @param {Pen} pen @param {number} degrees @param {number[]} radii @param {number} width @param {Paint} paint
 */
export function block(pen, degrees, [inner, outer], width, paint) {
  pen.lineCap = "butt";
  line(pen, [polar(degrees, inner), polar(degrees, outer)], width, paint);
  pen.lineCap = "round";
}

/** Paint that is lit from the upper left. @param {Pen} pen @param {number} radius @param {string} lit @param {string} shaded @returns {Paint} */
export function shading(pen, radius, lit, shaded) {
  const paint = pen.createLinearGradient(-0.5 * radius, -radius, 0.5 * radius, radius);
  paint.addColorStop(0, lit);
  paint.addColorStop(1, shaded);
  return paint;
}

/** @param {Pen} pen @param {Point} middle @param {number} radius @param {number} strength From 0 to 1. */
export function glow(pen, middle, radius, strength) {
  if (strength < 0.01) return;
  const paint = pen.createRadialGradient(middle.x, middle.y, 0, middle.x, middle.y, radius);
  paint.addColorStop(0, faded(COLOUR.glow, strength));
  paint.addColorStop(1, faded(COLOUR.brass, 0));
  disc(pen, middle, radius, paint);
}
