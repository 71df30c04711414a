// The reference: each form, predefined name, command and tactic, with its rule and an example.

import { chapterAt, referenceAt } from "./address";
import { Checker } from "./checker";
import { stages } from "./course";
import { byId, fill, make, prose } from "./dom";
import { example } from "./example";
import type { Entry, Reference } from "./protocol";

const checker = new Checker();

const referenceOf = async (from: Checker, stage: number): Promise<Reference> => (await from.ask("reference", { stage, text: "" })) ?? [];

/** Lists beside the editor what `stage` lets one write, the newest first. */
export async function showInventory(from: Checker, stage: number) {
  const item = ({ name, usage, rule }: Entry) => make("li", {}, make("a", { href: referenceAt(name) }, make("code", {}, usage)), ...prose(rule));
  const part = ([heading, entries]: Reference[number]) => [
    make("h3", {}, heading),
    make("ul", {}, ...entries.toSorted((a, b) => b.stage - a.stage).map(item)),
  ];
  const all = await referenceOf(from, stage).catch(() => []);
  const isTactics = ([heading]: Reference[number]) => Number(heading === "Tactics");
  if (all.length > 0) fill(byId("inventory"), ...all.toSorted((a, b) => isTactics(b) - isTactics(a)).flatMap(part));
}

function entry({ name, usage, rule, stage, example: text }: Entry) {
  const title = make("h3", {}, make("code", {}, usage), make("a", { href: chapterAt(stage) }, `stage ${stage}`));
  const element = make("section", { className: "entry" }, title, make("p", {}, ...prose(rule)), text !== "" && example({ stage, text }).element);
  element.dataset.name = name;
  return element;
}

/** Shows the whole reference, from the entry called `name` if there is one. */
export async function showReference(name: string) {
  const page = byId("entries");
  if (!page.firstChild) {
    const all = await referenceOf(checker, stages.length);
    const index = ([heading, entries]: Reference[number]) =>
      make("p", { className: "index" }, make("strong", {}, heading), ...entries.map((it) => make("a", { href: referenceAt(it.name) }, it.name)));
    const part = ([heading, entries]: Reference[number]) => [make("h2", {}, heading), ...entries.toSorted((a, b) => a.stage - b.stage).map(entry)];
    fill(page, ...all.map(index), ...all.flatMap(part));
  }
  [...page.querySelectorAll<HTMLElement>(".entry")].find((it) => it.dataset.name === name)?.scrollIntoView();
}
