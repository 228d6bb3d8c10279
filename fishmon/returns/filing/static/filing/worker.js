// The service worker. /service-worker.js sets APP, then loads outbox.js and this.
"use strict";

const ASSETS = `assets-${APP.version}`;
const PAGES = "pages-"; // followed by the token of the one person whose pages are kept
const SLOW_MS = 5000;
let era = 0; // rises at each change of person, so that a page still on its way is not kept

async function forgetPages(except) {
  const names = (await caches.keys()).filter((name) => name.startsWith(PAGES) && name !== except);
  await Promise.all(names.map((name) => caches.delete(name)));
}

async function fetchPage(request) {
  const began = era;
  const response = await fetch(request);
  const owner = response.headers.get("X-Fishmon-Owner");
  if (owner && !response.redirected && began === era) {
    const copy = response.clone();
    await forgetPages(PAGES + owner);
    await (await caches.open(PAGES + owner)).put(request.url ?? request, copy);
  }
  return response;
}

const kept = (request) => caches.match(request, { ignoreVary: true });

async function startUrl() {
  const name = (await caches.keys()).find((one) => one.startsWith(PAGES));
  const requests = name ? await (await caches.open(name)).keys() : [];
  for (const request of requests.reverse()) {
    if ((await kept(request)).headers.has("X-Fishmon-Start")) return request.url;
  }
}

const startPage = () => startUrl().then((url) => url && Response.redirect(url));
const refreshStart = () => startUrl().then((url) => url && fetchPage(url));

// The server's page if it comes in time, since it may have news. Otherwise the kept one.
async function openPage(request) {
  const fresh = fetchPage(request);
  fresh.catch(() => {});
  const isStart = new URL(request.url).pathname === "/";
  const spare = await (isStart ? startPage() : kept(request));
  if (!spare) return fresh.catch(() => kept(APP.noSignal));
  const slow = new Promise((resolve) => setTimeout(resolve, SLOW_MS, spare));
  const usable = fresh.then((response) => (response.status >= 500 ? spare : response));
  return Promise.race([usable.catch(() => spare), slow]);
}

async function changePerson(request) {
  era += 1;
  await forgetPages();
  return fetch(request).catch(() => kept(APP.noSignal));
}

async function keep({ pages, assets }) {
  const store = await caches.open(ASSETS);
  for (const url of assets) if (!(await kept(url))) await store.add(url);
  const found = await Promise.all(pages.map(kept));
  const missing = pages.filter((url, index) => !found[index]);
  for (const url of missing) await fetchPage(url);
  if (missing.length) await store.add(APP.noSignal); // again, in the language now chosen
}

addEventListener("install", (event) => {
  const fresh = [...APP.assets, APP.noSignal].map((url) => new Request(url, { cache: "no-cache" }));
  event.waitUntil(caches.open(ASSETS).then((store) => store.addAll(fresh)).then(skipWaiting));
});

addEventListener("activate", (event) => {
  const isOld = (name) => name.startsWith("assets-") && name !== ASSETS;
  const tidy = (names) => Promise.all(names.filter(isOld).map((name) => caches.delete(name)));
  event.waitUntil(caches.keys().then(tidy).then(() => clients.claim()));
});

addEventListener("fetch", (event) => {
  const { request } = event;
  const path = new URL(request.url).pathname;
  if (request.mode === "navigate") {
    const isDoor = APP.doors.some((door) => path.startsWith(door));
    if (isDoor) event.respondWith(changePerson(request));
    else if (request.method === "GET") event.respondWith(openPage(request));
  } else if (APP.assets.includes(path)) {
    event.respondWith(kept(request).then((found) => found ?? fetch(request)));
  } else if (path.startsWith(APP.static)) {
    event.respondWith(fetch(request).catch(() => kept(request)));
  }
});

addEventListener("message", (event) => {
  event.waitUntil((event.data.refresh ? refreshStart() : keep(event.data)).catch(() => {}));
});

addEventListener("sync", (event) => {
  async function sendWaiting() {
    const known = await Outbox.session();
    const cleared = known && (await Outbox.flush(known));
    for (const page of await clients.matchAll()) page.postMessage("changed");
    if (!cleared) throw new Error("Still waiting"); // the browser then tries again later
  }
  event.waitUntil(sendWaiting());
});
