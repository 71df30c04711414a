// How the text is edited: keys, brackets, completion and hover.

import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  type CompletionContext,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent } from "@codemirror/commands";
import { bracketMatching, codeFolding } from "@codemirror/language";
import { nextDiagnostic, previousDiagnostic } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";
import { make } from "./dom";
import { marks, offsetOf, placeOf, positionOf } from "./marks";
import type { Position, Questions } from "./protocol";

/** Asks the checker about a place in the present text. */
export type AskAt = <Ask extends "hover" | "complete">(
  ask: Ask,
  at: Position,
) => Promise<Questions[Ask][1] | undefined>;

const LANGUAGE = {
  commentTokens: { line: ";" },
  closeBrackets: { brackets: ["(", "["] },
};

/** Symbols are offered after a backslash, and names only on request. */
const completion = (ask: AskAt) => async (context: CompletionContext) => {
  if (!context.explicit && !context.matchBefore(/\\[\w-]*/)) return null;
  const { doc } = context.state;
  const items = (await ask("complete", positionOf(doc, context.pos)))?.items ?? [];
  if (!items[0]) return null;
  const options = items.map(({ label, detail, textEdit }) => ({ label, detail, apply: textEdit.newText }));
  return { from: offsetOf(doc, items[0].textEdit.range.start), options };
};

const hover = (ask: AskAt) =>
  hoverTooltip(async ({ state: { doc } }, offset) => {
    const found = await ask("hover", positionOf(doc, offset));
    if (!found) return null;
    const { from, to } = placeOf(doc, found.range);
    return { pos: from, end: to, create: () => ({ dom: make("pre", {}, found.contents.value) }) };
  });

/** The editor's features. Tab is left to move the focus, unless a completion is on offer. */
export const features = (ask: AskAt): Extension => [
  lineNumbers(),
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  closeBrackets(),
  codeFolding({ placeholderText: "…" }),
  autocompletion({ override: [completion(ask)], icons: false }),
  hover(ask),
  marks,
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "Your text" }),
  EditorState.languageData.of(() => [LANGUAGE]),
  keymap.of([
    { key: "Tab", run: acceptCompletion },
    { key: "Enter", run: insertNewlineKeepIndent },
    { key: "F8", run: nextDiagnostic, shift: previousDiagnostic },
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...historyKeymap,
  ]),
];
