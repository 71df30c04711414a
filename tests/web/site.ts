// Serves the built site from a subfolder of localhost, and opens it in Chromium, or with BROWSER=firefox in Firefox.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { after, type TestContext } from "node:test";
import { fileURLToPath } from "node:url";
import { strToU8, zipSync } from "fflate";
import { type BrowserContextOptions, chromium, firefox, type Page } from "playwright-core";
import type { Stage } from "../../editors/web/src/course";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** Where tests/web/run puts the site and a solved handout. */
export const OUT = join(ROOT, "target/web");
export const stages: Stage[] = JSON.parse(readFileSync(join(OUT, "site/course.json"), "utf8")).stages;
export const exercises = stages.flatMap((it) => it.exercises);
export const modelAnswer = (file: string) => readFileSync(join(OUT, "solved", file), "utf8");

/** Like a plain file server, it knows no type for WebAssembly. */
const TYPES: Record<string, string> = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

/** What a test may do to the server: take it away, or change the files that it serves. */
export const serving = { isGone: false, change: (_name: string, bytes: Buffer): Buffer | string => bytes };

const server = createServer(({ url = "" }, response) => {
  if (serving.isGone) return void response.destroy();
  const name = /^\/(?:courses\/logic 1|other)\/([\w.]*)$/.exec(decodeURI(url))?.[1];
  const file = join(OUT, "site", name || "index.html");
  if (name === undefined || !existsSync(file)) return void response.writeHead(404).end();
  response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" }).end(serving.change(name, readFileSync(file)));
});
await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
export const HOME = `${origin}/courses/logic%201/`;
export const OTHER_HOME = `${origin}/other/`;

export const BROWSER = process.env.BROWSER === "firefox" ? "firefox" : "chromium";

const onPath = (...names: string[]) =>
  (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name))).find((it) => existsSync(it));
/** Under automation, Firefox would let a local page read other files. */
const firefoxUserPrefs = { "security.fileuri.strict_origin_policy": true };
// The channel drives a Firefox as it is shipped, where Playwright's default needs a build of its own. From 1.65,
// Playwright sends a command that Firefox ESR 153 lacks.
const browser = await (BROWSER === "firefox"
  ? firefox.launch({ channel: "moz-firefox", executablePath: process.env.FIREFOX ?? onPath("firefox-esr", "firefox"), firefoxUserPrefs })
  : chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath("chromium"), args: ["--disable-gpu", "--disable-quic"] }));
after(async () => {
  await browser.close();
  server.close();
});

/** A page in a new profile. The test fails on an error in script, or a request outside the site. */
export async function visit(test: TestContext, hash = "#playground", options: BrowserContextOptions = {}): Promise<Page> {
  const context = await browser.newContext(options);
  const faults: string[] = [];
  context.setDefaultTimeout(45_000);
  // Firefox reports it as an error when it refuses a local page another file.
  context.on("weberror", (error) => /Cross-Origin .* at file:/.test(String(error.error())) || faults.push(String(error.error())));
  context.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  context.on("request", (request) => {
    const isOurs = [HOME, OTHER_HOME, `blob:${origin}`, "file:"].some((it) => request.url().startsWith(it));
    if (!isOurs) faults.push(request.url());
  });
  test.after(async () => {
    await context.close();
    Object.assign(serving, { isGone: false, change: (_: string, bytes: Buffer) => bytes });
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(HOME + hash);
  return page;
}

export const link = (text: string) => `#text=${encodeURIComponent(text)}`;

/** Waits until what `selector` finds shows `text`. */
export const shows = (page: Page, selector: string, text: string | RegExp) =>
  page.locator(selector).filter({ hasText: text }).first().waitFor().catch(async (cause: unknown) => {
    throw new Error(`${selector} does not show ${text}, but ${await page.locator(selector).allInnerTexts()}`, { cause });
  });

/** Replaces the editor's text, as a paste does. */
export async function write(page: Page, text: string) {
  await page.locator("#verdict[data-status]").waitFor();
  await page.locator(".cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.locator(".cm-content").evaluate((editor, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    // Firefox's ClipboardEvent takes no data from a script.
    editor.dispatchEvent(Object.assign(new Event("paste", { bubbles: true, cancelable: true }), { clipboardData }));
  }, text);
}

/** The file that pressing this button saves. */
export async function download(page: Page, name: string): Promise<Buffer> {
  const press = () => page.getByRole("button", { name, exact: true }).click();
  if (BROWSER === "firefox") {
    // Playwright does not hear of Firefox's downloads, so the file is read on its way out.
    await page.evaluate(`window.saved = new Promise((resolve) => {
      const link = URL.createObjectURL;
      URL.createObjectURL = (blob) => (blob.type.endsWith("octet-stream") && resolve(blob), link(blob));
    }); 0`);
    await press();
    return Buffer.from(await page.evaluate<string>("saved.then((it) => it.bytes()).then((it) => it.toBase64())"), "base64");
  }
  const [file] = await Promise.all([page.waitForEvent("download"), press()]);
  return readFileSync(await file.path());
}

/** The playground's whole text, of which the editor draws only a part. */
export const textOf = async (page: Page) => String(await download(page, "Download"));

/** Presses `key` until the focus is on what shows `text`, and then Enter. Past the end, Firefox takes the keys itself. */
export async function tabTo(page: Page, text: string, key = "Tab") {
  for (let presses = 0; presses < 200; presses++) {
    await page.keyboard.press(key);
    if (await page.evaluate((it) => document.activeElement?.matches("a, button") && document.activeElement.textContent?.startsWith(it), text)) {
      return page.keyboard.press("Enter");
    }
  }
  assert.fail(`Tab does not reach ${text}`);
}

/** Waits until the keys go to the slides of this stage. */
export async function inLecture(page: Page, stage: number) {
  const frame = page.locator(`iframe[title^="Stage ${stage}"]`);
  for (let tries = 0; tries < 200; tries++) {
    if (await frame.evaluate((it) => it === document.activeElement)) return;
    await page.waitForTimeout(100);
  }
  assert.fail("the slides do not get the focus");
}

/** A zip of these texts. */
export const zip = (files: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

/** Gives the list of exercises this file to load. */
export const load = (page: Page, bytes: Uint8Array) =>
  page.locator("#chooser").setInputFiles({ name: "work.zip", mimeType: "application/zip", buffer: Buffer.from(bytes) });
