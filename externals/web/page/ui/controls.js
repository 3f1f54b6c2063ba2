// A control for each parameter, made from the object's description.

import { button, byId, light, make } from "./dom.js";

/** @import { Message } from "../core/control.js" */
/** @import { Machine } from "../core/machine.js" */

/** @typedef {{parts: HTMLElement[], show: () => void}} Control */

/** @type {Record<string, number>} */
const ARROWS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };
const ARROW_STEP = 0.01;
/** A finger wanders this many pixels without meaning to. */
const SLOP = 4;

/** @param {Machine} machine */
export function showControls(machine) {
  const { main, groups, messages } = machine.object;
  const parameters = messages.filter((message) => message.role !== "action");
  /** @param {Message[]} list */
  const rows = (list) => list.map((parameter) => row(machine, parameter));
  byId("main-controls").replaceChildren(...rows(main.flatMap((name) => parameters.filter((it) => it.name === name))));
  byId("more-controls").replaceChildren(
    ...groups.flatMap((group) => {
      const members = parameters.filter((it) => it.group === group && !main.includes(it.name));
      return members.length > 0 ? [make("h3", {}, group), make("div", { className: "controls" }, ...rows(members))] : [];
    }),
  );
  byId("control-help").replaceChildren();
}

/** @param {Machine} machine @param {Message} parameter @returns {HTMLElement} */
function row(machine, parameter) {
  const build = { slider, switch: choice, choice, field, button: field, none: field }[parameter.control];
  const { parts, show } = build(machine, parameter);
  const element = make("div", { className: "control" }, make("span", {}, parameter.label), ...parts);
  element.dataset.name = parameter.name;
  parts[0].setAttribute("aria-description", parameter.help);

  const help = byId("control-help");
  const explain = () => help.replaceChildren(make("code", {}, parameter.name), ` ${parameter.help}`);
  for (const type of ["pointerenter", "input", "focusin"]) element.addEventListener(type, explain);
  for (const type of ["pointerleave", "focusout"]) element.addEventListener(type, () => help.replaceChildren());

  let shown = "";
  const follow = () => {
    const { text } = machine.state.values[parameter.name];
    if (text !== shown) show();
    shown = text;
  };
  machine.addEventListener("change", follow);
  follow();
  return element;
}

/** @param {Machine} machine @param {Message} parameter @returns {Control} */
function slider(machine, parameter) {
  const { name, label, unit } = parameter;
  const value = () => machine.state.values[name];
  const number = field(machine, parameter);
  const bar = make("input", { type: "range", min: "0", max: "1", step: "any", ariaLabel: label });
  const show = () => {
    number.show();
    bar.valueAsNumber = value().position;
    bar.ariaValueText = `${value().text} ${unit}`.trim();
    bar.style.setProperty("--filled", `${100 * value().position}%`);
  };
  onSlide(bar, (position) => machine.slide(name, position), show);
  bar.ondblclick = () => machine.send(`${name} ${parameter.initial}`);
  bar.onkeydown = (event) => {
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    // A parameter with few values needs many steps to reach its next.
    const [before, step] = [value(), ARROWS[event.key] * ARROW_STEP];
    for (let at = before.position; value().text === before.text && at >= 0 && at <= 1; ) {
      machine.slide(name, (at += step));
    }
  };
  return { parts: [bar, ...number.parts], show };
}

/**
 * A browser moves a slider as soon as a finger lands, even one that means to scroll the page. This
 * waits until the finger has gone sideways, or has tapped.
 * @param {HTMLInputElement} bar @param {(position: number) => void} slide @param {() => void} show
 */
function onSlide(bar, slide, show) {
  /** @type {{x: number, y: number, position?: number} | undefined} */
  let undecided;
  bar.oninput = () => {
    if (undecided) undecided.position = bar.valueAsNumber;
    else slide(bar.valueAsNumber);
    show();
  };
  bar.onpointerdown = ({ pointerType, clientX: x, clientY: y }) => (undecided = pointerType === "touch" ? { x, y } : undefined);
  bar.onpointermove = ({ clientX, clientY }) => {
    if (!undecided) return;
    const [across, down] = [clientX - undecided.x, clientY - undecided.y].map(Math.abs);
    if (across > Math.max(SLOP, down)) undecided = undefined;
  };
  bar.onpointerup = () => {
    if (undecided?.position !== undefined) slide(undecided.position);
    undecided = undefined;
  };
  // After a scroll, which cancels the pointer.
  bar.addEventListener("touchend", () => setTimeout(() => (undecided = undefined)));
}

/** @param {Machine} machine @param {Message} parameter @returns {Control} */
function field(machine, { name, label, unit, range, control }) {
  const input = make("input", {
    type: "text", title: range, ariaLabel: `${label}, ${range}`, autocomplete: "off", spellcheck: false, enterKeyHint: "done",
  });
  const show = () => {
    const { text } = machine.state.values[name];
    input.value = control === "slider" && text.length > 5 ? compact(Number(text)) : text;
  };
  input.onchange = () => {
    // A comma is a decimal point in one number, and parts the numbers of a list.
    machine.send(`${name} ${input.value.replaceAll(",", control === "slider" ? "." : " ")}`);
    show();
  };
  const className = control === "slider" ? "value" : "value wide";
  return { parts: [make("span", { className }, input, make("span", { className: "unit" }, unit))], show };
}

/** @param {number} number @returns {string} */
function compact(number) {
  const [plain, powered] = [String(Number(number.toPrecision(3))), Number(number.toPrecision(3)).toExponential()];
  return plain.length <= powered.length ? plain : powered.replace("+", "");
}

/** @param {Machine} machine @param {Message} parameter @returns {Control} */
function choice(machine, { name, label, options, control }) {
  const [labels, words] = control === "switch" ? [["off", "on"], ["0", "1"]] : [options, options];
  const buttons = words.map((word, index) => button(labels[index], () => machine.send(`${name} ${word}`)));
  const show = () => buttons.forEach((it, index) => light(it, machine.state.values[name].text === words[index]));
  return { parts: [make("div", { className: "chips wide", role: "group", ariaLabel: label }, ...buttons)], show };
}
