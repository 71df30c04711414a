// A stage's README as a page to read, with its exercises after the sections that they need.

import { chapterAt } from "./address";
import { type Section, type Stage, stages } from "./course";
import { byId, fill, make } from "./dom";
import { example } from "./example";
import { listOf } from "./progress";

/** Each chapter that has been opened. It is kept, and so are the edits to its examples. */
const pages = new Map<Stage, HTMLElement>();

function section({ anchor, title, html, folded }: Section, index: number): HTMLElement {
  const heading = make(index === 0 ? "h1" : "h2", {}, title);
  // `cargo homework site` has escaped the README's text.
  const body = Object.assign(make("div", {}), { innerHTML: html });
  const about = make("span", {}, "if you are building the checker");
  const element = make("section", {}, ...(folded ? [make("details", {}, make("summary", {}, heading, about), body)] : [heading, body]));
  element.dataset.anchor = anchor;
  return element;
}

/** As in the README, an example goes on from the earlier ones of its stage. */
function enliven(page: HTMLElement) {
  const texts = new Map<number, (() => string)[]>();
  for (const block of page.querySelectorAll<HTMLElement>("pre[data-stage]")) {
    const stage = Number(block.dataset.stage);
    const earlier = texts.get(stage) ?? [];
    const printed = block.nextElementSibling?.matches(".printed") ? block.nextElementSibling : undefined;
    const before = () => earlier.map((text) => `${text()}\n`).join("");
    const made = example({ stage, text: block.textContent, printed: printed?.textContent, before });
    printed?.remove();
    block.replaceWith(made.element);
    texts.set(stage, [...earlier, made.text]);
  }
}

function build(stage: Stage): HTMLElement {
  const [title, ...sections] = stage.sections.map(section);
  const contents = stage.sections.slice(1).filter((it) => !it.folded);
  const links = contents.map((it) => make("li", {}, make("a", { href: chapterAt(stage.number, it.anchor) }, it.title)));
  const next = stages[stage.number];
  const onward = make(
    "nav",
    { className: "onward", ariaLabel: "Onward" },
    stage.examples.some((it) => it.name === "walkthrough") && make("a", { href: `#lecture=${stage.number}`, className: "button" }, "This stage as slides"),
    make("a", { href: next ? chapterAt(next.number) : "#exercises", className: "button" }, next ? `${next.sections[0]?.title} →` : "All exercises"),
  );
  title?.append(make("nav", { ariaLabel: "Sections" }, make("ol", { className: "contents" }, ...links)));
  const page = make("article", {}, title, ...sections, onward);
  enliven(page);
  pages.set(stage, page);
  return page;
}

/** Shows the chapter of `stage`, from the section with this `anchor` if there is one. */
export function showChapter(stage: Stage, anchor: string) {
  const page = pages.get(stage) ?? build(stage);
  fill(byId("chapter"), page);
  for (const part of page.querySelectorAll<HTMLElement>("section")) {
    const own = stage.exercises.filter((it) => it.section === part.dataset.anchor);
    part.querySelector(".practice")?.remove();
    if (own.length > 0) part.append(make("div", { className: "practice" }, make("h3", {}, "Now try these"), listOf(own)));
    if (part.dataset.anchor !== anchor) continue;
    part.querySelector(":scope > details")?.setAttribute("open", "");
    part.scrollIntoView();
    part.tabIndex = -1;
    part.focus({ preventScroll: true });
  }
}
