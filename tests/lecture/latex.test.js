import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { hostile, proust, scratch, walkthroughs } from "./common.js";

// Compiles a tree without a warning, onto one page, and gives the text there without its spaces.
function typeset(words, input) {
  writeFileSync(join(scratch, "tree.tex"), proust(["tree", "--format", "latex", ...words], input));
  const run = (program, ...words) => execFileSync(program, words, { cwd: scratch, encoding: "utf8" });
  assert.match(run("pdflatex", "-halt-on-error", "-no-shell-escape", "tree.tex"), /\(1 page/);
  assert.doesNotMatch(readFileSync(join(scratch, "tree.log"), "latin1"), /Warning|Missing character/);
  return run("pdftotext", "-raw", "tree.pdf", "-").replace(/\s/g, "");
}

test("each walkthrough's last proof compiles, with and without terms", () => {
  assert.equal(walkthroughs.length, 5);
  for (const file of walkthroughs) {
    assert.match(typeset([file]), /[→∀]I/);
    assert.match(typeset([file, "--terms"]), /Turn/);
  }
});

test("a rule with five premises compiles, and so does a hole", () => {
  const task = "(set-task! ((λ e => (eq-elim 0 (λ _ => ⊥) ? 1 e)) : (0 = 1 -> ⊥)))";
  assert.match(typeset(["-", "--terms"], task), /=E/);
  assert.match(typeset(["-"], task), /\?0:⊥/);
});

test("names are set as text", () => {
  const first = typeset([hostile, "--line", "6", "--terms"]);
  for (const name of ["</script>", "\\input", "a&b"]) assert.ok(first.includes(name), name);
  const last = typeset([hostile]);
  for (const name of ["\\end%$#_^~", "50%", "$x_1^2", "x#1", "α", "<U+547D>", "^^5c"]) {
    assert.ok(last.includes(name), `${name} in ${last}`);
  }
});

test("a tree of 300 levels still fits a page", () => {
  const proof = `(check-proof ((λ a => ${"(⊥-elim ".repeat(300)}a${")".repeat(300)}) : (¬ ⊥)))`;
  assert.equal(typeset(["-"], proof).match(/⊥E/g).length, 300);
});
