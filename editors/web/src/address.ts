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

/** The link that opens `text`. Brackets are encoded too, since mail programs drop a last one. */
export function linkTo(stage: number, text: string): string {
  const encoded = encodeURIComponent(text.toWellFormed()).replace(
    /[()!'*.]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `#stage=${stage}&text=${encoded}`;
}
