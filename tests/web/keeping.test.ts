// Nothing is lost: to another tab, to a link, to a site that is built anew, or to a server that is gone.

import assert from "node:assert/strict";
import { test } from "node:test";
import { strFromU8, strToU8, unzipSync } from "fflate";
import { download, exercises, HOME, load, modelAnswer, serving, shows, textOf, visit, write, zip } from "./site";

const [first, second, third] = [exercises[0]!, exercises[1]!, exercises[2]!];
const contents = (bytes: Uint8Array) => Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, it]) => [name, strFromU8(it)]));

test("a key in a second tab erases nothing, and a finished text outlasts what follows", async (t) => {
  const page = await visit(t, `#exercise=${first.id}`);
  await shows(page, ".goal", "A -> A");
  const other = await page.context().newPage();
  await other.goto(`${HOME}#exercise=${first.id}`);
  await write(other, modelAnswer(first.file));
  await shows(other, "#verdict", "Done");
  await page.bringToFront();
  await shows(page, "#verdict", "Done");
  await page.keyboard.type("x");
  await shows(page, "#verdict", "Not yet");
  await shows(other, ".cm-content", "a => a)");
  await write(page, "; gone");
  await shows(page, "#remark", "You finished this before");
  await page.goto(`${HOME}#exercises`);
  await shows(page, "#total", /^1 of/);
  await shows(page, "#keeping", "Last downloaded: never");
  const files = contents(await download(page, "Download my work"));
  assert.deepEqual([files[first.file], files["drafts/stage1/draft-1.proust"]], [modelAnswer(first.file), "; gone"]);
  await shows(page, "#keeping", /Last downloaded: .*\d/);
  await page.goto(`${HOME}#exercise=${first.id}`);
  await page.getByRole("button", { name: "Bring it back" }).click();
  await shows(page, "#verdict", "Done");
});

test("an exercise's link shows its text, and leaves the reader's own answer alone", async (t) => {
  const page = await visit(t, `#exercise=${first.id}`);
  await write(page, modelAnswer(first.file));
  await page.getByRole("button", { name: "Copy link" }).click();
  const { hash } = new URL(await page.getByLabel("The link").inputValue());
  const teacher = await visit(t, `#exercise=${first.id}`);
  await write(teacher, "; the teacher's own");
  await teacher.goto(HOME + hash);
  await shows(teacher, "#verdict", "Done");
  await shows(teacher, "#remark", "came in a link");
  await teacher.keyboard.type(" ; a remark");
  await teacher.goto(`${HOME}#exercises`);
  const files = contents(await download(teacher, "Download my work"));
  assert.equal(files[first.file], "; the teacher's own");
  assert.match(files["drafts/stage1/draft-1.proust"]!, /a remark/);
});

test("storage of format 2 opens, and answers outlast a renamed exercise and a changed statement", async (t) => {
  const page = await visit(t, "");
  const stored = {
    [`file:${first.file}`]: "; Exercise prove-identity: Everything implies itself\n;\n; An older task.\n\n(check-proof\n  ((λ a => a)\n   : (A -> A)))\n",
    "file:proofs/stage1/prove-older-name.proust": modelAnswer(second.file),
    [`file:${third.file}`]: "(check-proof ((λ p => p) : (P -> P)))",
    "draft:abc": JSON.stringify({ stage: 2, text: "; an old draft", time: 1 }),
    theme: "dark",
  };
  await page.evaluate((all) => Object.entries(all).forEach(([key, text]) => localStorage.setItem(`proust:${location.pathname}:${key}`, text)), stored);
  await page.reload();
  assert.equal(await page.evaluate("getComputedStyle(document.documentElement).backgroundColor"), "rgb(13, 17, 23)");
  await page.getByRole("link", { name: "Continue" }).click();
  await shows(page, "#remark", "has changed since you began");
  await page.goto(`${HOME}#exercises`);
  await shows(page, "#total", /^1 of/);
  await shows(page, ".exercises a", /Use an implication.*the statement differs/);
  const work = await download(page, "Download my work");
  for (const text of Object.values(stored).slice(0, 3).concat("; an old draft")) assert.ok(Object.values(contents(work)).includes(text), text);
  await page.locator("#orphans").getByRole("link", { name: second.title }).click();
  await page.getByRole("button", { name: "Make it my answer" }).click();
  await page.goto(`${HOME}#exercises`);
  await shows(page, "#total", /^2 of/);
  const elsewhere = await visit(t, "#exercises");
  await load(elsewhere, work);
  await shows(elsewhere, "#notice", /2 answers and 1 draft.*prove-older-name/);
  assert.deepEqual(contents(await download(elsewhere, "Download my work")), contents(work));
});

test("loading a zip takes the real answers, and loses no work", async (t) => {
  const page = await visit(t, `#exercise=${first.id}`);
  await write(page, "; my own try");
  await page.goto(`${HOME}#exercises`);
  await load(page, strToU8("not a zip"));
  await shows(page, "#notice", "cannot be read as a zip");
  await load(page, zip({ "notes.txt": "" }));
  await shows(page, "#notice", "no file of these exercises");
  await load(page, zip({ [first.file]: first.blank.replace("New:", "An older task:") }));
  await shows(page, "#notice", "Loaded 0 answers.");
  await load(page, zip({
    [`my work/${first.file}`]: `\uFEFF${modelAnswer(first.file).replaceAll("\n", "\r\n")}`,
    [`my work/.homework/backups/1/${first.file}`]: "; a backup",
    [second.file]: "; a first try",
    [second.file.replace("proofs", "proofs 2")]: modelAnswer(second.file),
    [third.file.replace("proofs", "proofs - Copy (2)").replaceAll("/", "\\")]: modelAnswer(third.file),
  }));
  await shows(page, "#total", /^3 of/);
  const drafts = Object.entries(contents(await download(page, "Download my work"))).filter(([name]) => name.startsWith("drafts/"));
  assert.deepEqual(drafts.map(([, text]) => text).toSorted(), ["; a first try", "; my own try"]);
});

test("after one visit the site opens with its server gone, and still picks up a new version", async (t) => {
  const page = await visit(t, "");
  const isKept = (version: string) => page.evaluate(async (wanted) => {
    const names = await caches.keys();
    return navigator.serviceWorker.controller !== null && names.length === 1 && names[0]!.includes(wanted);
  }, version);
  const kept = async (version: string) => {
    for (let tries = 0; !(await isKept(version)); tries++) {
      assert.ok(tries < 300, "no copy is kept");
      await page.waitForTimeout(100);
    }
  };
  await kept("");
  serving.isGone = true;
  await page.goto(`${HOME}index.html#playground`);
  await shows(page, "#verdict", "1 goal open");
  assert.match(await textOf(page), /Welcome/);
  serving.isGone = false;
  serving.change = (name, bytes) =>
    name === "course.json" ? String(bytes).replaceAll(first.title, "A new title")
    : name === "offline.js" ? String(bytes).replace('"version":"', '"version":"newer')
    : bytes;
  await page.goto(`${HOME}#exercises`);
  await shows(page, "#stages", "A new title");
  await kept("newer");
  serving.isGone = true;
  await page.reload();
  await shows(page, "#stages", "A new title");
});
