import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { download, HOME, link, OTHER_HOME, OUT, shows, stages, textOf, visit, write } from "./site";

const GOOD = "(check-proof ((λ kept => kept) : (A -> A)))";

test("the playground opens with a goal and a tree, and follows the keys", async (t) => {
  const page = await visit(t);
  await shows(page, "#verdict", "1 goal open");
  await shows(page, ".goal .target", "?0:B");
  await shows(page, "#tree svg", "→E");
  await page.keyboard.type("a");
  await shows(page, "#verdict", "1 error");
  await shows(page, "#messages", /Line 5.*expected/s);
  await page.keyboard.press("Backspace");
  await page.keyboard.type("(f ?");
  await page.getByRole("button", { name: "Use: a" }).click();
  await shows(page, "#verdict", "Everything checks");
  await page.getByLabel("with terms").check();
  await shows(page, "#tree svg", "⇐");
  await page.getByRole("button", { name: "Full screen" }).click();
  await page.locator("#tree:fullscreen svg").waitFor();
  await page.evaluate("document.exitFullscreen()");
  await page.getByLabel("Stage").selectOption("1");
  await write(page, "(check-proof ((λ a => a) : (⊥ -> ⊥)))");
  await shows(page, "#messages", "stage 2");
});

test("goals and results are those at the cursor", async (t) => {
  const page = await visit(t, link("(check-proof (? : First)) ; 𝔞\n(check-proof (? : Second))\n(reduce-one (S 41))"));
  await shows(page, ".result", "42");
  await shows(page, ".output", "42");
  await page.keyboard.press("ArrowUp");
  await shows(page, ".goal", "Second");
  await page.keyboard.press("F8");
  await shows(page, ".goal", "First");
  await page.getByText("41").first().hover();
  await shows(page, ".cm-tooltip", "Nat");
});

test("symbols come by name, by completion and by button", async (t) => {
  const page = await visit(t, link(""));
  await page.getByRole("button", { name: "∃" }).click();
  await page.keyboard.type("\\forall \\and-intro (\\bot) a /\\or \\nothing \\to\n\\lamb");
  await shows(page, ".cm-tooltip-autocomplete", "\\lambda");
  await page.locator(".cm-tooltip-autocomplete li").click();
  assert.equal(await textOf(page), "∃ ∀ ∧-intro (⊥) a /\\or \\nothing ->\nλ");
});

test("the space that ends a symbol's name does not split a rule's", async (t) => {
  const page = await visit(t, link(""));
  await page.getByRole("button", { name: "∧" }).waitFor();
  await page.keyboard.type("\\and -intro \\or -intro1 \\bot -elim \\exists -elim \\and B \\bot -> A f -intro");
  assert.equal(await textOf(page), "∧-intro ∨-intro1 ⊥-elim ∃-elim ∧ B ⊥ -> A f -intro");
});

test("every example checks as it opens", async (t) => {
  const page = await visit(t);
  for (const { number, examples } of stages) {
    for (const { name, text } of examples) {
      await page.getByLabel("Examples and drafts").selectOption(`#example=${number}/${name}`);
      await shows(page, ".cm-content", text.split("\n")[0]!);
      await shows(page, "#verdict", "Everything checks");
    }
  }
});

test("the kernel's warning is shown", async (t) => {
  const page = await visit(t, link("(def U Type)\n(def in-itself (U : U))"));
  await shows(page, "#messages .warning", "Type");
});

test("a link's text stays text", async (t) => {
  const name = "<img/src=x/onerror=window.ran=1></text></svg><b>&amp";
  const text = `; <script>window.ran=1</script> 50% a+b &stage=1\n(${name})\n(check-proof ((λ ${name} => ?) : (${name} -> B)))`;
  const page = await visit(t, link(text));
  for (const part of ["#messages", ".goal", "#tree svg"]) await shows(page, part, "<img");
  assert.equal(await page.locator("main b, main img:not(.cm-widgetBuffer), main script").count(), 0);
  assert.equal(await textOf(page), text);
  await page.getByRole("button", { name: "Copy link" }).click();
  const other = await visit(t, new URL(await page.getByLabel("The link").inputValue()).hash);
  assert.equal(await textOf(other), text);
  assert.equal(await page.evaluate("window.ran"), undefined);
});

