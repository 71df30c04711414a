import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { strToU8, unzipSync, zipSync } from "fflate";
import type { Page } from "playwright-core";
import { download, exercises, HOME, inLecture, modelAnswer, OUT, ROOT, shows, stages, tabTo, textOf, visit, write } from "./site";

const [first, second] = [exercises[0]!, exercises[1]!];
const zip = (files: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
const load = (page: Page, bytes: Uint8Array) =>
  page.locator("#chooser").setInputFiles({ name: "work.zip", mimeType: "application/zip", buffer: Buffer.from(bytes) });

test("the site is small, and holds no answer, unseen test or prover", (t) => {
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
  assert.doesNotMatch(readFileSync(join(ROOT, "target/site/Cargo.lock"), "utf8"), /proust-semantics/);
});

test("an exercise can be done by keyboard alone", async (t) => {
  const page = await visit(t);
  await shows(page, "#verdict", "goal");
  await tabTo(page, "Exercises");
  await tabTo(page, first.title);
  await shows(page, ".goal", "A -> A");
  await page.keyboard.type("(\\lambda a => ?");
  await shows(page, ".goal", "a:A");
  await shows(page, "#verdict", "Not yet");
  for (const shown of [1, 2]) {
    await tabTo(page, "Show hint");
    assert.equal(await page.locator("#hints li").count(), shown);
  }
  await page.keyboard.press("Tab");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("a");
  await shows(page, "#verdict", "Done");
  await tabTo(page, "Next:");
  await shows(page, "#task", second.title);
  await page.goto(`${HOME}#exercises`);
  await page.reload();
  await shows(page, "#total", /^1 of/);
});

test("a text that checks is not yet an answer, and starting over keeps it", async (t) => {
  const page = await visit(t, `#exercise=${second.id}`);
  await write(page, modelAnswer(first.file));
  await page.locator(".result").waitFor();
  await shows(page, "#verdict", /Not yet.*statement/s);
  await page.getByRole("button", { name: "Start over" }).click();
  await shows(page, ".cm-content", second.id);
  await page.getByRole("link", { name: "Playground" }).click();
  assert.equal(await textOf(page), modelAnswer(first.file));
});

test("an exercise has the reference of its stage", async (t) => {
  const page = await visit(t, "#exercise=prove-add-nothing");
  await page.getByText("What you can write").click();
  await shows(page, "#reference", /\(intro x …\) assume.*\(nat-ind P z s n\).*\(theorem /);
  await page.goto(`${HOME}#exercise=${first.id}`);
  await shows(page, "#reference", /^Forms\(λ x => e\)\s*\(T -> W\)[^∧]*check-proof[^∧]*$/);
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
  const elsewhere = await visit(t, "#exercises");
  await load(elsewhere, work);
  await shows(elsewhere, "#total", /^3 of/);
  assert.deepEqual(unzipSync(await download(elsewhere, "Download my work")), unzipSync(work));
});

test("loading a zip loses no work", async (t) => {
  const page = await visit(t, `#exercise=${first.id}`);
  await write(page, "; my own try");
  await page.goto(`${HOME}#exercises`);
  await load(page, strToU8("not a zip"));
  await shows(page, "#notice", "cannot be read as a zip");
  await load(page, zip({ "notes.txt": "" }));
  await shows(page, "#notice", "no file of these exercises");
  await load(page, zip({ [first.file]: first.blank, "proofs/stage1/other.proust": "" }));
  await shows(page, "#notice", /Loaded 0 answers.*other\.proust/);
  await load(page, zip({ [`my work/${first.file}`]: `\uFEFF${modelAnswer(first.file).replaceAll("\n", "\r\n")}` }));
  await shows(page, "#total", /^1 of/);
  await page.getByRole("link", { name: "Playground" }).click();
  assert.equal(await textOf(page), "; my own try");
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
});
