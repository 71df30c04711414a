// A report, drawn into the text: colours, underlines, and each command's result after it.

import { setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { clip, make } from "./dom";
import type { Position, Range, Report, Result } from "./protocol";

/** A longer text is coloured only this far, to keep typing quick. */
const MOST_TOKENS = 20_000;
const MOST_RESULTS = 2_000;
const SEVERITIES = { 1: "error", 2: "warning", 3: "info", 4: "hint" } as const;

/** The offset of `position` in `doc`. */
export function offsetOf(doc: Text, { line, character }: Position): number {
  const { from, to } = doc.line(Math.min(line + 1, doc.lines));
  return Math.min(from + character, to);
}

/** The offsets of `range` in `doc`. */
export const placeOf = (doc: Text, range: Range) => ({
  from: offsetOf(doc, range.start),
  to: offsetOf(doc, range.end),
});

/** The line and column of `offset` in `doc`. */
export function positionOf(doc: Text, offset: number): Position {
  const line = doc.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

class Note extends WidgetType {
  constructor(readonly text: string) {
    super();
  }

  eq(other: Note) {
    return other.text === this.text;
  }

  toDOM() {
    return make("span", { className: "result" }, this.text);
  }
}

const setMarks = StateEffect.define<DecorationSet>();

/** Holds the colours and results, which move with the text until the next report. */
export const marks = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((it) => it.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function* colours(doc: Text, { legend, tokens }: Report) {
  const kinds = legend.map((kind) => Decoration.mark({ class: `token-${kind}` }));
  let [line, character] = [0, 0];
  for (let at = 0; at < Math.min(tokens.data.length, 5 * MOST_TOKENS); at += 5) {
    const [down = 0, across = 0, length = 0, kind = 0] = tokens.data.slice(at, at + 4);
    [line, character] = [line + down, down ? across : character + across];
    const from = offsetOf(doc, { line, character });
    const to = Math.min(from + length, doc.length);
    if (from < to) yield kinds[kind]!.range(from, to);
  }
}

function note(doc: Text, { range, output, asks }: Result) {
  const widget = new Note(asks ? `▸ ${clip(output.slice(0, 500).replace(/\s+/g, " "), 60)}` : "✓");
  return Decoration.widget({ widget, side: 1 }).range(doc.lineAt(offsetOf(doc, range.end)).to);
}

/** Draws `report`, which is about the text that `view` holds. With none, clears the last one. */
export function draw(view: EditorView, report?: Report) {
  const { doc } = view.state;
  const results = (report?.answers ?? []).filter((it) => it.status === "ok").slice(0, MOST_RESULTS);
  const all = [...(report ? colours(doc, report) : []), ...results.map((it) => note(doc, it))];
  const diagnostics = (report?.diagnostics ?? []).map(({ range, severity, message }) => ({
    ...placeOf(doc, range),
    severity: SEVERITIES[severity],
    message: clip(message),
  }));
  view.dispatch(setDiagnostics(view.state, diagnostics), { effects: setMarks.of(Decoration.set(all, true)) });
}
