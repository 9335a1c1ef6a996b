// Keeps the site for use offline. Each file is stored under an address that names its content, so a new release takes
// over at once, while tabs of an older one go on finding their own files beside it.

interface WorkerEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface WorkerEvents {
  install: WorkerEvent;
  activate: WorkerEvent;
  message: WorkerEvent & { data: unknown };
  fetch: WorkerEvent & { request: Request; respondWith(response: Promise<Response>): void };
}

/** TypeScript cannot load its types for workers beside those for pages. */
declare const self: {
  /** Filled in by the build. A file with a hash in its name has no revision. */
  __WB_MANIFEST: { url: string; revision: string | null }[];
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener<K extends keyof WorkerEvents>(type: K, listener: (event: WorkerEvents[K]) => void): void;
};

const { scope } = self.registration;
const CACHE = `escher-${scope}`;

/** This release: the address of each file, and the one that it is stored under. */
const release = new Map(
  self.__WB_MANIFEST.map(({ url, revision }) => {
    const { href } = new URL(url, scope);
    return [href, revision ? `${href}?v=${revision}` : href];
  }),
);

async function store(cache: Cache, address: string): Promise<void> {
  if (await cache.match(address)) return;
  const response = await fetch(address, { cache: 'no-cache' });
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  // A copy, since a host may redirect index.html, and a redirected response cannot open a page.
  await cache.put(address, new Response(await response.blob(), { headers: response.headers }));
}

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  await Promise.all([...release.values()].map((address) => store(cache, address)));
  await self.skipWaiting();
}

/** A page is never stored under its own address, so it comes from the network whenever it can. */
async function answer(request: Request): Promise<Response> {
  const stored = await caches.match(request.url, { ignoreVary: true });
  if (stored) return stored;
  try {
    return await fetch(request);
  } catch (error) {
    const [address] = request.url.split(/[?#]/);
    const ours = release.get(address) ?? (request.mode === 'navigate' && release.get(`${scope}index.html`));
    const fallback = ours && (await caches.match(ours));
    if (!fallback) throw error;
    return fallback;
  }
}

/** A page reports its script. If it is of this release and no other page is open, older files have no reader left. */
async function dropOlderReleases(script: unknown): Promise<void> {
  const pages = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  if (pages.length > 1 || !release.has(String(script)) || self.registration.installing) return;
  const cache = await caches.open(CACHE);
  const current = new Set(release.values());
  for (const request of await cache.keys()) if (!current.has(request.url)) await cache.delete(request);
  // Version 0.1.0 kept its files here.
  await caches.delete(`workbox-precache-v2-${scope}`);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', (event) => event.waitUntil(dropOlderReleases(event.data)));
self.addEventListener('fetch', (event) => {
  if (event.request.method === 'GET' && event.request.url.startsWith(scope)) event.respondWith(answer(event.request));
});

export {};
