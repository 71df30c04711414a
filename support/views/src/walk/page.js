"use strict";
const root = document.documentElement;
const main = document.querySelector("main");
const slides = [...document.querySelectorAll("section")];
const byId = (id) => document.getElementById(id);
let current = 0;
let zoom = 1;

function show(index) {
  light(null);
  slides[current].classList.remove("current");
  current = Math.max(0, Math.min(slides.length - 1, index));
  slides[current].classList.add("current");
  byId("count").textContent = `${current + 1} / ${slides.length}`;
  byId("back").disabled = current === 0;
  byId("next").disabled = current === slides.length - 1;
  byId("terms").setAttribute("aria-pressed", root.dataset.view === "terms");
  fit();
  main.scrollTo(0, 0);
  // Some browsers refuse this when it comes too often, or for a local file.
  try { history.replaceState(null, "", `#${current + 1}`); } catch {}
}

// To spare scrolling, puts the tree beside the term, and makes the type a little smaller unless
// its size was chosen by hand.
function fit() {
  const fits = (size, beside) => {
    root.style.setProperty("--fit", size);
    slides[current].classList.toggle("beside", beside);
    return main.scrollHeight <= main.clientHeight && main.scrollWidth <= main.clientWidth;
  };
  const sizes = zoom === 1 ? [1, 0.95, 0.9, 0.85, 0.8, 0.75] : [1];
  if (!sizes.some((size) => fits(size, false) || fits(size, true))) fits(sizes.at(-1), false);
}

// Subterms and the nodes of the tree both carry the bytes of the printed term that they stand for.
const isWithin = (inner, outer) =>
  +outer.dataset.from <= +inner.dataset.from && +inner.dataset.to <= +outer.dataset.to;

function light(target) {
  const slide = slides[current];
  for (const element of slide.querySelectorAll(".lit")) element.classList.remove("lit");
  const subterms = [...slide.querySelectorAll(".is-term [data-from]")];
  const nodes = [...slide.querySelectorAll(`figure.${root.dataset.view} [data-from]`)];
  const goal = target?.closest(".goal");
  const pointed = goal
    ? subterms.find((it) => it.dataset.hole === goal.dataset.hole)
    : target?.closest("[data-from]");
  // A type or a witness has no node of its own, so it lights the smallest subterm that has.
  const subterm = pointed && subterms.findLast((it) =>
    isWithin(pointed, it) && nodes.some((node) => isWithin(node, it)));
  slide.classList.toggle("pointing", Boolean(subterm));
  if (!subterm) return;
  const itsGoal = slide.querySelector(`.goal[data-hole="${subterm.dataset.hole}"]`);
  for (const element of [subterm, itsGoal, ...nodes.filter((node) => isWithin(node, subterm))]) {
    element?.classList.add("lit");
  }
}

function setZoom(tenths) {
  zoom = Math.max(5, Math.min(25, Math.round(zoom * 10) + tenths)) / 10;
  root.style.setProperty("--zoom", zoom);
  fit();
}

const isDark = () => (root.dataset.theme
  ? root.dataset.theme === "dark"
  : matchMedia("(prefers-color-scheme: dark)").matches);

const actions = {
  next: () => show(current + 1),
  back: () => show(current - 1),
  first: () => show(0),
  last: () => show(slides.length - 1),
  down: () => main.scrollBy(0, main.clientHeight / 4),
  up: () => main.scrollBy(0, -main.clientHeight / 4),
  larger: () => setZoom(1),
  smaller: () => setZoom(-1),
  theme: () => { root.dataset.theme = isDark() ? "light" : "dark"; },
  terms: () => {
    root.dataset.view = root.dataset.view === "terms" ? "formulas" : "terms";
    show(current);
  },
};

const keys = {
  ArrowRight: "next", PageDown: "next", " ": "next",
  ArrowLeft: "back", PageUp: "back", Backspace: "back",
  ArrowDown: "down", ArrowUp: "up", Home: "first", End: "last",
  "+": "larger", "=": "larger", "-": "smaller", d: "theme", t: "terms",
};

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || !keys[event.key]) return;
  event.preventDefault();
  actions[keys[event.key]]();
});
for (const button of document.querySelectorAll("button")) {
  button.addEventListener("click", actions[button.id]);
}
addEventListener("pointerover", (event) => light(event.target));
root.addEventListener("mouseleave", () => light(null));
addEventListener("resize", fit);

const showLinked = () => show((parseInt(location.hash.slice(1), 10) || 1) - 1);
addEventListener("hashchange", showLinked);
root.classList.add("live");
showLinked();
