// Leaves a screenshot of each view on each screen in target/web, has axe-core look at it, and reports
// how quick a verdict is.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import axe from "axe-core";
import type { Page } from "playwright-core";
import { BROWSER, exercises, HOME, inLecture, modelAnswer, OUT, shows, visit, write } from "./site";

const SCREENS = {
  projector: { viewport: { width: 1280, height: 720 } },
  phone: { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: BROWSER === "chromium" },
};
/** Firefox cannot be told that the system is dark. The page's own switch is tried in both. */
const SCHEMES = BROWSER === "firefox" ? (["light"] as const) : (["light", "dark"] as const);
const VIEWS = {
  home: ["#course", "#chapters a"],
  chapter: ["#chapter=2", ".inference"],
  reference: ["#reference", ".entry"],
  playground: ["#playground", "#tree svg"],
  exercise: [`#exercise=${exercises.findLast((it) => it.stage === 5)!.id}`, ".goal"],
  exercises: ["#exercises", "#stages a"],
  lecture: ["#lecture=3", "iframe"],
} as const;

/** What axe-core finds in the page and its frames. */
async function violations(page: Page): Promise<string[]> {
  for (const frame of page.frames()) await frame.evaluate(`${axe.source}; axe.configure({ allowedOrigins: ["<unsafe_all_origins>"] }); 0`);
  const { violations: found } = await page.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
  return found.flatMap(({ id, nodes }) => nodes.map((it) => `${id}: ${it.html.slice(0, 200)}`));
}

for (const [screen, options] of Object.entries(SCREENS)) {
  for (const colorScheme of SCHEMES) {
    test(`every view fits a ${screen} in ${colorScheme}, and is accessible`, async (t) => {
      const page = await visit(t, "", { ...options, colorScheme });
      for (const [view, [hash, ready]] of Object.entries(VIEWS)) {
        await page.goto(HOME + hash);
        await page.locator(`body[data-view="${view}"] ${ready}`).first().waitFor();
        if (view === "lecture") {
          await inLecture(page, 3);
          for (let slide = 0; slide < 5; slide++) await page.keyboard.press("ArrowRight");
        }
        if (view === "chapter") {
          await page.getByRole("button", { name: "Run and edit" }).first().click();
          await page.locator(".drawing svg").waitFor();
        }
        assert.equal(await page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth"), 0, view);
        await page.screenshot({ path: join(OUT, `${BROWSER}-${view}-${screen}-${colorScheme}.png`), fullPage: view.startsWith("exercise") || view === "home" });
        assert.deepEqual(await violations(page), [], view);
      }
      const paper = () => page.evaluate("getComputedStyle(document.documentElement).backgroundColor");
      const before = await paper();
      await page.getByLabel("Light or dark").click();
      await page.reload();
      assert.notEqual(await paper(), before);
    });
  }
}

const shareInSight = (element: Element) =>
  new Promise<number>((resolve) => new IntersectionObserver(([it]) => resolve(it!.intersectionRatio)).observe(element));

const TYPING = { laptop: [1366, 720], phone: [390, 780], "phone-with-keyboard": [390, 450] } as const;

for (const [screen, [width, height]] of Object.entries(TYPING)) {
  test(`the verdict and the goal stay in sight after a wrong tactic, on a ${screen}`, async (t) => {
    const page = await visit(t, "#exercise=prove-add-nothing", { viewport: { width, height } });
    await shows(page, ".goal", "add");
    await page.keyboard.type("(intro n) (induction n) (refl) (refl)");
    await shows(page, "#messages", "do not compute to the same");
    await shows(page, ".goal .target", "(S k)");
    for (const colorScheme of SCHEMES) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({ path: join(OUT, `${BROWSER}-typing-${screen}-${colorScheme}.png`) });
    }
    assert.deepEqual(await violations(page), []);
    for (const part of [".cm-lintRange-error", "#verdict", ".goal"]) {
      assert.ok((await page.locator(part).first().evaluate(shareInSight)) > 0.99, part);
    }
  });
}

const STOPWATCH = `{
  window.times = [];
  let pressed;
  addEventListener("keydown", (event) => { pressed = event.timeStamp; }, true);
  new MutationObserver(() => {
    if (document.querySelector("#verdict").dataset.status !== "busy") times.push(performance.now() - pressed);
  }).observe(document.querySelector("#verdict"), { childList: true });
}`;

test("each key gets the grader's verdict on the longest answer", async (t) => {
  const core = exercises.filter((it) => it.stage <= 5);
  const { id, file } = core.toSorted((a, b) => modelAnswer(b.file).length - modelAnswer(a.file).length)[0]!;
  const page = await visit(t, `#exercise=${id}`);
  await write(page, modelAnswer(file).trimEnd());
  await shows(page, "#verdict", "Done");
  for (let left = 0; left < 2; left++) await page.keyboard.press("ArrowLeft");
  await page.evaluate(STOPWATCH);
  for (let round = 0; round < 20; round++) {
    await page.keyboard.press("x");
    await shows(page, "#verdict", "Not yet");
    await page.keyboard.press("Backspace");
    await shows(page, "#verdict", "Done");
  }
  const times = (await page.evaluate<number[]>("times")).toSorted((a, b) => a - b);
  assert.equal(times.length, 40);
  t.diagnostic(`${id}: from a key to its verdict, median ${times[20]!.toFixed(1)} ms, worst ${times[39]!.toFixed(1)} ms`);
});
