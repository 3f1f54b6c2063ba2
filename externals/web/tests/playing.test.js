// The page as it is played, with a mouse, a finger and the keyboard.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { launch } from "../../../rig/browser/chromium.js";
import { serve, siteFiles } from "./site.js";
import { LAPTOP, PHONE, until, visit } from "./visitor.js";

let browser, url;
before(async () => ([browser, url] = await Promise.all([launch(["--autoplay-policy=document-user-activation-required"]), serve()])));
after(() => browser?.close());

/** Goes round until it is heard. `move` takes a point. */
async function crank(visitor, move) {
  const rim = await visitor.rim();
  let turns = 0;
  await until("the crank to sound", async () => {
    for (let step = 0; step < 10; step++) await move(rim((turns += 0.04)));
    return (await visitor.level(16384)) > -45;
  });
}

test("it opens silent on the wind machine; dragging gives sound, and letting go ends it", async (t) => {
  const visitor = await visit(t, browser, url);
  const { page } = visitor;
  assert.equal(await page.innerText("#title"), "Wind machine");
  assert.equal(await visitor.level(), -Infinity);
  const { x, y } = (await visitor.rim())(0);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await crank(visitor, ({ x, y }) => page.mouse.move(x, y));
  await page.mouse.up();
  await visitor.hearsSilence();
  await page.getByText("0.0 turns/s").waitFor();

  const colours = await page.evaluate(() => {
    const canvas = document.getElementById("spectrogram");
    return new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size;
  });
  assert.ok(colours > 30, `the spectrogram has ${colours} colours`);
});

test("on a phone one tap gives sound, and a finger cranks without scrolling and scrolls without sliding", async (t) => {
  const visitor = await visit(t, browser, url, { device: PHONE });
  const { page } = visitor;
  const start = (await visitor.rim())(0);
  await page.touchscreen.tap(start.x, start.y);
  await visitor.hearsSound();
  await page.keyboard.press("Escape");
  await visitor.hearsSilence();

  const device = await page.context().newCDPSession(page);
  await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [start] });
  await crank(visitor, (point) => device.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [point] }));
  await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await visitor.hearsSilence();
  assert.equal(await page.evaluate(() => scrollY), 0);

  const gain = page.getByRole("slider", { name: "Gain" });
  await gain.scrollIntoViewIfNeeded();
  const [{ x, y, width, height }, top] = [await gain.boundingBox(), await page.evaluate(() => scrollY)];
  const swipe = (down) => [{ x: x + 0.9 * width, y: y + height / 2 + down }];
  await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: swipe(0) });
  for (const down of [5, 20, 40, 60]) await device.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: swipe(down) });
  await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await until("the page to scroll", async () => (await page.evaluate(() => scrollY)) < top);
  assert.equal(await visitor.field("gain").inputValue(), "1");

  await gain.tap({ position: { x: 0.25 * width, y: height / 2 } });
  await until("a tap to set it", async () => (await visitor.field("gain").inputValue()) < 0.4);
  const row = (await gain.boundingBox()).y + height / 2;
  for (const [type, along] of [["touchStart", 0.25], ["touchMove", 0.4], ["touchMove", 0.6], ["touchMove", 0.75]]) {
    await device.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x: x + along * width, y: row }] });
  }
  await until("a drag to set it", async () => (await visitor.field("gain").inputValue()) > 2);
});

test("the keyboard cranks, plays, stops and moves sliders", async (t) => {
  const visitor = await visit(t, browser, url);
  const { keyboard } = visitor.page;
  await keyboard.down("ArrowRight");
  await visitor.hearsSound();
  await keyboard.up("ArrowRight");
  await visitor.hearsSilence();

  await visitor.press("Aeolis");
  await keyboard.press("Space");
  await visitor.hearsSound();
  assert.equal(await visitor.page.innerText("#play"), "Stop");
  await keyboard.press("Escape");
  await visitor.hearsSilence();
  assert.equal(await visitor.page.innerText("#play"), "Play");

  const harmonics = Number(await visitor.field("stages").inputValue());
  await visitor.page.getByRole("slider", { name: "Harmonics" }).press("ArrowLeft");
  assert.equal(await visitor.field("stages").inputValue(), String(harmonics - 1));
});

test("every object has a tab, all its presets and parameters, and a Play that sounds", async (t) => {
  const visitor = await visit(t, browser, url, { device: PHONE });
  const { page } = visitor;
  const objects = await page.evaluate(async () => {
    const { ControlSide } = await import("./core/control.js");
    return new ControlSide((await WebAssembly.instantiate(await (await fetch("noisesoff.wasm")).arrayBuffer())).instance).objects;
  });
  await page.evaluate(() => (document.getElementById("more").open = true));
  const seen = [];
  for (const tab of await page.locator("nav button").allInnerTexts()) {
    await visitor.press(tab);
    const name = await page.textContent("#object-name");
    const { messages, presets } = objects.find((object) => object.name === name);
    const rows = await page.locator(".control").evaluateAll((rows) => rows.map((row) => row.dataset.name));
    assert.deepEqual(rows.sort(), messages.filter((it) => it.role !== "action").map((it) => it.name).sort());
    assert.deepEqual(await page.locator("#presets button").allInnerTexts(), presets.map((it) => it.name));
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width, name);
    await visitor.hearsSilence();
    await visitor.press("Play");
    await until(`${name} to sound`, async () => (await visitor.level()) > -55);
    assert.ok(await page.isHidden("#notice"), name);
    seen.push(name);
  }
  assert.deepEqual(seen.sort(), objects.map((object) => object.name).sort());
});

