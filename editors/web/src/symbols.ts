// Typing symbols: by name, or with the row of buttons.

import { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Checker } from "./checker";
import { byId, fill, make } from "./dom";
import type { Shorthand } from "./protocol";

let shorthands: Shorthand[] = [];

/** Fetches the ways to type a symbol from `checker`, unless they are known. */
export async function learnSymbols(checker: Checker) {
  if (shorthands.length > 0) return;
  shorthands = (await checker.ask("symbols", { stage: 1, text: "" }).catch(() => [])) ?? shorthands;
}

/** Turns `\forall` into ∀ as soon as something other than a letter is typed after it, and `∧ -intro` into `∧-intro`. */
export const expanding =
  EditorState.transactionFilter.of((change) => {
    if (!change.isUserEvent("input") || change.isUserEvent("input.complete")) return change;
    const cursor = change.newSelection.main.head;
    const start = Math.max(0, cursor - 80);
    const before = change.newDoc.sliceString(start, cursor);
    const gap = before.search(/(?<=[∧∨⊥∃]) -(?:intro|elim)$/);
    if (gap >= 0) return [change, { changes: { from: start + gap, to: start + gap + 1 }, sequential: true }];
    // The backslash of /\ is part of that connective. A new line may come with its indentation.
    const match = /(?<!\/)(\\[a-z]+)(?:[^a-z]|\n *)$/.exec(before);
    const found = shorthands.find((it) => it.typed === match?.[1]);
    if (!match || !found) return change;
    const from = start + match.index;
    return [change, { changes: { from, to: from + found.typed.length, insert: found.symbol }, sequential: true }];
  });

/** `symbol` with the spaces that it needs at the selection, since any two words have one between them. */
function spaced({ state }: EditorView, symbol: string): string {
  const { from, to } = state.selection.main;
  const lead = symbol !== ")" && /[^\s([]/.test(state.sliceDoc(Math.max(0, from - 1), from));
  const isOperand = ["?", "⊥", ")"].includes(symbol);
  const trail = isOperand ? /[^\s)\]]/.test(state.sliceDoc(to, to + 1)) : symbol !== "(";
  return `${lead ? " " : ""}${symbol}${trail ? " " : ""}`;
}

/** Fills the row of buttons with the symbols of `stage`, and with what a phone's keyboard hides. */
export function showButtons(view: EditorView, stage: number) {
  const button = (symbol: string, title: string) => {
    const element = make("button", { title }, symbol);
    // The editor keeps the focus, and so a phone keeps its keyboard.
    element.addEventListener("mousedown", (event) => event.preventDefault());
    element.addEventListener("click", () => {
      view.dispatch(view.state.replaceSelection(spaced(view, symbol)), { userEvent: "input.type", scrollIntoView: true });
      view.focus();
    });
    return element;
  };
  const named = shorthands.filter(
    (it) => it.stage <= stage && it === shorthands.find((first) => first.symbol === it.symbol),
  );
  fill(
    byId("symbols"),
    ...named.map(({ symbol, typed }) => button(symbol, `Type ${typed} and a space`)),
    ...["=>", ":", "(", ")", "?"].map((symbol) => button(symbol, "")),
  );
}
