// The list of exercises, with the progress in each stage.

import { chapterAt, exerciseAt, linkTo } from "./address";
import { pack, unpack } from "./archive";
import { type Exercise, exercises, isAbout, type Stage, stages, titleOf } from "./course";
import { byId, complain, fill, make, notify, save } from "./dom";
import { askToKeep, noteDownload, showKeeping } from "./keeping";
import { listOf } from "./progress";
import * as store from "./store";

const points = (some: Exercise[]) => some.reduce((sum, it) => sum + it.points, 0);

function section(stage: Stage, done: Set<Exercise>, changed: () => void) {
  const bar = make("progress", { max: points(stage.exercises), value: 0, ariaLabel: "Points" });
  const tally = make("span", { className: "faint" });
  const update = (finished?: Exercise) => {
    if (finished) done.add(finished);
    bar.value = points(stage.exercises.filter((it) => done.has(it)));
    tally.textContent = `${bar.value} of ${bar.max} points`;
    changed();
  };
  update();
  const title = make("h2", {}, make("a", { href: chapterAt(stage.number) }, titleOf(stage)));
  return make("section", {}, make("header", {}, title, bar, tally), listOf(stage.exercises, update));
}

/** Each leads to the playground, and to an exercise that has the same statement under another name. */
function orphans() {
  const item = ({ file, stage, text }: ReturnType<typeof store.orphans>[number]) => {
    const heir = exercises.find((it) => it.stage === stage && isAbout(it, text));
    const offer = heir && make("a", { href: exerciseAt(heir.id, text) }, heir.title);
    return make("li", {}, make("a", { href: linkTo(stage, text) }, file), offer && " has the statement of ", offer);
  };
  const all = store.orphans().map(item);
  const about = "This site has no exercise of these names any more. The texts are kept, and are in your download.";
  return all.length > 0 && make("section", { id: "orphans" }, make("h2", {}, "Other answers"), make("p", {}, about), make("ul", {}, ...all));
}

/** Lists the exercises, and judges each that is started. */
export function showOverview() {
  const done = new Set<Exercise>();
  const total = make("span", {});
  const changed = () => {
    total.textContent = `${done.size} of ${exercises.length} done, for ${points([...done])} of ${points(exercises)} points.`;
  };
  fill(byId("total"), total);
  fill(byId("stages"), orphans(), ...stages.filter((it) => it.exercises.length > 0).map((it) => section(it, done, changed)));
  void showKeeping();
}

const chooser = byId<HTMLInputElement>("chooser");

async function load(file: File) {
  const zip = new Uint8Array(await file.arrayBuffer());
  // Choosing the same file again is then a change too.
  chooser.value = "";
  notify(await unpack(zip));
  askToKeep();
  showOverview();
}

async function download() {
  save("proust-proofs.zip", await pack());
  noteDownload();
}

byId("pack").addEventListener("click", () => void download().catch(complain));
byId("unpack").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", () => void (chooser.files?.[0] && load(chooser.files[0]).catch(complain)));
store.onChange(() => document.body.dataset.view === "exercises" && showOverview());
