// One exercise on the desk: its text, its verdict, and the keeping of its answer.

import { exerciseAt, visit } from "./address";
import { onward, showBrief } from "./brief";
import { type Exercise, isAbout } from "./course";
import * as desk from "./desk";
import { byId, type Child, fill, make, notify, share } from "./dom";
import { holesIn } from "./editor";
import { judge } from "./judge";
import { askToKeep } from "./keeping";
import { showVerdict } from "./panels";
import type { Report } from "./protocol";
import * as store from "./store";

let current: Exercise;
/** Whether the text came in a link. It is then never saved as the answer, and its first edit makes a draft. */
let isLinked = false;

/** The first hole, or else the end. */
function atHole(text: string) {
  const [anchor] = holesIn(text);
  return anchor === undefined ? desk.atEnd(text) : { anchor, head: anchor + 1 };
}

/** The comment that opens the file, less its first line. The brief says the same. */
function heading(text: string) {
  const [whole, first] = /^(; Exercise .*)(?:\n;.*)+/.exec(text) ?? [];
  return whole && first ? { from: first.length, to: whole.length } : undefined;
}

/** Opens `exercise`, with the visitor's answer or with the text of a link. */
export function showExercise(exercise: Exercise, linked?: string) {
  const text = linked ?? store.answer(exercise);
  [current, isLinked] = [exercise, linked !== undefined];
  const isOwn = !isLinked;
  let draftId: string | undefined;
  if (isOwn) store.write("last", exercise.id);
  showBrief(exercise);
  byId("remark").hidden = true;
  desk.open({
    stage: exercise.stage,
    text,
    isExercise: true,
    select: atHole,
    fold: heading,
    edited(edited) {
      if (isOwn) store.write(store.answerKey(exercise), edited);
      else draftId = store.keepDraft(exercise.stage, edited, draftId);
    },
    async judge(answer, report) {
      const verdict = await judge(exercise, answer);
      if (isOwn && verdict?.objection === null) {
        store.write(store.finishedKey(exercise), answer);
        askToKeep();
      }
      return verdict && (() => announce(verdict.objection, report));
    },
  });
}

/** Makes `text` the answer, and opens that. */
function adopt(text: string) {
  const wasWork = store.replaceAnswer(current, text);
  if (wasWork) addEventListener("hashchange", () => notify("What you had written is now a draft in the playground."), { once: true });
  visit(exerciseAt(current.id));
}

/** What there is to say about where the text comes from, or about another text. */
function remark(isDone: boolean): Child[] {
  const offer = (label: string, text: () => string) => make("button", { onclick: () => adopt(text()) }, label);
  const finished = store.read(store.finishedKey(current));
  if (isLinked) return ["This text came in a link. Your own answer is untouched.", offer("Make it my answer", desk.text)];
  if (isDone) return [];
  if (finished !== undefined && isAbout(current, finished)) {
    return ["You finished this before, and that text is kept.", offer("Bring it back", () => finished)];
  }
  if (!isAbout(current, desk.text())) {
    const news = "Your text does not have the statement above, or what the exercise gives. Unless you have edited that, the exercise has changed since you began.";
    return [news, offer("Start over", () => current.blank)];
  }
  return [];
}

function showRemark(isDone: boolean) {
  const parts = remark(isDone);
  fill(byId("remark"), ...parts);
  byId("remark").hidden = parts.length === 0;
}

function announce(objection: string | null, { diagnostics }: Report) {
  showRemark(objection === null);
  if (objection === null) {
    const next = onward(current);
    const link = make("a", { href: next?.href ?? "#exercises" }, next ? `Next: ${next.title}` : "All exercises");
    const caveat = "The listed results are right. If you hand this in, grading will also try inputs that are not shown here.";
    return showVerdict("ok", "Done", link, current.hasUnseen && make("p", {}, caveat));
  }
  // The panels below show an error or a goal better than the grader's words for it.
  const hasError = diagnostics.some((it) => it.severity === 1 && it.code !== "later-stage");
  const isBelow = hasError || diagnostics.some((it) => it.code === "goal");
  const words = make("details", { open: !isBelow }, make("summary", {}, "The grader says"), make("pre", {}, objection));
  showVerdict(hasError ? "error" : "open", "Not yet", words);
}

/** Takes over what another tab has made of the answer. */
function catchUp() {
  if (!isLinked) desk.replace(store.answer(current));
}

const isShown = () => document.body.dataset.view === "exercise";

byId("restart").addEventListener("click", () => adopt(current.blank));
byId("send").addEventListener("click", () => void share(exerciseAt(current.id, desk.text())));
store.onChange((key) => isShown() && key === store.answerKey(current) && catchUp());
// A page that was asleep has heard of no change.
addEventListener("pageshow", ({ persisted }) => persisted && isShown() && catchUp());
