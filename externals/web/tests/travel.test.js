// How a sound leaves the page and comes back: links, box text, settings files and takes.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { launch } from "../../../rig/browser/chromium.js";
import { ROOT, serve } from "./site.js";
import { decoded } from "./sounds.js";
import { until, visit } from "./visitor.js";

let browser, url;
before(async () => ([browser, url] = await Promise.all([launch(), serve()])));
after(() => browser?.close());

const STORED = readFileSync(new URL("stored/links-1.txt", import.meta.url), "utf8").trim().split(/\r?\n/);

/** Follows a link from the page that is open, as when it is pasted into the address bar. */
const follow = ({ page }, fragment) =>
  page.evaluate((hash) => new Promise((done) => {
    addEventListener("hashchange", () => done(), { once: true });
    location.hash = hash;
  }), fragment);

test("a link restores its sound and its set-up, but plays nothing", async (t) => {
  const sender = await visit(t, browser, url);
  await sender.press("Ratchet");
  await sender.press("hooves");
  for (const [name, text] of [["pegs", "10, 95.5 200"], ["freq", "777"], ["inertia", "300"], ["speed", "1"]]) await sender.type(name, text);
  const sent = await sender.shares();
  await sender.press("Stop");
  assert.match(sent.box, /^ratchet~ hooves @channels 2 @inertia 300 @pegs 10 95.5 200 .*@freq 777$/);
  assert.match(sent.file, /^noisesoff 1 ratchet~\n[^]*\nfreq 777\n/);
  await until("the address to follow", () => sender.page.url() === sent.link);

  const receiver = await visit(t, browser, sent.link);
  assert.deepEqual(await receiver.shares(), sent);
  assert.equal(await receiver.field("freq").inputValue(), "777");
  assert.equal(await receiver.level(), -Infinity);
  assert.ok(await receiver.page.isHidden("#notice"));
});

test("stored links and the panels' stored settings file open whole", async (t) => {
  const visitor = await visit(t, browser, url);
  for (const fragment of STORED) {
    await follow(visitor, fragment);
    assert.ok(await visitor.page.isHidden("#notice"), fragment);
    const now = new URLSearchParams(new URL((await visitor.shares()).link).hash.slice(1));
    for (const [name, value] of new URLSearchParams(fragment.slice(1))) {
      if (name === "noisesoff") assert.equal(await visitor.page.textContent("#object-name"), value.split(" ")[1]);
      else if (name !== "check") assert.equal(now.get(name), value, name);
    }
  }

  const stored = readFileSync(join(ROOT, "rig/tests/stored/sound-1.txt"));
  const choosing = visitor.page.waitForEvent("filechooser");
  await visitor.press("Open…");
  await (await choosing).setFiles({ name: "door.txt", mimeType: "text/plain", buffer: stored });
  await visitor.page.getByRole("heading", { name: "Creak" }).waitFor();
  const lines = (await visitor.shares()).file.split("\n");
  assert.deepEqual(stored.toString().split(/\r?\n/).filter((line) => !lines.includes(line)), []);
  await visitor.drops("list.txt", "text/plain", "milk\neggs\n");
  await visitor.reads("creak~: line 1: no parameter is called 'milk'");
  assert.deepEqual((await visitor.shares()).file.split("\n"), lines);
});

test("a settings file opens however it was saved, and rich text is named", async (t) => {
  const visitor = await visit(t, browser, url);
  const buffer = Buffer.from('\ufeff0, "NOISESOFF" 1 CREAK~;\r\n1, slips = 61,5;\r\n', "utf16le");
  const choosing = visitor.page.waitForEvent("filechooser");
  await visitor.press("Open…");
  await (await choosing).setFiles({ name: "door.txt", mimeType: "text/plain", buffer });
  await visitor.page.getByRole("heading", { name: "Creak" }).waitFor();
  assert.equal(await visitor.field("slips").inputValue(), "61.5");
  await visitor.drops("door.rtf", "application/rtf", "{\\rtf1 slips 60}");
  await visitor.reads("save it as plain text");
});

