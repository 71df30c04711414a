// Loads the course, and shows the view that the address names.

import { numbered, parse } from "./address";
import { showChapter } from "./chapter";
import { exercises, loadCourse, stages } from "./course";
import { byId, complain, notify } from "./dom";
import { showExercise } from "./exercise";
import { showHome } from "./home";
import { matchTheme, showLecture } from "./lectures";
import { showOverview } from "./overview";
import { showPlayground, startPlayground } from "./playground";
import { showReference } from "./reference";
import * as store from "./store";

const root = document.documentElement;

function enter(view: string, tab: string, title: string) {
  document.body.dataset.view = view;
  for (const part of document.querySelectorAll<HTMLElement>("[data-in]")) part.hidden = !part.dataset.in?.split(" ").includes(view);
  document.title = `${title} · Proust`;
  for (const link of byId("tabs").querySelectorAll("a")) link.ariaCurrent = link.hash === tab ? "page" : null;
  scrollTo(0, 0);
}

function route() {
  const address = parse(location.hash);
  const exercise = exercises.find((it) => it.id === address.get("exercise"));
  const [number, rest] = numbered(address.get("chapter") ?? address.get("lecture"));
  const stage = stages[number - 1];
  notify();
  if (exercise) {
    enter("exercise", "#exercises", exercise.title);
    showExercise(exercise, address.get("text"));
  } else if (["playground", "text", "stage", "example", "draft"].some((it) => address.has(it))) {
    enter("playground", "#playground", "Playground");
    showPlayground(address);
  } else if (address.has("exercises") || address.has("exercise")) {
    enter("exercises", "#exercises", "Exercises");
    if (address.has("exercise")) notify("This site has no such exercise. Choose one below.");
    showOverview();
  } else if (address.has("lecture")) {
    enter("lecture", "#lecture", "Lectures");
    void showLecture(number, Number(rest));
  } else if (address.has("reference")) {
    enter("reference", "#reference", "Reference");
    showReference(address.get("reference") ?? "").catch(complain);
  } else if (stage) {
    enter("chapter", "#course", stage.sections[0]?.title ?? "");
    showChapter(stage, rest);
  } else {
    enter("home", "#course", "Learn to prove");
    if (address.has("chapter")) notify("This site has no such chapter. Choose one below.");
    showHome();
  }
}

const zoom = () => Number(store.read("zoom") ?? 10);

function applyLooks() {
  root.dataset.theme = store.read("theme") ?? "";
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
  return (root.dataset.theme || system) === "dark" ? "light" : "dark";
});
byId("close").addEventListener("click", () => notify());
applyLooks();

loadCourse().then(() => {
  startPlayground();
  addEventListener("hashchange", route);
  route();
  // Browsers offer this only over HTTPS and on the visitor's own machine.
  navigator.serviceWorker?.register("offline.js").catch(() => undefined);
}).catch(complain);
