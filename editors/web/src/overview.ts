// The list of exercises, with the progress in each stage.

import { pack, unpack } from "./archive";
import { type Exercise, type Stage, titleOf } from "./course";
import { byId, complain, fill, make, notify, save } from "./dom";
import { addressOf } from "./exercise";
import { judge } from "./judge";
import * as store from "./store";

let stages: Stage[];
const exercises = () => stages.flatMap((it) => it.exercises);
const points = (some: Exercise[]) => some.reduce((sum, it) => sum + it.points, 0);

function section(stage: Stage, done: Set<Exercise>, changed: () => void) {
  const bar = make("progress", { max: points(stage.exercises), value: 0, ariaLabel: "Points" });
  const tally = make("span", { className: "faint" });
  const update = () => {
    bar.value = points(stage.exercises.filter((it) => done.has(it)));
    tally.textContent = `${bar.value} of ${bar.max} points`;
    changed();
  };
  const item = (exercise: Exercise) => {
    const mark = make("span", { className: "mark", role: "img" });
    const row = make("a", { href: addressOf(exercise) }, mark, exercise.title);
    const set = (status: string, label: string) => ([row.dataset.status, mark.ariaLabel] = [status, label]);
    const text = store.answer(exercise);
    set("blank", "not started");
    const hear = async () => {
      set("busy", "checking");
      const verdict = await judge(exercise, text).catch(() => undefined);
      if (verdict?.objection !== null) return void set("open", "not yet");
      set("ok", "done");
      done.add(exercise);
      update();
    };
    if (text !== exercise.blank) void hear();
    return make("li", {}, row);
  };
  update();
  const top = make("header", {}, make("h2", {}, titleOf(stage)), bar, tally);
  return make("section", {}, top, make("ol", {}, ...stage.exercises.map(item)));
}

/** Lists the exercises, and judges each that is started. */
export function showOverview() {
  const done = new Set<Exercise>();
  const total = make("span", {});
  const changed = () => {
    total.textContent = `${done.size} of ${exercises().length} done, for ${points([...done])} of ${points(exercises())} points.`;
  };
  fill(byId("total"), total);
  fill(byId("stages"), ...stages.filter((it) => it.exercises.length > 0).map((it) => section(it, done, changed)));
}

/** Wires up the buttons that download and load the work. */
export function startOverview(all: Stage[]) {
  stages = all;
  const chooser = byId<HTMLInputElement>("chooser");
  const load = async (file: File) => {
    const zip = new Uint8Array(await file.arrayBuffer());
    // Choosing the same file again is then a change too.
    chooser.value = "";
    notify(unpack(zip, exercises()));
    showOverview();
  };
  byId("pack").addEventListener("click", () => save("proust-proofs.zip", pack(exercises())));
  byId("unpack").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => void (chooser.files?.[0] && load(chooser.files[0]).catch(complain)));
  store.onChange(() => document.body.dataset.view === "exercises" && showOverview());
}
