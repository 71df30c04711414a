// Loads the course, and shows the view that the address names.

import { parse } from "./address";
import { loadStages, type Stage } from "./course";
import { byId, complain, notify } from "./dom";
import { showExercise } from "./exercise";
import { matchTheme, showLecture } from "./lectures";
import { showOverview, startOverview } from "./overview";
import { showPlayground, startPlayground } from "./playground";
import * as store from "./store";

const root = document.documentElement;

function enter(view: string, tab: string, title: string) {
  document.body.dataset.view = view;
  document.title = `${title} · Proust`;
  for (const link of byId("tabs").querySelectorAll("a")) link.ariaCurrent = link.hash === tab ? "page" : null;
  scrollTo(0, 0);
}

function route(stages: Stage[]) {
  const address = parse(location.hash);
  const exercises = stages.flatMap((it) => it.exercises);
  const exercise = exercises.find((it) => it.id === address.get("exercise"));
  notify();
  if (exercise) {
    enter("exercise", "#exercises", exercise.title);
    showExercise(exercise, exercises);
  } else if (address.has("exercises") || address.has("exercise")) {
    enter("exercises", "#exercises", "Exercises");
    if (address.has("exercise")) notify("This site has no such exercise. Choose one below.");
    showOverview();
  } else if (address.has("lecture")) {
    enter("lecture", "#lecture", "Lectures");
    void showLecture(stages, Number(address.get("lecture")));
  } else {
    enter("playground", "#playground", "Playground");
    showPlayground(address);
  }
}

const zoom = () => Number(store.read("zoom") ?? 10);

function applyLooks() {
  root.style.colorScheme = store.read("theme") ?? "";
  root.style.setProperty("--zoom", String(zoom() / 10));
  matchTheme();
}

function setting(button: string, key: string, value: () => string | number) {
  byId(button).addEventListener("click", () => {
    store.write(key, String(value()));
    applyLooks();
  });
}

setting("smaller", "zoom", () => Math.max(7, zoom() - 1));
setting("larger", "zoom", () => Math.min(20, zoom() + 1));
setting("theme", "theme", () => {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  return (root.style.colorScheme || system) === "dark" ? "light" : "dark";
});
byId("close").addEventListener("click", () => notify());
applyLooks();

loadStages().then((stages) => {
  startPlayground(stages);
  startOverview(stages);
  addEventListener("hashchange", () => route(stages));
  route(stages);
}).catch(complain);
