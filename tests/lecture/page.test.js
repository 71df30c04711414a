import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

import { electiveWalkthroughs, hostile, proust, scratch, walkthroughs } from "./common.js";

const transitivity = walkthroughs[2];
let browser;
before(async () => { browser = await chromium.launch({ executablePath: process.env.CHROMIUM }); });
after(() => browser.close());

// Runs `inspect` on a file in the browser. The file may load nothing else, and raise no error.
async function open(name, contents, options, inspect) {
  const url = pathToFileURL(join(scratch, name)).href;
  writeFileSync(join(scratch, name), contents);
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, offline: true, ...options });
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => trouble.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || trouble.push(request.url()));
  await page.goto(url);
  await inspect(page);
  await page.close();
  assert.deepEqual(trouble, []);
}

const walk = (file, options, inspect) =>
  open("walk.html", proust(["walk", file, "--html", "-"]), options, inspect);
const shown = (page, selector) => page.locator(`.current ${selector}`).filter({ visible: true }).allTextContents();

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test("keys and buttons turn the slides, and the address keeps the place", () =>
  walk(transitivity, {}, async (page) => {
    await press(page, "ArrowLeft");
    assert.deepEqual(await shown(page, "h1"), ["A proof, hole by hole"]);
    await press(page, "ArrowRight", "Space", "PageDown", "ArrowLeft");
    assert.deepEqual(await shown(page, "dd"), ["(refine 0 (λ f => ?))", "(λ f => ?1)"]);
    assert.deepEqual(await shown(page, ".goal li"), ["f : (A -> B)"]);
    await page.reload();
    await page.click("#next");
    await press(page, "Space");
    assert.equal(await page.textContent("#count"), "5 / 9");
    await press(page, "End", "ArrowRight");
    assert.equal(await page.textContent("#count"), "9 / 9");
    await press(page, "Home");
    assert.equal(await page.textContent("#count"), "1 / 9");
  }));

test("pointing at a subterm lights its part of the tree, and the other way round", () =>
  walk(transitivity, {}, async (page) => {
    await press(page, "End", "ArrowLeft");
    const subterm = page.locator(".current .is-term").getByText("(f a)", { exact: true });
    await subterm.hover({ position: { x: 3, y: 10 } });
    assert.deepEqual(await shown(page, "g.lit"), ["[A → B]1", "[A]3", "B→E"]);
    await page.locator(".current .formulas g", { hasText: "[B → C]" }).hover();
    assert.deepEqual(await shown(page, "span.lit"), ["g"]);
    await page.locator(".current .prose").hover();
    assert.deepEqual(await shown(page, ".lit"), []);
    await press(page, "t");
    await subterm.getByText("a", { exact: true }).hover();
    assert.deepEqual(await shown(page, "g.lit"), ["Γ₃ ⊢a⇒AVar", "Γ₃ ⊢a⇐ATurn"]);
    await press(page, "t", "ArrowLeft");
    await page.locator(".current .goal").hover();
    assert.deepEqual(await shown(page, "g.lit"), ["?5 : A"]);
  }));

test("the page follows the system's light or dark, and d switches", async () => {
  const [light, dark] = ["rgb(255, 255, 255)", "rgb(13, 17, 23)"];
  for (const [colorScheme, first, second] of [["light", light, dark], ["dark", dark, light]]) {
    await walk(transitivity, { colorScheme }, async (page) => {
      const paper = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
      assert.equal(await paper(), first);
      await press(page, "d");
      assert.equal(await paper(), second);
    });
  }
});

test("each slide of each walkthrough fits a projector, in large type", async () => {
  for (const viewport of [{ width: 1280, height: 720 }, { width: 1024, height: 768 }]) {
    for (const file of [...walkthroughs, ...electiveWalkthroughs]) {
      await walk(file, { viewport }, async (page) => {
        for (let slide = 1; slide <= await page.locator("section").count(); slide++) {
          const { hidden, size } = await page.$eval("main", (main) => ({
            hidden: main.scrollHeight - main.clientHeight + main.scrollWidth - main.clientWidth,
            size: parseFloat(getComputedStyle(main).fontSize),
          }));
          assert.ok(hidden === 0 && size >= 18, `${file}, slide ${slide}: ${hidden} hidden, ${size}px`);
          await press(page, "ArrowRight");
        }
      });
    }
  }
});

test("names and comments stay text in the page", () =>
  walk(hostile, {}, async (page) => {
    assert.match(await page.title(), /^<\/title><script>window.hacked/);
    await press(page, "ArrowRight");
    assert.deepEqual(await shown(page, ".prose"), ["Every name is text: <b>not bold</b>"]);
    assert.match((await shown(page, ".is-term"))[0], /^\(λ <\/script> => \(λ <img> =>/);
    assert.equal(await page.locator("script, img, b").count(), 1);
    assert.equal(await page.evaluate(() => window.hacked), undefined);
  }));

test("a picture stands alone, with its text inside its frame and none on top of other text", async () => {
  for (const words of [[hostile], [hostile, "--line", "6", "--terms"], ...walkthroughs.map((it) => [it])]) {
    await open("tree.svg", proust(["tree", "--format", "svg", ...words]), {}, async (page) => {
      const faults = await page.evaluate(() => {
        const box = (element) => element.getBoundingClientRect();
        const frame = box(document.querySelector(".paper"));
        const texts = [...document.querySelectorAll("text")];
        const share = (a, b, from, to) => Math.min(a[to], b[to]) - Math.max(a[from], b[from]);
        const overlap = (a, b) => share(a, b, "left", "right") > 4 && share(a, b, "top", "bottom") > 6;
        const isOutside = (it) =>
          it.left < frame.left || it.right > frame.right || it.top < frame.top || it.bottom > frame.bottom;
        const isAtFault = (a) => isOutside(box(a)) || texts.some((b) => a !== b && overlap(box(a), box(b)));
        return [...document.querySelectorAll("parsererror"), ...texts.filter(isAtFault)].map((it) => it.textContent);
      });
      assert.deepEqual(faults, []);
    });
  }
});
