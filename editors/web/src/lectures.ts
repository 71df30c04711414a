// A stage's walkthrough as slides: the page of `proust walk --html`, in a frame.

import { linkTo } from "./address";
import { Checker } from "./checker";
import { type Stage, stages, titleOf } from "./course";
import { byId, complain, fill, make } from "./dom";

/** The slides' own buttons are sized for a mouse. */
const FOR_FINGERS = `@media (pointer: coarse) {
  nav { justify-content: center; padding-inline: 0; font-size: 14px; }
  nav .title, #theme, #smaller, #larger { display: none; }
  #back, #next { padding: 0.6em 2em; }
}`;

const checker = new Checker();
const holder = byId("slides");

/** The lecture in the frame, and its file as far as each slide. It stays there, so coming back finds the same slide. */
let shown: { stage: number; frame: HTMLIFrameElement; soFar: string[] } | undefined;

const walkthrough = (stage: Stage) => stage.examples.find((it) => it.name === "walkthrough");

const sections = () => [...(shown?.frame.contentDocument?.querySelectorAll("section") ?? [])];
const current = () => Math.max(0, sections().findIndex((it) => it.matches(".current")));

/** Turns to slide `number`, from 1, by the slides' own buttons. */
function turnTo(number: number) {
  const steps = Math.min(number || current() + 1, sections().length) - 1 - current();
  const button = shown?.frame.contentDocument?.getElementById(steps < 0 ? "back" : "next");
  for (let step = 0; step < Math.abs(steps); step++) button?.click();
}

/** Puts the slide in the address, so that a reload comes back to it. */
function noteSlide() {
  if (shown && document.body.dataset.view === "lecture") history.replaceState(null, "", `#lecture=${shown.stage}/${current() + 1}`);
}

/** Shows the lecture of stage `number`, or else the last that was shown; at `slide`, unless that is 0. */
export async function showLecture(number: number, slide: number) {
  const lectures = stages.filter(walkthrough);
  const stage = lectures.find((it) => it.number === (number || shown?.stage)) ?? lectures[0];
  const link = (it: Stage) =>
    make("a", { href: `#lecture=${it.number}`, ariaCurrent: it === stage ? "page" : null }, `${it.number} ${it.name}`);
  fill(byId("lecture-links"), ...lectures.map(link));
  if (!stage) return;
  if (stage.number === shown?.stage) {
    turnTo(slide);
    noteSlide();
    return shown.frame.focus();
  }
  const frame = make("iframe", { title: titleOf(stage) });
  shown = { stage: stage.number, frame, soFar: [] };
  const slides = await checker.ask("slides", { stage: stage.number, text: walkthrough(stage)!.text }).catch((error: unknown) => {
    shown = undefined;
    complain(error);
  });
  if (!slides || frame !== shown?.frame) return;
  shown.soFar = slides.soFar;
  frame.srcdoc = slides.page;
  frame.addEventListener("load", () => {
    turnTo(slide);
    const counter = frame.contentDocument?.getElementById("count");
    if (counter) new MutationObserver(noteSlide).observe(counter, { childList: true });
    matchTheme();
    frame.contentDocument?.head.append(make("style", {}, FOR_FINGERS));
    frame.contentWindow?.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
      if (key === "p" && !ctrlKey && !metaKey && !altKey) toPlayground();
    });
    frame.focus();
  });
  fill(holder, frame);
}

/** Gives the slides the page's choice of light or dark. */
export function matchTheme() {
  const root = shown?.frame.contentDocument?.documentElement;
  if (root) root.dataset.theme = document.documentElement.dataset.theme;
}

/** Opens the file as far as the present slide, so that the proof can go on from there. */
function toPlayground() {
  const text = shown?.soFar[current()];
  if (shown && text !== undefined) location.hash = linkTo(shown.stage, text);
}

byId("try").addEventListener("click", toPlayground);
