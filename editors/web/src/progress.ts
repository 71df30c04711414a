// Lists of exercises, each marked with how it stands.

import { exerciseAt } from "./address";
import { type Exercise, isAbout } from "./course";
import { make } from "./dom";
import { finishedText } from "./judge";
import * as store from "./store";

/** A list of links to `some`. It calls `isDone` with each that turns out to be finished. */
export function listOf(some: Exercise[], isDone?: (exercise: Exercise) => void): HTMLElement {
  const item = (exercise: Exercise) => {
    const mark = make("span", { className: "mark", role: "img" });
    const row = make("a", { href: exerciseAt(exercise.id) }, mark, exercise.title);
    const set = (status: string, label: string) => ([row.dataset.status, mark.ariaLabel] = [status, label]);
    const text = store.answer(exercise);
    const hear = async () => {
      set("busy", "checking");
      if (await finishedText(exercise)) {
        set("ok", "done");
        return isDone?.(exercise);
      }
      set("open", "not yet");
      if (!isAbout(exercise, text)) row.append(make("em", { className: "faint" }, "the statement differs"));
    };
    set("blank", "not started");
    if (text !== exercise.blank || store.read(store.finishedKey(exercise))) void hear();
    return make("li", {}, row);
  };
  return make("ol", { className: "exercises" }, ...some.map(item));
}
