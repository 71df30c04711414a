// A goal and a proof tree, as elements.

import { chapterAt } from "./address";
import { stages } from "./course";
import { clip, make } from "./dom";
import type { Goal } from "./protocol";

const MOST_HYPOTHESES = 60;
/** The size of a tree's formulas, in the units of its picture. */
const TREE_EM = 20;

function deadEnd(countermodel: string) {
  const help = stages.length > 1 && make("a", { href: chapterAt(2, "reading-a-countermodel") }, "How to read this");
  return make(
    "div",
    { className: "dead-end" },
    make("p", {}, make("strong", {}, "Dead end."), " This goal does not follow from these assumptions, so change an earlier step."),
    make("details", { open: true }, make("summary", {}, "Why"), make("pre", {}, clip(countermodel)), help),
  );
}

/** The hypotheses, oldest first, over what is to be proved. */
export function goal({ number, type, computes_to, context, countermodel }: Goal) {
  const row = (name: string, text: string, className = "") =>
    make("tr", { className }, make("th", { scope: "row" }, name), make("td", {}, ":"), make("td", {}, clip(text)));
  const given = context.slice(0, MOST_HYPOTHESES).toReversed();
  return make(
    "div",
    { className: "goal" },
    context.length > given.length && "…",
    make(
      "table",
      {},
      ...given.map((it) => row(it.name, it.value ? `${it.type} := ${it.value}` : it.type)),
      row(`?${number}`, type, "target"),
    ),
    computes_to !== undefined && make("p", { className: "computed" }, "computes to ", make("code", {}, clip(computes_to))),
    countermodel ? deadEnd(countermodel) : undefined,
  );
}

/** The picture, which the checker has escaped, in the page's own colours and size of type. */
export function picture(svg: string): Element {
  const tree = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  for (const own of tree.querySelectorAll("style, .paper")) own.remove();
  tree.setAttribute("style", `--width: ${Number(tree.getAttribute("width")) / TREE_EM}em`);
  return tree;
}
