// The playground. An example or a link is never saved over anything: its first edit makes a new draft.

import { linkTo, numbered, visit } from "./address";
import { stages, titleOf } from "./course";
import * as desk from "./desk";
import { byId, clip, fill, make, notify, save, share } from "./dom";
import { askToKeep } from "./keeping";
import { showSummary } from "./panels";
import * as store from "./store";

const HOLES = 3;
const WELCOME = `; Welcome to Proust. A proof is a program, checked as you type.
; A ? is a hole. Put the cursor on one to see its goal.

(check-proof
  ((λ f g a => (g ?))
   : ((A -> B) -> (B -> C) -> A -> C)))

; Type \\lambda or \\to and a space to get a symbol.
`;

const stagePicker = byId<HTMLSelectElement>("stage");
const textPicker = byId<HTMLSelectElement>("texts");

/** The id of the draft on the desk, if it is one. */
let draftId: string | undefined;

const atFirstCommand = (text: string) => ({ anchor: Math.max(0, text.search(/^\(/m)) });
const atLastHole = (text: string) => ({ anchor: text.lastIndexOf("?"), head: text.lastIndexOf("?") + 1 });
const stage = () => Number(stagePicker.value);

/** Opens what `address` names: a link's text, an example or a draft; or else the latest draft. */
export function showPlayground(address: Map<string, string>) {
  const [number, name] = numbered(address.get("example"));
  const example = stages[number - 1]?.examples.find((it) => it.name === name);
  const linked = address.get("text");
  if (linked !== undefined) return open(Number(address.get("stage") ?? stages.length), linked, desk.atEnd);
  if (example) return open(number, example.text, atFirstCommand);
  const all = store.drafts();
  const named = all.find((it) => it.id === address.get("draft"));
  if (address.has("draft") && !named) notify("That draft is in another browser. To share a text, use Copy link.");
  if (address.has("example")) notify("This site has no such example.");
  const draft = named ?? all[0];
  if (draft) open(draft.stage, draft.text, desk.atEnd, draft.id);
  else if (stages.length >= HOLES) open(stages.length, WELCOME, atLastHole);
  else open(1, stages[0]?.examples[0]?.text ?? "", atFirstCommand);
}

function open(wanted: number, text: string, select: desk.Sheet["select"], id?: string) {
  const has = stages.some((it) => it.number === wanted);
  if (!has) notify(`This site has no such stage, so the text is checked at stage ${stages.length}.`);
  stagePicker.value = String(has ? wanted : stages.length);
  draftId = id;
  const judge: desk.Sheet["judge"] = async (_, report) => () => showSummary(report);
  desk.open({ stage: stage(), text, isExercise: false, select, edited: keep, judge });
  listTexts();
}

function keep(text: string) {
  const isNew = draftId === undefined;
  draftId = store.keepDraft(stage(), text, draftId);
  if (!isNew) return;
  askToKeep();
  history.pushState(null, "", `#draft=${draftId}`);
  listTexts();
}

function listTexts() {
  const option = (value: string, label: string) => make("option", { value }, label);
  const drafts = store.drafts().map(({ id, text }) => {
    const start = text.slice(0, 200).replace(/[;\s]+/g, " ").trim();
    return option(`#draft=${id}`, clip(start, 40) || "Empty");
  });
  const examples = stages.map((it) =>
    make(
      "optgroup",
      { label: titleOf(it) },
      ...it.examples.map(({ name }) => option(`#example=${it.number}/${encodeURIComponent(name)}`, name)),
    ),
  );
  const placeholder = make("option", { value: "", disabled: true }, "Open…");
  fill(textPicker, placeholder, drafts.length > 0 && make("optgroup", { label: "Your drafts" }, ...drafts), ...examples);
  textPicker.value = draftId === undefined ? location.hash : `#draft=${draftId}`;
  if (textPicker.selectedIndex < 0) textPicker.value = "";
  byId("delete").hidden = draftId === undefined;
}

/** Wires up the playground's tools. */
export function startPlayground() {
  fill(stagePicker, ...stages.map((it) => make("option", { value: String(it.number) }, titleOf(it))));
  stagePicker.addEventListener("change", () => {
    desk.setStage(stage());
    if (draftId !== undefined) keep(desk.text());
  });
  textPicker.addEventListener("focus", listTexts);
  textPicker.addEventListener("change", () => visit(textPicker.value));
  byId("new").addEventListener("click", () => visit(linkTo(stage(), "")));
  byId("share").addEventListener("click", () => void share(linkTo(stage(), desk.text())));
  byId("download").addEventListener("click", () => save("playground.proust", desk.text()));
  byId("delete").addEventListener("click", () => {
    if (draftId === undefined || !confirm("Delete this draft for good?")) return;
    store.write(store.draftKey(draftId), undefined);
    visit("#playground");
  });
  store.onChange((key) => {
    if (document.body.dataset.view !== "playground" || draftId === undefined) return;
    const changed = key === store.draftKey(draftId) && store.draft(draftId);
    if (changed) desk.replace(changed.text);
  });
}
