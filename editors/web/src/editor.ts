// How the text is edited: keys, brackets, completion and hover.

import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  type CompletionContext,
  deleteBracketPair,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent } from "@codemirror/commands";
import { bracketMatching, codeFolding } from "@codemirror/language";
import { linter, nextDiagnostic, previousDiagnostic } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, hoverTooltip, type KeyBinding, keymap, lineNumbers } from "@codemirror/view";
import { make } from "./dom";
import { marks, offsetOf, placeOf, positionOf } from "./marks";
import type { Position, Questions } from "./protocol";

/** Asks the checker about a place in the present text. */
export type AskAt = <Ask extends "hover" | "complete">(
  ask: Ask,
  at: Position,
) => Promise<Questions[Ask][1] | undefined>;

/** How far beside a `?` a click still counts as on it. */
const SLACK_PX = 2;
const RELEASE_MS = 5000;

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

/** Where each `?` stands that is a hole, and not in a comment. */
export const holesIn = (text: string): number[] =>
  [...text.matchAll(/;.*|(?<=[\s([])\?(?![^\s)\]])/g)].filter(([found]) => found === "?").map((it) => it.index);

function selectHole(view: EditorView, at?: number): boolean {
  if (at !== undefined) view.dispatch({ selection: { anchor: at, head: at + 1 }, scrollIntoView: true });
  return at !== undefined;
}

/** A click on a `?` selects it, so that what is typed takes its place. */
const holeOnClick = EditorView.domEventHandlers({
  click({ clientX, detail }, view) {
    const { empty, from, to } = view.state.selection.main;
    const isClicked = (at: number) => {
      const box = from - 1 <= at && at <= to ? view.coordsForChar(at) : null;
      return box !== null && box.left - SLACK_PX <= clientX && clientX <= box.right + SLACK_PX;
    };
    // A double click would take the bracket beside it too.
    if (empty || detail === 2) selectHole(view, holesIn(view.state.doc.toString()).find(isClicked));
  },
});

/** Selects the next hole, or after the last the first. With none, it leaves Tab to move the focus. */
function nextHole(view: EditorView): boolean {
  const holes = holesIn(view.state.doc.toString());
  return selectHole(view, holes.find((it) => it >= view.state.selection.main.to) ?? holes[0]);
}

/** Lets a Tab that follows soon leave the editor. Escape still does whatever else it would. */
function releaseTab(view: EditorView): boolean {
  view.setTabFocusMode(RELEASE_MS);
  return false;
}

/** Deletes both brackets of `()`, unless one is missing already: the `)` is then an outer form's. */
function deletePair(view: EditorView): boolean {
  const code = view.state.doc.toString().replace(/;.*/g, "");
  return code.split(/[([]/).length <= code.split(/[)\]]/).length && deleteBracketPair(view);
}

/** With Alt, and with AltGr, which Windows reports as Ctrl and Alt, many keyboards type `\`, `[` or `|`. */
const leavesTyping = ({ key, mac }: KeyBinding) => ![key, mac].some((it) => /Alt-(?:\w+-)*.$/.test(it ?? ""));

/** The editor's features. */
export const features = (ask: AskAt): Extension => [
  lineNumbers(),
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  closeBrackets(),
  codeFolding({ placeholderText: "…" }),
  autocompletion({ override: [completion(ask)], icons: false }),
  hover(ask),
  holeOnClick,
  EditorView.domEventHandlers({ blur: (_, view) => view.setTabFocusMode(false) }),
  // Hover shows a goal already.
  linter(null, { tooltipFilter: (all) => all.filter((it) => it.severity !== "info") }),
  marks,
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "Your text", tabindex: "0" }),
  EditorState.languageData.of(() => [LANGUAGE]),
  keymap.of([
    { key: "Tab", run: acceptCompletion },
    { key: "Tab", run: nextHole },
    { key: "Enter", run: insertNewlineKeepIndent },
    { key: "F8", run: nextDiagnostic, shift: previousDiagnostic },
    { key: "Escape", run: releaseTab },
    { key: "Backspace", run: deletePair },
    ...defaultKeymap.filter(leavesTyping),
    ...historyKeymap,
  ]),
];