test("a tap or a held press on the stage plays the machines that have no crank", async (t) => {
  const visitor = await visit(t, browser, url);
  const { mouse } = visitor.page;
  for (const tab of ["Steps", "Crumple", "Slat", "Aeolis"]) {
    await visitor.press(tab);
    const rim = await visitor.rim();
    let turns = 0.75;
    await mouse.move(rim(turns).x, rim(turns).y);
    await mouse.down();
    await until(`${tab} to sound`, async () => {
      await mouse.move(rim((turns += 0.1)).x, rim(turns).y);
      return (await visitor.level(16384)) > -50;
    });
    await mouse.up();
    await visitor.hearsSilence();
  }
});

/** Runs in the page: how many of the stage's pixels are nearly white, and how many are blue. */
function painted() {
  const canvas = document.getElementById("stage");
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const counts = { white: 0, blue: 0 };
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] > 100 && data[at + 2] > 200) counts.white++;
    if (data[at + 3] > 20 && data[at + 2] > data[at] + 20) counts.blue++;
  }
  return counts;
}

test("rain is drawn while it falls, and a tap on thunder is a flash that is seen and heard", async (t) => {
  const visitor = await visit(t, browser, url);
  const { page } = visitor;
  const count = async (colour) => (await page.evaluate(painted))[colour];
  await visitor.press("Rain");
  await visitor.press("Play");
  await visitor.hearsSound();
  await until("drops to be drawn", async () => (await count("blue")) > 100);
  await visitor.press("Stop");
  await visitor.hearsSilence();
  await until("the drops to end", async () => (await count("blue")) === 0);

  await visitor.press("Thunder");
  await visitor.press("overhead");
  await page.locator("#stage").scrollIntoViewIfNeeded();
  await visitor.listen(0.5);
  const [dark, { x, y }] = [await count("white"), (await visitor.rim())(0)];
  await page.mouse.click(x, y);
  await until("the bolt", async () => (await count("white")) > dark + 100);
  await visitor.hearsSound();
  await until("the bolt to fade", async () => (await count("white")) < dark + 20);
});

test("a laptop shows the wind machine whole, and its controls follow one another", async (t) => {
  const visitor = await visit(t, browser, url, { device: LAPTOP });
  const { page } = visitor;
  for (const part of ["#stage", "#play", "#spectrogram", "#presets", "#main-controls", "#share"]) {
    const { x, y, width, height } = await page.locator(part).boundingBox();
    assert.ok(x + width <= LAPTOP.viewport.width && y + height <= LAPTOP.viewport.height, part);
  }
  await page.getByRole("slider", { name: "Speed" }).press("End");
  assert.deepEqual([await visitor.field("speed").inputValue(), await page.innerText("#play")], ["3", "Stop"]);
  await visitor.press("Stop");
  assert.equal(await visitor.field("speed").inputValue(), "0");

  await visitor.press("silk");
  const whistle = await visitor.field("whistle").inputValue();
  await visitor.type("whistle", "loud");
  await visitor.reads("windmachine~: whistle needs a number, not 'loud'");
  assert.equal(await visitor.field("whistle").inputValue(), whistle);
  await visitor.type("whistle", "0,123");
  assert.equal(await page.innerText("#preset-help"), "Your own sound, nearest to silk.");
  await visitor.press("Creak");
  await visitor.press("Wind");
  assert.equal(await visitor.field("whistle").inputValue(), "0.123");
});

test("after a panic on the audio thread it says so, and plays on with its settings", async (t) => {
  // A panic is a trap. This worklet's engine meets one whenever it is told 0.777.
  const files = siteFiles();
  const engine = files.get("/noisesoff/core/engine.js");
  engine.body += `const { apply } = EngineSide.prototype;
    EngineSide.prototype.apply = function (commands) {
      if (this.isBegun && commands.some((it) => it.numbers[0] === 0.777)) throw new WebAssembly.RuntimeError("unreachable");
      this.isBegun = true;
      apply.call(this, commands);
    };`;
  const visitor = await visit(t, browser, await serve(files));
  await visitor.type("speed", "1");
  await visitor.hearsSound();
  await visitor.type("gain", "0.777");
  await visitor.reads("windmachine~ broke down. It has been restarted with the same settings.");
  await visitor.listen(0.5);
  await visitor.hearsSound();
  await visitor.press("Stop");
  await visitor.hearsSilence();
});

test("sound that will not start is explained", async (t) => {
  const prepare = (page) =>
    page.addInitScript(() => Object.defineProperty(AudioContext.prototype, "state", { get: () => "suspended" }));
  const visitor = await visit(t, browser, url, { prepare });
  await visitor.press("Aeolis");
  await visitor.reads("The browser has not started the sound.");
});

test("a missing module, or one that the browser cannot run, is named", async (t) => {
  const [missing, foreign] = [siteFiles(), siteFiles()];
  missing.delete("/noisesoff/noisesoff.wasm");
  foreign.get("/noisesoff/noisesoff.wasm").body[4] = 9;
  for (const [files, words] of [[missing, "noisesoff.wasm could not be loaded"], [foreign, "WebAssembly with SIMD"]]) {
    const { page } = await visit(t, browser, await serve(files), { opens: false });
    await page.getByText(words).waitFor();
    assert.ok(await page.isHidden("main"));
  }
});
