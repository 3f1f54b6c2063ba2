// A settings file as the part of an address after "#". docs/web.md gives the format.

import { crc32 } from "./crc32.js";

const CHECK = "check";
/** With whatever marks a spreadsheet or Max's coll has put round its words. */
const HEADING = /^[^a-z#\n]*noisesoff[^\w\n]+[^\s;,]+[^\w\n]+([^\s;,#"']+)/im;

/** @param {string[]} lines @returns {string} */
const checksum = (lines) =>
  crc32(new TextEncoder().encode(lines.map((line) => `${line}\n`).join(""))).toString(16).padStart(8, "0");

/** @param {string} settings @returns {string} */
export function toFragment(settings) {
  const lines = settings.trimEnd().split("\n");
  // The check goes early, so that a link which is cut short still has it.
  const pairs = [lines[0], `${CHECK} ${checksum(lines)}`, ...lines.slice(1)];
  return pairs.map((line) => line.split(" ").map(encodeURIComponent).join("+").replace("+", "=")).join("&");
}

/**
 * Nothing here is trusted: the text is checked as any settings file is.
 * @param {string} fragment @returns {{settings: string, isDamaged: boolean}}
 */
export function fromFragment(fragment) {
  const pairs = [...new URLSearchParams(fragment)];
  const lines = pairs.filter(([name]) => name !== CHECK).map((pair) => pair.join(" "));
  const check = pairs.find(([name]) => name === CHECK)?.[1];
  return { settings: lines.join("\n"), isDamaged: check !== undefined && check !== checksum(lines) };
}

/** The object that a settings file's heading names. @param {string} settings @returns {string | undefined} */
export const objectOf = (settings) => HEADING.exec(settings)?.[1].toLowerCase();