test("a link that is damaged still opens", async (t) => {
  const page = await visit(t, "#text=a+b&c=100%%20%CE%BB%CE&stage=99");
  await shows(page, "#notice", "no such stage");
  assert.equal(await textOf(page), "a+b&c=100% λ\uFFFD");
});

test("opening and editing a link overwrites no draft", async (t) => {
  const page = await visit(t);
  await write(page, GOOD);
  const mine = await page.evaluate<string>("location.href");
  await page.goto(HOME + link("; shared"));
  await shows(page, ".cm-content", "shared");
  await page.keyboard.type(" and edited");
  await page.reload();
  assert.equal(await textOf(page), "; shared and edited");
  await page.goto(mine);
  await shows(page, ".cm-content", "kept");
  await page.goto(`${OTHER_HOME}#playground`);
  await shows(page, ".cm-content", "Welcome");
});

test("two tabs keep one draft in step", async (t) => {
  const page = await visit(t);
  await write(page, GOOD);
  const second = await page.context().newPage();
  await second.goto(await page.evaluate<string>("location.href"));
  await write(second, "; from the second tab");
  await shows(page, ".cm-content", "from the second tab");
});

test("storage that fails is reported, and the text can be saved", async (t) => {
  const page = await visit(t);
  await page.evaluate("Storage.prototype.setItem = () => { throw new Error('full'); }; 0");
  await write(page, GOOD);
  await shows(page, "#unsaved", "not keeping your work");
  await page.getByRole("link", { name: "Exercises" }).click();
  await page.getByRole("link", { name: "Playground" }).click();
  assert.equal(String(await download(page, "Download")), GOOD);
});

const LONG = `(def both ((λ f n => (f (f n))) : ((Nat -> Nat) -> Nat -> Nat)))
(def idle ((λ n => (nat-ind (λ _ => (Nat -> Nat)) (λ m => m) (λ _ f => (both f)) n)) : (Nat -> Nat -> Nat)))\n`;

test("work that would never end runs out of steps", async (t) => {
  const page = await visit(t, link(`${LONG}(reduce-one (idle 80 0))\n${GOOD}`));
  await shows(page, "#messages", /gave up.*proust check/s);
  await shows(page, ".cm-line:has(.result)", "kept");
});

test("a checker that takes too long is replaced, even with no network", async (t) => {
  const text = LONG + "(reduce-one (idle 80 0))\n".repeat(2000);
  const page = await visit(t, link(GOOD));
  await shows(page, "#verdict", "Everything checks");
  await page.context().setOffline(true);
  await write(page, text);
  await shows(page, "#verdict", "was stopped");
  assert.equal(await textOf(page), text);
  await write(page, `${text} `);
  await shows(page, "#verdict", "Checking");
  await write(page, GOOD);
  await shows(page, "#verdict", "Everything checks");
});

test("a very deep term costs its own command, and loses no text", async (t) => {
  const deep = `(check-proof ((λ f a => ${"(f ".repeat(19_000)}a${")".repeat(19_000)}) : ((A -> A) -> A -> A)))`;
  const computed = "(reduce-one ((λ f => (nat-ind (λ _ => Nat) 0 (λ _ r => (f r)) 19000)) : ((Nat -> Nat) -> Nat)))";
  const text = `(def n 41) ; 𝔞\n${deep}\n${computed}\n(reduce-one (S n))`;
  const page = await visit(t);
  await write(page, text);
  for (const again of [true, false]) {
    await shows(page, "#messages", /Line 2.*too deeply.*Line 3.*too deeply/s);
    await shows(page, ".output", "42");
    if (again) await page.reload();
  }
  assert.equal(await textOf(page), text);
  await write(page, GOOD);
  await shows(page, "#verdict", "Everything checks");
});

test("opened as a file, the page asks for a server", async (t) => {
  const page = await visit(t);
  await page.goto(pathToFileURL(join(OUT, "site/index.html")).href);
  await shows(page, "#notice", "web server");
});
