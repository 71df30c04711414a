import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { download, exercises, HOME, inLecture, load, modelAnswer, OUT, ROOT, shows, stages, tabTo, textOf, visit, write, zip } from "./site";

const [first, second] = [exercises[0]!, exercises[1]!];

test("the site is small, and holds no answer or unseen test", (t) => {
  const files = readdirSync(join(OUT, "site")).map((name) => readFileSync(join(OUT, "site", name)));
  const size = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
  t.diagnostic(`${size} bytes gzipped`);
  assert.ok(size < 1_500_000);
  const essence = (text: string) => text.replace(/\\n|[\s()]/g, "");
  const all = essence(files.join(""));
  const lectures = essence(stages.flatMap((it) => it.examples.map(({ text }) => text)).join(""));
  for (const { id, file, blank, theorem } of exercises) {
    const answer = essence(modelAnswer(file).split("\n").filter((line) => !blank.includes(line)).join(""));
    assert.ok(answer.length < 30 || lectures.includes(answer) || !all.includes(answer), id);
    assert.deepEqual((theorem as { unseen?: unknown[] }).unseen ?? [], [], id);
  }
});

test("the notices of the crates and the packages are there", () => {
  const notices = readFileSync(join(OUT, "site/licenses.txt"), "utf8");
  for (const name of ["logos", "lalrpop-util", "pretty", "serde_json", "@codemirror/view", "fflate"]) {
    assert.match(notices, new RegExp(`(^|, )${name}\\b`, "m"));
  }
});

test("an exercise can be done by keyboard alone", async (t) => {
  const page = await visit(t, "");
  await shows(page, "#start-at", "no logic");
  await tabTo(page, "Start");
  await shows(page, "#chapter h1", "implication");
  await tabTo(page, first.title);
  await shows(page, ".goal", "A -> A");
  await page.keyboard.type("(\\lambda a => ?");
  await shows(page, ".goal", "a:A");
  await shows(page, "#verdict", "Not yet");
  await tabTo(page, "Show hint", "Shift+Tab");
  assert.equal(await page.locator("#hints li").count(), 1);
  await page.keyboard.press("Enter");
  assert.equal(await page.locator("#hints li").count(), 2);
  for (const key of ["Tab", "Tab", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("a");
  await shows(page, "#verdict", "Done");
  await tabTo(page, "Next:");
  await shows(page, "#task", second.title);
  await page.goto(`${HOME}#exercises`);
  await page.reload();
  await shows(page, "#total", /^1 of/);
  await page.goto(HOME);
  await page.getByRole("link", { name: "Continue" }).click();
  await shows(page, "#task", second.title);
});

test("a text that checks is not yet an answer, and starting over keeps it", async (t) => {
  const page = await visit(t, `#exercise=${second.id}`);
  await write(page, modelAnswer(first.file));
  await page.locator(".result").waitFor();
  await shows(page, "#verdict", /Not yet.*statement/s);
  await page.locator("#restart").click();
  await shows(page, ".cm-content", second.id);
  await page.getByRole("link", { name: "Playground" }).click();
  assert.equal(await textOf(page), modelAnswer(first.file));
});

test("an exercise has the reference of its stage", async (t) => {
  const page = await visit(t, "#exercise=prove-add-nothing");
  await page.getByText("What you can write").click();
  await shows(page, "#inventory", /\(intro x …\)On a goal.*\(nat-ind P z s n\)Recursion.*\(theorem /);
  await page.goto(`${HOME}#exercise=${first.id}`);
  await shows(page, "#inventory", /^Forms[^∧]*\(f a\)[^∧]*check-proof[^∧]*$/);
  await page.getByRole("link", { name: "(f a)" }).click();
  const entry = page.locator('.entry[data-name="application"]');
  await entry.getByRole("button", { name: "Run and edit" }).click();
  await entry.getByText("Proved").waitFor();
});

test("every model answer is done, and no blank is", async (t) => {
  const page = await visit(t, "#exercises");
  await load(page, zip(Object.fromEntries(exercises.map((it) => [it.file, `${it.blank}; begun\n`]))));
  await page.locator('#stages a[data-status="open"]').nth(exercises.length - 1).waitFor();
  await load(page, zip(Object.fromEntries(exercises.map((it) => [it.file, modelAnswer(it.file)]))));
  await shows(page, "#total", `${exercises.length} of ${exercises.length} done`);
});

test("the download goes through the grader, and loads again", async (t) => {
  const page = await visit(t);
  await write(page, "; a draft, which the grader passes over");
  const done = stages.slice(0, 3).map((it) => it.exercises[0]!);
  for (const { id, file, title } of [...done, second]) {
    await page.goto(`${HOME}#exercise=${id}`);
    await shows(page, "#task", title);
    await write(page, modelAnswer(id === second.id ? first.file : file));
    await shows(page, "#verdict", id === second.id ? "Not yet" : "Done");
  }
  await page.getByRole("link", { name: "Exercises", exact: true }).click();
  const work = await download(page, "Download my work");
  const [file, table] = [join(OUT, "student-1.zip"), join(OUT, "grades.csv")];
  writeFileSync(file, work);
  execFileSync("cargo", ["homework", "grade", file, "--stage", "1,2,3", "--csv", table], { cwd: ROOT });
  const [names, marks] = readFileSync(table, "utf8").split(/\r?\n/).map((row) => row.split(","));
  for (const exercise of exercises.filter((it) => it.stage <= 3)) {
    assert.equal(marks![names!.indexOf(exercise.id)], String(done.includes(exercise) ? exercise.points : 0), exercise.id);
  }
  assert.doesNotMatch(readFileSync(table, "utf8"), /draft/);
  const elsewhere = await visit(t, "#exercises");
  await load(elsewhere, work);
  await shows(elsewhere, "#total", /^3 of/);
  assert.deepEqual(unzipSync(await download(elsewhere, "Download my work")), unzipSync(work));
});

test("each stage has a lecture, and a slide leads into the playground and back", async (t) => {
  const page = await visit(t);
  const slides = page.frameLocator("iframe");
  for (const { number, examples } of stages.toReversed()) {
    await page.goto(`${HOME}#lecture=${number}`);
    const title = examples.find((it) => it.name === "walkthrough")!.text.split("\n")[0]!.slice(2);
    await slides.locator(".current h1", { hasText: title }).waitFor();
  }
  await page.getByRole("link", { name: "3 holes" }).click();
  await inLecture(page, 3);
  for (const key of ["ArrowRight", "ArrowRight", "p"]) await page.keyboard.press(key);
  await shows(page, ".goal", "?1");
  assert.match(await textOf(page), /\(refine 0 .*\n$/);
  await page.goBack();
  await slides.locator(".current", { hasText: "(refine 0" }).waitFor();
  await page.reload();
  await slides.locator(".current", { hasText: "(refine 0" }).waitFor();
});

test("a tactic's slide leads to the proof as far as that tactic", async (t) => {
  const page = await visit(t, "#lecture=7");
  await inLecture(page, 7);
  const marked = page.frameLocator("iframe").locator(".current .is-command .marked", { hasText: "(split)" });
  while ((await marked.count()) === 0) await page.keyboard.press("ArrowRight");
  await page.keyboard.press("p");
  await shows(page, "#verdict", "open");
  assert.ok((await textOf(page)).endsWith("(by (split)\n  )\n"));
});
