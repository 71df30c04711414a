// The chapters, and the help that an exercise gives as its answer is typed.

import assert from "node:assert/strict";
import { test } from "node:test";
import { exercises, HOME, link, modelAnswer, shows, stages, textOf, visit, write } from "./site";

const byId = (id: string) => exercises.find((it) => it.id === id)!;

test("every link of a chapter or a task leads somewhere, and no exercise comes before its section", () => {
  for (const stage of stages) {
    for (const [, kind, number, name] of stage.sections.flatMap((it) => [...it.html.matchAll(/href="#(chapter|example)=(\d)\/?([^"]*)"/g)])) {
      const { sections, examples } = stages[Number(number) - 1]!;
      assert.ok(kind === "chapter" ? !name || sections.some((it) => it.anchor === name) : examples.some((it) => it.name === name), name);
    }
    const places = stage.exercises.map(({ section }) => stage.sections.findIndex((it) => it.anchor === section));
    assert.deepEqual(places, places.toSorted((a, b) => a - b));
  }
  for (const { task, hints } of exercises) {
    for (const [name] of [task, ...hints].join(" ").matchAll(/(?:prove|define)(?:-[a-z\d]+)+/g)) assert.ok(byId(name), name);
  }
});

test("no model answer needs a form that the chapters have not shown by then", () => {
  const FORMS = /[∧∨⊥∃]-(?:intro|elim)\d?|(?:eq|nat|bool|list)-(?:refl|elim|ind)|\blet\b|\brefine\b/g;
  for (const { id, stage, section, file, blank } of exercises.filter((it) => it.stage <= 5)) {
    const sections = stages.slice(0, stage).flatMap((it) => it.sections);
    const read = sections.slice(0, sections.findLastIndex((it) => it.anchor === section) + 1);
    const shown = read.flatMap((it) => it.html.match(/<pre data-stage.*?<\/pre>/gs) ?? []).join("");
    const answer = modelAnswer(file).split("\n").filter((line) => !blank.includes(line)).join("\n");
    for (const [form] of answer.matchAll(FORMS)) assert.ok(shown.includes(form), `${id} needs ${form}`);
  }
});

test("a chapter has trees for its rules, folds what is for builders, and runs its examples", async (t) => {
  const page = await visit(t, "#chapter=1/the-rules");
  await shows(page, ".inference:has(figcaption:text-is('→E')) .premises", /f ⇒ T -> W.*a ⇐ T/);
  assert.ok(await page.getByText("cargo test").isHidden());
  assert.ok(await page.getByText("grammar.lalrpop").isHidden());
  await page.goto(`${HOME}#chapter=5/induction`);
  const example = page.locator(".example", { hasText: "(reduce-one (plus-zero 3))" });
  await example.getByRole("button", { name: "Run and edit" }).click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("\n(reduce-one (plus 20 22))\n(check-one oops)");
  await shows(page, ".example:has(.cm-editor) .printed", /\(eq-refl 3\).*42.*`oops` is not in scope/s);
  await page.getByRole("link", { name: "Keep in the playground" }).click();
  assert.match(await textOf(page), /\(def plus .*\(plus 20 22\)/s);
});

test("sections and exercises lead to each other", async (t) => {
  const page = await visit(t, "#exercise=prove-second");
  await write(page, modelAnswer(byId("prove-second").file));
  await page.getByRole("link", { name: "Next: read “Using an implication”" }).click();
  await page.locator('[data-anchor="assuming"] [data-status="ok"]').waitFor();
  await page.getByRole("link", { name: byId("prove-sharing").title }).click();
  await page.locator("#task").getByRole("link", { name: byId("prove-chain").title }).click();
  await shows(page, "#task h1", byId("prove-chain").title);
  await page.getByRole("link", { name: "Read “Using an implication”" }).click();
  await shows(page, "#chapter section:focus", "modus ponens");
});

test("the goal stays through every key, over the error, with the parameters of the application", async (t) => {
  const page = await visit(t, "#exercise=prove-contrapositive");
  await shows(page, ".target", "((P -> Q) -> ¬ Q -> ¬ P)");
  await page.evaluate(`new MutationObserver(() => { window.wasGone ||= !document.querySelector("#goals .goal"); })
    .observe(document.querySelector("#goals"), { childList: true })`);
  await page.keyboard.type("(lambda f nq p => (nq (f ", { delay: 60 });
  await shows(page, ".target", /:P$/);
  await shows(page, "#signature", "(f P) : Q");
  await shows(page, "#messages", "expected");
  assert.doesNotMatch(await page.locator("#messages").innerText(), /context:/);
  assert.equal(await page.evaluate("window.wasGone"), false);
});

test("a dead end is shown with its countermodel, and a goal that has a proof is not", async (t) => {
  const page = await visit(t, "#exercise=prove-or-associates");
  await shows(page, ".target", "P ∨ Q ∨ R");
  assert.equal(await page.locator(".dead-end").count(), 0);
  await page.keyboard.type("(lambda h => (\\or-intro0 ?");
  await shows(page, ".dead-end", /Dead end.*w0 \{[QR]\}/s);
  await page.getByRole("link", { name: "How to read this" }).click();
  await shows(page, "#chapter section:focus", "Reading a countermodel");
});

test("a click or Tab selects a hole, buttons bring their spaces, and AltGr types", async (t) => {
  const page = await visit(t, link("(check-proof (? : (A -> A)))"));
  await page.locator(".token-macro").dblclick();
  assert.equal(await page.evaluate("String(getSelection())"), "?");
  for (const key of ["End", "Tab"]) await page.keyboard.press(key);
  assert.equal(await page.evaluate("String(getSelection())"), "?");
  await page.keyboard.press("End");
  await page.locator(".token-macro").click();
  for (const piece of ["(", "λ", "a", "=>", "a", ")"]) {
    await (piece === "a" ? page.keyboard.type(piece) : page.locator("#symbols").getByRole("button", { name: piece, exact: true }).click());
  }
  assert.equal(await textOf(page), "(check-proof ((λ a => a) : (A -> A)))");
  const isSwallowed = await page.locator(".cm-content").evaluate((editor) =>
    !editor.dispatchEvent(new KeyboardEvent("keydown", { key: "\\", ctrlKey: true, altKey: true, bubbles: true, cancelable: true })),
  );
  assert.equal(isSwallowed, false);
});

test("Tab stays on the only hole unless Escape is pressed, and Backspace takes no bracket of an outer form", async (t) => {
  const page = await visit(t, "#exercise=prove-modus-ponens");
  await shows(page, ".goal", "->");
  await page.locator("#symbols button").first().waitFor();
  for (const key of ["Escape", "Tab"]) await page.keyboard.press(key);
  await page.locator("#symbols button:focus").waitFor();
  for (const key of ["Shift+Tab", "Tab", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("(lambda p f => (");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("(p f)");
  for (let presses = 0; presses < "(p f)".length; presses++) await page.keyboard.press("Backspace");
  await page.keyboard.type("(f p)");
  await shows(page, "#verdict", "Done");
});

test("a defrec of the statement is not taken for the answer to another exercise", async (t) => {
  const page = await visit(t, "#exercise=define-smaller");
  await write(page, "(defrec (smaller : Nat -> Nat -> Nat) [(smaller 0 _) => 0])");
  await shows(page, "#messages", "no clause for");
  await shows(page, "#verdict", "Not yet");
  assert.ok(await page.locator("#remark").isHidden());
});

test("Done says when grading has more inputs", async (t) => {
  const page = await visit(t, "#exercise=define-factorial");
  await write(page, modelAnswer(byId("define-factorial").file));
  await shows(page, "#verdict", /Done.*inputs that are not shown/s);
  await page.goto(`${HOME}#exercise=define-xor`);
  await shows(page, "#task", "Exclusive or");
  await write(page, modelAnswer(byId("define-xor").file));
  await shows(page, "#verdict", /^DoneNext[^.]*$/);
});
