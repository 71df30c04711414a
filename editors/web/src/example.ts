// An example in a chapter or in the reference. It turns into an editor, checked as it is typed in.

import { EditorView } from "@codemirror/view";
import { linkTo } from "./address";
import { Checker } from "./checker";
import { clip, fill, make, prose } from "./dom";
import { type AskAt, features } from "./editor";
import { picture } from "./figures";
import { draw } from "./marks";
import type { Report } from "./protocol";
import { expanding, learnSymbols } from "./symbols";

const checker = new Checker();

/** `printed` is what the text is known to print, and `before` gives the commands that it goes on from. */
export interface Example {
  stage: number;
  text: string;
  printed?: string;
  before?: () => string;
}

/** What the commands print, and their errors and warnings, in the order of the text. */
function transcript({ answers, diagnostics }: Report): HTMLElement[] {
  const printed = answers.filter((it) => it.output).map(({ range, output }) => ({ range, kind: "", text: output }));
  const serious = diagnostics.filter((it) => it.severity <= 2);
  const said = serious.map(({ range, severity, message }) => {
    const kind = severity === 1 ? "error" : "warning";
    return { range, kind, text: `${kind}: ${message}` };
  });
  const all = [...printed, ...said].toSorted((a, b) => a.range.start.line - b.range.start.line);
  return all.map(({ kind, text }) => make("pre", { className: kind }, clip(text)));
}

/** The element that shows it, and a way to get its text as it stands. */
export function example({ stage, text: first, printed, before = () => "" }: Example) {
  let view: EditorView | undefined;
  const text = () => view?.state.doc.toString() ?? first;
  const subject = () => ({ stage, text: text(), before: before(), holes: true });
  const code = make("div", { className: "editor" }, make("pre", {}, first));
  const output = make("div", { className: "printed", ariaLive: "polite" }, printed && make("pre", {}, printed));
  const tree = make("div", { className: "drawing", tabIndex: 0, role: "group", ariaLabel: "Proof tree", hidden: true });
  const onward = make("a", { className: "button" }, "Keep in the playground");

  async function run() {
    const asked = subject();
    onward.href = linkTo(Math.max(stage, asked.text.includes("?") ? 3 : 0), asked.before + asked.text);
    const report = await checker.ask("check", asked);
    if (!report || !view || asked.text !== text()) return;
    draw(view, report);
    fill(output, ...transcript(report));
    const at = report.answers.at(-1)?.range.start ?? { line: 0, character: 0 };
    const drawn = (await checker.ask("look", { ...asked, at, terms: false }).catch(() => undefined))?.tree;
    fill(tree, drawn && "svg" in drawn ? picture(drawn.svg) : undefined);
    tree.hidden = !tree.firstChild;
  }
  const check = () => void run().catch((error: Error) => fill(output, make("p", {}, ...prose(error.message))));

  function open() {
    const askAt: AskAt = (ask, at) => checker.ask(ask, { ...subject(), at }).catch(() => undefined);
    const listener = EditorView.updateListener.of((it) => (it.docChanged || (it.focusChanged && it.view.hasFocus)) && check());
    fill(code);
    view = new EditorView({ doc: first, parent: code, extensions: [features(askAt), expanding, listener] });
    const reset = () => view?.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: first } });
    fill(tools, make("button", { onclick: reset }, "Reset"), onward);
    view.focus();
    void learnSymbols(checker);
    check();
  }
  const tools = make("div", { className: "example-tools" }, make("button", { onclick: open }, "Run and edit"));
  return { element: make("div", { className: "example" }, code, output, tree, tools), text };
}
