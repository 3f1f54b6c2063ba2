// Rain and lightning, behind the crank that drives them. Rate, wind, surface, and each flash and its
// range are the model's; the drops and the bolt's shape are illustration.

import { COLOUR, disc, faded, FLOOR, glow, isCalm, line, ORIGIN, polygon, ring, scatter } from "./drawing.js";
import { handle } from "./frame.js";

/** @import { Machine } from "../core/machine.js" */
/** @import { Frame, Pen, Point, Scene } from "./drawing.js" */

const [CLOUD_BASE, REACH] = [-0.85, 0.5];
const [WATER, CLOUD] = ["#b9d3e0", "#3b3733"];
/** Each surface's colour, and how many ridges or stones it shows in a unit. @type {Record<string, [string, number]>} */
const SURFACES = {
  earth: [COLOUR.darkWood, 0],
  leaves: ["#4c6232", 5],
  pavement: ["#57524c", 2],
  water: ["#2c4a5a", 0],
  tin: [COLOUR.steel, 9],
  window: ["#6f8c99", 1],
  tent: ["#a8935f", 0.7],
};

/** @param {Pen} pen @param {Frame} frame @param {string} paint */
function clouds(pen, { edge }, paint) {
  polygon(pen, [{ x: -edge.x, y: -edge.y }, { x: edge.x, y: -edge.y }, { x: edge.x, y: CLOUD_BASE - 0.15 }, { x: -edge.x, y: CLOUD_BASE - 0.15 }], paint);
  for (let puff = -Math.ceil(3 * edge.x); puff <= Math.ceil(3 * edge.x); puff++) {
    disc(pen, { x: puff / 3, y: CLOUD_BASE - 0.15 }, 0.24 + 0.1 * scatter(puff), paint, 0.15 + 0.1 * scatter(puff + 40));
  }
}

/** @param {Pen} pen @param {Frame} frame */
function crank(pen, frame) {
  disc(pen, ORIGIN, REACH, faded(COLOUR.shadow, 0.25));
  ring(pen, REACH, 0.03, COLOUR.wood);
  handle(pen, frame, REACH);
}

/** @param {Machine} machine @returns {Scene} */
export function rainfall(machine) {
  const MOST_STREAKS = 260;
  let fallen = 0;
  return {
    draw(pen, frame) {
      const { edge, speed, seconds } = frame;
      const [[rate], [wind]] = ["rate", "wind"].map((name) => machine.numbers(name));
      const [paint, ridges] = SURFACES[machine.state.values.surface.text] ?? SURFACES.earth;
      polygon(pen, [{ x: -edge.x, y: FLOOR - 0.1 }, { x: edge.x, y: FLOOR - 0.1 }, edge, { x: -edge.x, y: edge.y }], faded(paint, 0.6));
      for (let ridge = -Math.floor(ridges * edge.x); ridges > 0 && ridge <= ridges * edge.x; ridge++) {
        line(pen, [{ x: ridge / ridges, y: FLOOR - 0.09 }, { x: (1.15 * ridge) / ridges, y: edge.y }], 0.015, faded(COLOUR.shadow, 0.4));
      }

      const pouring = rate * Math.abs(speed);
      const [length, slant, width] = [0.06 + 0.05 * pouring ** 0.3, Math.min(wind / 12, 1), 2 * edge.x];
      if (!isCalm) fallen += seconds;
      for (let streak = 0; streak < Math.min(MOST_STREAKS, 30 * Math.sqrt(pouring)); streak++) {
        // It falls for the first part of its round, and its splash spreads for the rest.
        const round = scatter(streak) + fallen * (1 + 0.6 * scatter(streak + 300));
        const along = 1.3 * (round % 1);
        const landing = { x: width * (scatter(streak + 7 * Math.floor(round) + 600) - 0.5), y: FLOOR - 0.07 + 0.16 * scatter(streak + 900) };
        /** @param {number} height @returns {Point} */
        const above = (height) => ({ x: ((landing.x - slant * height + 3 * edge.x + width) % width) - edge.x, y: landing.y - height });
        if (along < 1) {
          const head = above((1 - along) * (landing.y - CLOUD_BASE));
          line(pen, [{ x: head.x - slant * length, y: head.y - length }, head], 0.008, faded(WATER, 0.25 + 0.4 * scatter(streak + 1200)));
        } else {
          const spread = 0.02 + 0.25 * (along - 1);
          disc(pen, landing, spread, faded(WATER, 1.6 * (1.3 - along)), 0.25 * spread);
        }
      }
      clouds(pen, frame, CLOUD);
      crank(pen, frame);
    },
  };
}

/** A crooked path from the cloud to the ground. @param {number} x @param {number} bottom @returns {Point[]} */
function channel(x, bottom) {
  const STEPS = 22;
  const height = bottom - CLOUD_BASE;
  return Array.from({ length: STEPS + 1 }, (_, step) => ({
    x: (x += 0.09 * height * (Math.random() - 0.5)),
    y: CLOUD_BASE + (height * step) / STEPS,
  }));
}

/** @returns {Scene} */
export function lightning() {
  const HORIZON = 0.55;
  /** The time constant of a flash, in s. It fades and never flickers, for those whom flicker harms. */
  const FADING = 0.45;
  let [bolt, nearness, light] = [/** @type {Point[]} */ ([]), 0, 0];
  let room = 1;
  return {
    hear({ name, numbers: [km] }) {
      if (name !== "flash") return;
      [nearness, light] = [1 / (1 + km), 1];
      // To one side of the crank, which would hide it.
      const x = (Math.random() < 0.5 ? -1 : 1) * (0.8 + (room - 1.2) * Math.random());
      bolt = channel(x, HORIZON + (FLOOR - HORIZON) * nearness);
    },
    draw(pen, frame) {
      const { edge, level, seconds } = frame;
      room = edge.x;
      const hills = Array.from({ length: 41 }, (_, step) => edge.x * (step / 20 - 1)).map((x) => ({
        x,
        y: HORIZON - 0.1 + 0.06 * Math.sin(2.3 * x) + 0.03 * Math.sin(5.9 * x + 1),
      }));
      if (bolt.length > 0 && !isCalm) glow(pen, bolt[0], 1 + nearness, 0.45 * light);
      polygon(pen, [...hills, edge, { x: -edge.x, y: edge.y }], faded(COLOUR.shadow, 0.75));
      line(pen, hills, 0.012, faded(COLOUR.brass, 0.15 + 0.7 * level));
      line(pen, bolt, 0.02 + 0.08 * nearness, faded(COLOUR.brass, 0.3 * light));
      line(pen, bolt, 0.006 + 0.022 * nearness, faded("#fff6df", 2 * light));
      light *= Math.exp(-seconds / FADING);
      clouds(pen, frame, CLOUD);
      crank(pen, frame);
    },
  };
}
