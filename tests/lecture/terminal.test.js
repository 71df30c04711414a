import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";

import { scratch, walkthroughs } from "./common.js";

const tmux = (...words) =>
  execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", join(scratch, "tmux"), ...words], { encoding: "utf8" });
after(() => tmux("kill-server"));

// Presses the keys, and gives the screen once it matches.
async function screenAfter(keys, pattern) {
  if (keys.length > 0) tmux("send-keys", ...keys);
  const deadline = Date.now() + 30_000;
  while (!pattern.test(tmux("capture-pane", "-p")) && Date.now() < deadline) await setTimeout(50);
  const screen = tmux("capture-pane", "-p");
  assert.match(screen, pattern);
  return screen;
}

test("walk follows the keys and the window, and gives the terminal back as it was", async () => {
  const script = 'was=$(stty -g); "$0" walk "$1"; echo "exit $?"; [ "$was" = "$(stty -g)" ] && echo restored; cat';
  tmux("new-session", "-d", "-x", "80", "-y", "24", "sh", "-c", script, process.env.PROUST, walkthroughs[2]);
  await screenAfter([], /1\/9\nA proof, hole by hole/);
  await screenAfter(["Left", "Right", "Space", "Right", "Left"], /3\/9[^]*\?1 : \(B → C\) → A → C/);
  await screenAfter(["End", "Right", "Left", "t"], /8\/9[^]*Turn[^]*↓ more/);
  await screenAfter(["Down", "Down"], /Γ₃ = Γ₂, a : A\n↑ more/);
  tmux("resize-window", "-x", "50", "-y", "40");
  await screenAfter([], /by Turn/);
  assert.doesNotMatch(await screenAfter(["q"], /exit 0\nrestored/), /Turn/);
});
