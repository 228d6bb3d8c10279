// What has been typed on this phone and is not yet on the server. Pages and the worker share it.
// An item is {id, owner, state, label, page, action, fields}, and its state is one of:
// draft, waiting (for a signal), refused (by the server), or sent (with only its `location` kept).
"use strict";

const Outbox = (() => {
  const SESSION_URL = "/app/session/";
  const PATIENCE_MS = 30000;
  let database;

  const finished = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });

  // Resolves only once the change is on disk.
  async function inStore(work) {
    if (!database) {
      const opening = indexedDB.open("fishmon", 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore("items", { keyPath: "id" });
      database = finished(opening);
    }
    const transaction = (await database).transaction("items", "readwrite");
    const request = work(transaction.objectStore("items"));
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  }

  const get = (id) => inStore((store) => store.get(id));
  const put = (item) => inStore((store) => store.put(item));
  const remove = (id) => inStore((store) => store.delete(id));
  const list = async (owner) =>
    (await inStore((store) => store.getAll())).filter((item) => item.owner === owner);

  // An item that was edited while it was on its way keeps the edit.
  const settle = (item, outcome) =>
    inStore((store) => {
      const reading = store.get(item.id);
      reading.onsuccess = () => {
        const unchanged = JSON.stringify(reading.result?.fields) === JSON.stringify(item.fields);
        if (unchanged) store.put({ ...item, ...outcome });
      };
      return reading;
    });

  function ask(url, options = {}, patience = PATIENCE_MS) {
    const stop = new AbortController();
    setTimeout(() => stop.abort(), patience);
    return fetch(url, { ...options, signal: stop.signal });
  }

  // Who the server knows us as, or null with no signal.
  const session = (patience) =>
    ask(SESSION_URL, {}, patience).then((answer) => answer.json()).catch(() => null);

  // Anything but the server's own yes or no leaves the item waiting. A retry is always safe.
  async function send(item, csrf) {
    const headers = { "X-Fishmon-Outbox": item.owner, "X-CSRFToken": csrf };
    let outcome = { state: "waiting" };
    try {
      const body = new URLSearchParams(item.fields);
      const answer = await ask(item.action, { method: "POST", headers, body });
      if (answer.status === 201) {
        outcome = { state: "sent", fields: [], location: (await answer.json()).location };
      } else if (answer.status < 500 && ![401, 408, 429].includes(answer.status)) {
        outcome = { state: "refused" };
      }
    } catch {
      return outcome;
    }
    if (outcome.state !== "waiting") await settle(item, outcome);
    return outcome;
  }

  // Sends what the person now signed in has waiting. Says whether nothing of theirs still waits.
  async function flush(known) {
    const waiting = (await list(known.owner)).filter((item) => item.state === "waiting");
    let cleared = true;
    for (const item of waiting) {
      if ((await send(item, known.csrf)).state === "waiting") cleared = false;
    }
    return cleared;
  }

  return { get, put, remove, list, session, send, flush };
})();
