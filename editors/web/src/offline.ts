// The service worker. It keeps a whole copy of the site, and answers from that when the server does not.

/** `cargo homework site` puts this in front of the script, so a new site has a new script. */
declare const SITE: { version: string; files: string[] };

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
};

/** Sites in other folders of one host share its caches. */
const FOLDER = new URL(".", location.href).href;
const COPY = `${FOLDER} ${SITE.version}`;
/** A server that has not begun to answer by then counts as gone. */
const PATIENCE_MS = 4000;

async function keepCopy() {
  const cache = await caches.open(COPY);
  const keep = async (file: string) => {
    const response = await fetch(file, { cache: "no-cache" });
    if (!response.ok) throw new Error(`cannot load ${file}`);
    // A page may not be opened from a response that was redirected.
    await cache.put(file, new Response(await response.blob(), { headers: { "content-type": response.headers.get("content-type") ?? "" } }));
  };
  await Promise.all(SITE.files.map(keep));
  await worker.skipWaiting();
}

async function dropOlderCopies() {
  const older = (await caches.keys()).filter((name) => name.startsWith(`${FOLDER} `) && name !== COPY);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function answer(request: Request, file: string): Promise<Response> {
  const fresh = fetch(request, { cache: "no-cache" }).catch(() => Response.error());
  const prompt = await Promise.race([fresh, new Promise<undefined>((late) => setTimeout(late, PATIENCE_MS))]);
  if (prompt?.ok || prompt?.type === "opaqueredirect") return prompt;
  return (await caches.match(file, { cacheName: COPY })) ?? fresh;
}

worker.addEventListener("install", (event) => event.waitUntil(keepCopy()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderCopies()));
worker.addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/[?#].*/, "");
  const file = SITE.files.find((it) => address === FOLDER + it || (address === FOLDER && it === "index.html"));
  if (file) event.respondWith(answer(event.request, file));
});
