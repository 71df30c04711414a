// The editor and its panels, kept in step with the checker. The playground and the exercises share it.

import { foldEffect } from "@codemirror/language";
import { Annotation, EditorState, Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { Checker } from "./checker";
import { byId } from "./dom";
import { type AskAt, features, holesIn } from "./editor";
import { draw, offsetOf, placeOf, positionOf } from "./marks";
import { showFailure, showLook, showMessages, showSignature, showVerdict } from "./panels";
import type { Edit, Range, Report, Subject } from "./protocol";
import { showInventory } from "./reference";
import { expanding, learnSymbols, showButtons } from "./symbols";

/** The old verdict stands this long, so that it does not flicker at each key. */
const STALE_MS = 300;
/** Up to this width, the page scrolls as a whole: see style.css. */
const PHONE_PX = 760;

/** A text on the desk, and what its owner wants to hear. */
export interface Sheet {
  stage: number;
  text: string;
  /** An exercise has goals at every stage, and is offered no way to fill them. */
  isExercise: boolean;
  /** Where to select at first, and what to fold away. */
  select(text: string): { anchor: number; head?: number };
  fold?(text: string): { from: number; to: number } | undefined;
  edited(text: string): void;
  /** Works out the verdict, and returns the way to show it. */
  judge(text: string, report: Report): Promise<(() => void) | undefined>;
}

const fromOutside = Annotation.define<true>();
const checker = new Checker();
const view = new EditorView({ parent: byId("editor") });
const terms = byId<HTMLInputElement>("terms");

let sheet: Sheet;
/** The report on the text as it stands; none while it is being checked, or if that failed. */
let report: Report | undefined;
/** Counts the versions of the text, so that an answer about an older one is dropped. */
let version = 0;

/** The end of `text`, or inside a last bracket on a line of its own, where the next tactic goes. */
export const atEnd = (text: string) => ({ anchor: text.replace(/(\n *)\)\s*$/, "$1").length });

/** The text as it stands. */
export const text = () => view.state.doc.toString();

const subject = (): Subject => ({ stage: sheet.stage, text: text(), holes: sheet.isExercise });

const askAt: AskAt = (ask, at) => checker.ask(ask, { ...subject(), at }).catch(() => undefined);

const extensions = [features(askAt), expanding, EditorView.updateListener.of(updated)];

/** Puts another text on the desk. */
export function open(next: Sheet) {
  sheet = next;
  const doc = EditorState.create({ doc: next.text }).doc;
  const selection = next.select(doc.toString());
  view.setState(EditorState.create({ doc, selection, extensions }));
  const fold = next.fold?.(doc.toString());
  const folds = fold ? [foldEffect.of(fold)] : [];
  view.dispatch({ effects: [...folds, EditorView.scrollIntoView(selection.anchor, { yMargin: 100 })] });
  // On a phone, the keyboard would cover the text before it is read.
  if (!matchMedia("(pointer: coarse)").matches && !(document.activeElement instanceof HTMLSelectElement)) view.focus();
  showVerdict("busy", "Checking…");
  showMessages([], go);
  showLook();
  showSignature();
  setStage(next.stage);
}

/** Checks the text at another stage. */
export function setStage(stage: number) {
  sheet.stage = stage;
  void learnSymbols(checker).then(() => showButtons(view, sheet.stage));
  void showInventory(checker, stage);
  void check();
}

/** Replaces the text by one that is saved already. Nothing is left selected, or the next key would erase it. */
export function replace(insert: string) {
  if (insert === text()) return;
  const anchor = Math.min(view.state.selection.main.from, insert.length);
  const annotations = [fromOutside.of(true), Transaction.addToHistory.of(false)];
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, selection: { anchor }, annotations });
  const fold = sheet.fold?.(insert);
  if (fold) view.dispatch({ effects: foldEffect.of(fold) });
}

function updated(update: ViewUpdate) {
  if (update.docChanged) {
    if (!update.transactions.some((it) => it.annotation(fromOutside))) sheet.edited(text());
    // On a phone, this moves the task out of the way of the verdict and the goal. A warning stays.
    if (view.hasFocus && byId("unsaved").hidden) view.dom.scrollIntoView();
    void check();
  } else if (update.selectionSet) {
    void look();
  }
}

async function check() {
  const mine = ++version;
  const isCurrent = () => mine === version;
  const slow = setTimeout(() => isCurrent() && showVerdict("busy", "Checking…"), STALE_MS);
  report = undefined;
  try {
    const found = await checker.ask("check", subject());
    if (!found || !isCurrent()) return;
    report = found;
    const verdict = sheet.judge(text(), found);
    void look();
    draw(view, found);
    // An exercise has its stage, and the grader says what to do instead.
    showMessages(found.diagnostics.filter((it) => !sheet.isExercise || it.code !== "later-stage"), go);
    const show = await verdict;
    if (isCurrent()) show?.();
  } catch (error) {
    if (!isCurrent()) return;
    draw(view, report);
    showMessages(report?.diagnostics ?? [], go);
    showLook();
    showFailure(error);
  } finally {
    clearTimeout(slow);
  }
}

async function look() {
  if (!report) return;
  const [mine, { doc, selection }] = [version, view.state];
  const cursor = selection.main.from;
  const result = report.answers.findLast((it) => offsetOf(doc, it.range.start) <= cursor);
  const found = await checker
    .ask("look", { ...subject(), at: positionOf(doc, cursor), terms: terms.checked })
    .catch((error: Error) => ({ goals: [], actions: [], tree: { refusal: error.message } }));
  const apply = (edits: Edit[]) => mine === version && fillHole(edits);
  if (found && mine === version) showLook(found, result, sheet.isExercise ? undefined : apply);
  if (!found || mine !== version) return;
  const help = await checker.ask("signature", { ...subject(), at: positionOf(doc, cursor) }).catch(() => null);
  if (help !== undefined && mine === version) showSignature(help, holesIn(text()).length > 0);
}

function go(range: Range) {
  const { from, to } = placeOf(view.state.doc, range);
  view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  view.focus();
}

/** Makes the edits, and selects the first hole that they bring. */
function fillHole(edits: Edit[]) {
  const changes = edits.map((it) => ({ ...placeOf(view.state.doc, it.range), insert: it.newText }));
  const { from = 0, insert = "" } = changes[0] ?? {};
  const hole = insert.indexOf("?");
  const selection = hole < 0 ? { anchor: from + insert.length } : { anchor: from + hole, head: from + hole + 1 };
  view.dispatch({ changes, selection, scrollIntoView: true });
  view.focus();
}

// A hint that opens takes room from the text.
new ResizeObserver(() => {
  if (innerWidth > PHONE_PX) view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head, { yMargin: 40 }) });
}).observe(byId("editor"));
terms.addEventListener("change", () => void look());
