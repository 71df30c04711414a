// The editor and its panels, kept in step with the checker. The playground and the exercises share it.

import { foldEffect } from "@codemirror/language";
import { Annotation, EditorState } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { Checker } from "./checker";
import { byId } from "./dom";
import { type AskAt, features } from "./editor";
import { draw, offsetOf, placeOf, positionOf } from "./marks";
import { showFailure, showLook, showMessages, showReference, showVerdict } from "./panels";
import type { Edit, Range, Report, Shorthand, Subject } from "./protocol";
import { expanding, showButtons } from "./symbols";

/** The old verdict stands this long, so that it does not flicker at each key. */
const STALE_MS = 300;

/** A text on the desk, and what its owner wants to hear. */
export interface Sheet {
  stage: number;
  text: string;
  /** An exercise has goals at every stage, and is offered no way to fill them. */
  isExercise: boolean;
  /** Where to select at first, and what to fold away. */
  select(text: string): { anchor: number; head?: number };
  fold?: { from: number; to: number };
  edited(text: string): void;
  /** Works out the verdict, and returns the way to show it. */
  judge(text: string, report: Report): Promise<(() => void) | undefined>;
}

const fromOutside = Annotation.define<true>();
const checker = new Checker();
const view = new EditorView({ parent: byId("editor") });
const terms = byId<HTMLInputElement>("terms");

let sheet: Sheet;
let shorthands: Shorthand[] = [];
/** The report on the text as it stands; none while it is being checked, or if that failed. */
let report: Report | undefined;
/** Counts the versions of the text, so that an answer about an older one is dropped. */
let version = 0;

/** The text as it stands. */
export const text = () => view.state.doc.toString();

const subject = (): Subject => ({ stage: sheet.stage, text: text(), holes: sheet.isExercise });

const askAt: AskAt = (ask, at) => checker.ask(ask, { ...subject(), at }).catch(() => undefined);

const extensions = [features(askAt), expanding(() => shorthands), EditorView.updateListener.of(updated)];

/** Puts another text on the desk. */
export function open(next: Sheet) {
  sheet = next;
  const doc = EditorState.create({ doc: next.text }).doc;
  const selection = next.select(doc.toString());
  view.setState(EditorState.create({ doc, selection, extensions }));
  const folds = next.fold ? [foldEffect.of(next.fold)] : [];
  view.dispatch({ effects: [...folds, EditorView.scrollIntoView(selection.anchor, { yMargin: 100 })] });
  // On a phone, the keyboard would cover the text before it is read.
  if (matchMedia("(pointer: fine)").matches && !(document.activeElement instanceof HTMLSelectElement)) view.focus();
  showVerdict("busy", "Checking…");
  showMessages([], go);
  showLook();
  setStage(next.stage);
}

/** Checks the text at another stage. */
export function setStage(stage: number) {
  sheet.stage = stage;
  void offerSymbols();
  checker.ask("reference", { stage, text: "" }).then(showReference, () => showReference());
  void check();
}

/** Replaces the text by one that is saved already. */
export function replace(insert: string) {
  if (insert === text()) return;
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, annotations: fromOutside.of(true) });
}

async function offerSymbols() {
  if (shorthands.length === 0) {
    shorthands = (await checker.ask("symbols", { stage: 1, text: "" }).catch(() => [])) ?? shorthands;
  }
  showButtons(view, shorthands, sheet.stage);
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

terms.addEventListener("change", () => void look());
