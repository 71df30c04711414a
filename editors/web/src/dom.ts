// Building the page. Text only ever goes in as text nodes.

/** What an element may hold. `false` and `undefined` are left out. */
export type Child = Node | string | false | undefined;

/** The element of index.html with this id. */
export const byId = <T extends HTMLElement = HTMLElement>(id: string) => document.getElementById(id) as T;

/** Replaces what `parent` holds. */
export function fill(parent: Element, ...children: Child[]) {
  parent.replaceChildren(...children.filter((it) => it !== false && it !== undefined));
}

/** A new element. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

/** `text`, with what stands in backquotes set as code. */
export const prose = (text: string): Child[] =>
  text.split(/`([^`\n]+)`/).map((piece, index) => (index % 2 ? make("code", {}, piece) : piece));

/** `1 goal`, `2 goals` */
export const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** The start of `text`, if it is longer than `most`. */
export const clip = (text: string, most = 4000) => (text.length > most ? `${text.slice(0, most)}…` : text);

/** Shows a line at the top of the page, until it is closed or the view changes. */
export function notify(...children: Child[]) {
  fill(byId("notice-text"), ...children);
  byId("notice").hidden = children.length === 0;
}

/** Shows an error at the top of the page. */
export const complain = (error: unknown) => notify(...prose((error as Error).message));

/** Has the browser save a file. */
export function save(name: string, contents: BlobPart) {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Puts the link to `hash` on the clipboard, and shows it. */
export async function share(hash: string) {
  const link = new URL(hash, location.href).href;
  const field = make("input", { value: link, readOnly: true, ariaLabel: "The link" });
  try {
    await navigator.clipboard.writeText(link);
    notify("The link is copied. It holds the whole text.", field);
  } catch {
    notify("Copy this link. It holds the whole text.", field);
    field.select();
  }
}
