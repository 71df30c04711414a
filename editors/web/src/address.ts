// What follows the # in the page's address.

/** Its parts by name. `text` may hold a bare & or +, as a link that was typed by hand does. */
export function parse(hash: string): Map<string, string> {
  const parts = hash.replace(/^#/, "").split(/&(?=(?:stage|text)=)/);
  return new Map(
    parts.map((part) => {
      const [name = "", ...value] = part.split("=");
      return [name, decode(value.join("="))];
    }),
  );
}

/** Unlike `decodeURIComponent`, this takes a link that was cut short, or has a bare %. */
const decode = (text: string) =>
  text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (byte) => parseInt(byte, 16))),
  );

/** Brackets are encoded too, since mail programs drop a last one. */
const encode = (text: string) =>
  encodeURIComponent(text.toWellFormed()).replace(/[()!'*.]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** The link that opens `text` in the playground. */
export const linkTo = (stage: number, text: string) => `#stage=${stage}&text=${encode(text)}`;

/** The link to the exercise `id`. With a `text`, it shows that in place of the visitor's own answer. */
export const exerciseAt = (id: string, text?: string) => `#exercise=${id}${text === undefined ? "" : `&text=${encode(text)}`}`;

/** The link to a chapter, or to one of its sections. */
export const chapterAt = (stage: number, anchor?: string) => `#chapter=${stage}${anchor ? `/${anchor}` : ""}`;

/** The link to an entry of the reference. */
export const referenceAt = (name: string) => `#reference=${encode(name)}`;

/** The number and the rest of a part such as `3/refinement`. */
export function numbered(part = ""): [number, string] {
  const [number, rest = ""] = part.split(/\/(.*)/);
  return [Number(number), rest];
}

/** Goes to `hash`, and opens it afresh if that is the address already. */
export function visit(hash: string) {
  if (location.hash === hash) dispatchEvent(new Event("hashchange"));
  else location.hash = hash;
}
