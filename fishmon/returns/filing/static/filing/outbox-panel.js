// Lists what is not yet sent, sends it when the signal returns, and clears the phone at sign-out.
"use strict";

const OutboxPanel = (() => {
  const panel = document.getElementById("outbox");
  const { owner } = panel.dataset;
  const wasOpened = "opened" in panel.dataset; // rather than given in answer to a form
  const RETRY_MS = 20000;
  const MOST_PAGES_KEPT = 60;
  const announced = new Map(); // sent items stay on the page, but not on the phone
  let signedOut = false;
  let sending = false;

  const pageOf = (item) => `${item.page}#unsent=${encodeURIComponent(item.id)}`;

  function entry(item) {
    const node = panel.querySelector(`template[data-state=${item.state}]`).content.cloneNode(true);
    const link = node.querySelector("a");
    link.textContent = item.label;
    link.href = item.state === "sent" ? item.location : pageOf(item);
    link.addEventListener("click", () => {
      if (link.pathname !== location.pathname || item.state === "sent") return;
      location.hash = link.hash;
      location.reload();
    });
    node.querySelector("button")?.addEventListener("click", async () => {
      if (!confirm(panel.dataset.confirmDelete)) return;
      await Outbox.remove(item.id);
      if (item.page === location.pathname) location.reload();
      else show();
    });
    return node;
  }

  // So that the page which opens with no signal does not ask for what has been sent.
  const refreshStart = () => navigator.serviceWorker?.controller?.postMessage({ refresh: true });

  async function show() {
    const items = await Outbox.list(owner);
    for (const item of items.filter(({ state }) => state === "sent")) {
      announced.set(item.id, item);
      await Outbox.remove(item.id);
    }
    const unsent = items.filter(({ state }) => state !== "sent");
    if (unsent.length < items.length) refreshStart();
    // Between the steps of a form, its own draft is no news.
    const isNews = ({ state, page }) => wasOpened || state !== "draft" || page !== location.pathname;
    const shown = [...announced.values(), ...unsent.filter(isNews)];
    panel.querySelector("[data-items]").replaceChildren(...shown.map(entry));
    panel.querySelector("[data-signed-out]").hidden = !signedOut || !unsent.length;
    panel.querySelector("[data-no-signal]").hidden = navigator.onLine;
    for (const stale of document.querySelectorAll("[data-until-sent]")) {
      const paths = stale.dataset.untilSent.split(" ");
      const isGoing = ({ action, state }) => paths.includes(action) && /waiting|sent/.test(state);
      stale.hidden = shown.some(isGoing);
    }
  }

  async function sendWaiting() {
    if (sending) return;
    sending = true;
    try {
      if ((await Outbox.list(owner)).some(({ state }) => state === "waiting")) {
        const known = await Outbox.session();
        if (known) signedOut = known.owner !== owner;
        if (known && !signedOut) await Outbox.flush(known);
        await show();
      }
    } finally {
      sending = false;
    }
  }

  // Where the browser can, it sends even after the app is closed.
  async function sendLater() {
    navigator.storage?.persist?.();
    const worker = await navigator.serviceWorker?.getRegistration();
    await worker?.sync?.register("outbox").catch(() => {});
  }

  async function keepPages() {
    await navigator.serviceWorker.register(panel.dataset.worker);
    const worker = await navigator.serviceWorker.ready;
    const links = [...document.querySelectorAll("a[data-offline-keep]")].slice(0, MOST_PAGES_KEPT);
    const here = location.pathname + location.search;
    const pages = [...(wasOpened ? [here] : []), ...links.map((a) => a.href)];
    const assets = [...document.querySelectorAll("script[src], link[rel=stylesheet]")];
    worker.active.postMessage({ pages, assets: assets.map((tag) => tag.src || tag.href) });
  }

  document.querySelector("[data-sign-out]")?.addEventListener("submit", async (event) => {
    event.preventDefault();
    const items = await Outbox.list(owner).catch(() => []);
    const unsent = items.some(({ state }) => state !== "sent");
    if (unsent && !confirm(panel.dataset.confirmSignOut)) return;
    await Promise.all(items.map((item) => Outbox.remove(item.id)));
    document.cookie = "signed_out=1; path=/; max-age=31536000; samesite=lax";
    event.target.submit();
  });

  // A page that the browser brings back from memory may be from before a sign-out.
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  addEventListener("online", () => show().then(sendWaiting));
  addEventListener("offline", show);
  document.addEventListener("visibilitychange", sendWaiting);
  navigator.serviceWorker?.addEventListener("message", show);
  setInterval(sendWaiting, RETRY_MS);
  show().then(sendWaiting);
  if (document.querySelector("[data-offline-refresh]")) refreshStart();
  if (navigator.serviceWorker) keepPages().catch(() => {});

  async function reveal({ needsSignIn = false } = {}) {
    signedOut = needsSignIn;
    await show();
    panel.focus();
    panel.scrollIntoView();
  }

  return { owner, show, reveal, sendLater };
})();
