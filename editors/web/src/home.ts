// The first page: the way in, and the list of chapters.

import { chapterAt, exerciseAt } from "./address";
import { exercises, stages } from "./course";
import { byId, count, fill, make } from "./dom";
import * as store from "./store";

/** Offers to start, or to go on at the exercise that was last open. */
export function showHome() {
  const last =
    exercises.find((it) => it.id === store.read("last")) ?? exercises.findLast((it) => store.answer(it) !== it.blank);
  Object.assign(byId("start"), last ? { href: exerciseAt(last.id), textContent: "Continue" } : { href: chapterAt(1), textContent: "Start" });
  byId("start-at").textContent = last ? `Stage ${last.stage}: ${last.title}` : "You need some programming, and no logic.";
  const chapters = stages.map(({ number, sections, exercises: own }) =>
    make("li", {}, make("a", { href: chapterAt(number) }, sections[0]?.title), make("span", { className: "faint" }, count(own.length, "exercise"))),
  );
  fill(byId("chapters"), ...chapters);
}
