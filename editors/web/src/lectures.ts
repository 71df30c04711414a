// A stage's walkthrough as slides: the page of `proust walk --html`, in a frame.

import { linkTo } from "./address";
import { Checker } from "./checker";
import { type Stage, titleOf } from "./course";
import { byId, complain, fill, make } from "./dom";
import type { Subject } from "./protocol";

/** The slides' own buttons are sized for a mouse. */
const FOR_FINGERS = `@media (pointer: coarse) {
  nav { justify-content: center; padding-inline: 0; font-size: 14px; }
  nav .title, #theme, #smaller, #larger { display: none; }
  #back, #next { padding: 0.6em 2em; }
}`;

const checker = new Checker();
const holder = byId("slides");

/** The lecture in the frame. It stays there, so coming back finds the same slide. */
let shown: (Subject & { frame: HTMLIFrameElement }) | undefined;

const walkthrough = (stage: Stage) => stage.examples.find((it) => it.name === "walkthrough");

/** Shows the lecture of stage `number`, or else the last that was shown. */
export async function showLecture(stages: Stage[], number: number) {
  const lectures = stages.filter(walkthrough);
  const stage = lectures.find((it) => it.number === (number || shown?.stage)) ?? lectures[0];
  const link = (it: Stage) =>
    make("a", { href: `#lecture=${it.number}`, ariaCurrent: it === stage ? "page" : null }, `${it.number} ${it.name}`);
  fill(byId("lecture-links"), ...lectures.map(link));
  if (!stage) return;
  if (stage.number === shown?.stage) return shown.frame.focus();
  const frame = make("iframe", { title: titleOf(stage) });
  const subject = { stage: stage.number, text: walkthrough(stage)!.text };
  shown = { ...subject, frame };
  const page = await checker.ask("slides", subject).catch((error: unknown) => {
    shown = undefined;
    complain(error);
  });
  if (!page || frame !== shown?.frame) return;
  frame.srcdoc = page;
  frame.addEventListener("load", () => {
    matchTheme();
    frame.contentDocument?.head.append(make("style", {}, FOR_FINGERS));
    frame.contentWindow?.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
      if (key === "p" && !ctrlKey && !metaKey && !altKey) void toPlayground().catch(complain);
    });
    frame.focus();
  });
  fill(holder, frame);
}

/** Gives the slides the page's choice of light or dark. */
export function matchTheme() {
  const root = shown?.frame.contentDocument?.documentElement;
  if (root) root.style.colorScheme = document.documentElement.style.colorScheme;
}

/** Opens the file as far as the present slide, so that the proof can go on from there. */
async function toPlayground() {
  if (!shown) return;
  const { stage, text, frame } = shown;
  const slides = [...(frame.contentDocument?.querySelectorAll("section") ?? [])];
  const seen = slides.slice(0, slides.findIndex((it) => it.matches(".current")) + 1);
  const commands = seen.filter((it) => !it.matches(".aside")).length;
  const last = (await checker.ask("check", { stage, text }))?.answers[commands - 1];
  const lines = text.split("\n").slice(0, last && last.range.end.line + 1);
  location.hash = linkTo(stage, `${lines.join("\n").trimEnd()}\n`);
}

byId("try").addEventListener("click", () => void toPlayground().catch(complain));