test("a damaged link says so, and what it holds is shown only as text", async (t) => {
  const visitor = await visit(t, browser, `${url}#%E0%A4%A&&=`);
  await visitor.reads("This link is damaged, or is for a machine that this page does not have.");
  assert.equal(await visitor.page.innerText("#title"), "Wind machine");

  const [whole] = STORED;
  for (const damaged of [whole.slice(0, -1), whole.slice(0, whole.lastIndexOf("&")), whole.slice(0, 40), whole.replace("coast=", "coast=1")]) {
    await follow(visitor, damaged);
    assert.match(await visitor.page.innerText("#notice-text"), /^This link is damaged: it was cut short or altered/, damaged);
  }

  await follow(visitor, "#noisesoff=1+creak~&slips=1e9&<b>bold</b>=1&warp=nan&speed=2&write=x&minFreq=99");
  const said = await visitor.reads("Some of this link was not understood.");
  for (const cause of ["using 1000 for", "'<b>bold</b>'", "not NaN", "speed plays the object", "write plays"]) assert.ok(said.includes(cause), cause);
  assert.equal(await visitor.page.locator("#notice b").count(), 0);
  assert.deepEqual([await visitor.field("minFreq").inputValue(), await visitor.field("speed").inputValue()], ["99", "0"]);

  await follow(visitor, "#noisesoff=2+creak~&minFreq=98");
  await visitor.reads("it is from a later release");
  await follow(visitor, "#noisesoff=1+aeolis~&preset=harp");
  await visitor.page.getByRole("button", { name: "harp", pressed: true }).waitFor();
  await follow(visitor, "#noisesoff=1+walker~");
  assert.deepEqual([await visitor.page.innerText("#title"), await visitor.page.isHidden("#notice")], ["Footsteps", true]);
});

test("Save WAV gives ten different cues, the same again for a seed, and a long take", async (t) => {
  const visitor = await visit(t, browser, `${url}#noisesoff=1+creak~&preset=door&length=500&distance=0&seed=4`);
  await visitor.press("Save WAV");
  assert.ok(await visitor.page.getByRole("button", { name: "What I just played" }).isDisabled());
  const ten = await visitor.saves("Ten cues");
  assert.equal(ten.name, "creak-door.zip");
  const folder = mkdtempSync(join(tmpdir(), "noisesoff-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, ten.name), ten.bytes);
  execFileSync("python3", ["-m", "zipfile", "-e", ten.name, "takes"], { cwd: folder });
  const takes = readdirSync(join(folder, "takes")).sort().map((name) => readFileSync(join(folder, "takes", name)));
  assert.equal(new Set(takes.map((take) => take.toString("base64"))).size, 10);
  for (const take of takes) {
    const { seconds, channels, peaks, last } = await decoded(visitor.page, take);
    assert.ok(seconds > 0.3 && seconds < 3 && channels === 2 && Math.max(...peaks) > 0.01 && Math.abs(last) < 1e-4, `${seconds} s`);
  }
  assert.ok((await visitor.saves("One cue")).bytes.equals(takes[0]));

  // Seeded, since Aeolis may rest when it plays by itself.
  const second = await visit(t, browser, `${url}#noisesoff=1+aeolis~&seed=4`);
  await second.press("Save WAV");
  const { seconds, peaks } = await decoded(second.page, (await second.saves("20 seconds")).bytes);
  assert.ok(seconds > 20 && seconds < 22 && peaks.slice(20, 200).every((peak) => peak > 1e-3), `${seconds} s`);
});

test("Save WAV gives what was just played, and refuses silence", async (t) => {
  const visitor = await visit(t, browser, `${url}#noisesoff=1+aeolis~&release=20`);
  await visitor.page.keyboard.press("Escape");
  await visitor.listen(0.5);
  for (let note = 0; note < 2; note++) {
    await visitor.page.keyboard.down("g");
    await visitor.hearsSound();
    await visitor.listen(0.3);
    await visitor.page.keyboard.up("g");
    await visitor.listen(0.4);
  }
  await visitor.press("Save WAV");
  const { peaks } = await decoded(visitor.page, (await visitor.saves("What I just played")).bytes);
  assert.match(peaks.map((peak) => (peak > 1e-4 ? "#" : ".")).join(""), /^\.*#{3,}\.{2,}#{3,}\.*$/);

  await visitor.press("Close");
  await visitor.type("gain", "0");
  await visitor.press("Save WAV");
  await visitor.page.getByRole("button", { name: "20 seconds" }).click();
  await visitor.page.getByText("Nothing was saved: it came out silent.").waitFor();
});
