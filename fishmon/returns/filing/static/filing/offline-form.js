// Keeps each <form data-offline="label"> on the phone as it is typed, and sends it through the
// outbox. docs/offline.md lists the attributes.
"use strict";

for (const form of document.querySelectorAll("form[data-offline]")) {
  const { owner } = OutboxPanel;
  const PROBE_MS = 6000;
  const action = new URL(form.getAttribute("action") ?? "", location.href).pathname;
  const draftId = `${owner} ${action}`;
  const keyField = form.elements[form.dataset.offlineKey];
  const reopened = decodeURIComponent(location.hash.match(/^#unsent=(.+)/)?.[1] ?? "");
  let id = reopened.startsWith(`${draftId} `) ? reopened : draftId;
  let busy = false;

  const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");
  const isKept = (name, value) => name !== "csrfmiddlewaretoken" && typeof value === "string";

  function item(state, button) {
    const fields = [...new FormData(form)].filter((field) => isKept(...field));
    if (button?.name) fields.push([button.name, button.value]);
    return { id, owner, state, action, fields, label: form.dataset.offline, page: location.pathname };
  }

  function fillIn(fields) {
    const kept = new URLSearchParams(fields);
    // The page may add fields for the draft to go in, such as a row for each species.
    form.dispatchEvent(new CustomEvent("offline:restoring", { detail: kept }));
    for (const field of form.querySelectorAll("input[name], select[name], textarea[name]")) {
      const values = kept.getAll(field.name);
      if (/checkbox|radio/.test(field.type)) field.checked = values.includes(field.value);
      else if (field.multiple) for (const o of field.options) o.selected = values.includes(o.value);
      else if (values.length || field.type !== "hidden") field.value = values[0] ?? "";
      if (values[0] && field.type !== "hidden") field.closest("details")?.setAttribute("open", "");
    }
    form.dispatchEvent(new CustomEvent("offline:restored"));
  }

  async function restore() {
    if (keyField && !document.querySelector(".error-summary")) keyField.value = newKey();
    if (!form.querySelector("input:not([type=hidden]), select, textarea")) return;
    const kept = await Outbox.get(id);
    if (!kept || kept.state === "sent") return;
    // After an error the server has just sent back what was typed, and may have added to it.
    if ("offlineFresh" in form.dataset || document.querySelector(".error-summary")) {
      await Outbox.put(item(kept.state === "refused" ? "refused" : "draft"));
    } else {
      fillIn(kept.fields);
    }
  }

  function sendPlainly(button, known) {
    if (known) form.elements.csrfmiddlewaretoken.value = known.csrf;
    if (button?.name) {
      const pressed = { type: "hidden", name: button.name, value: button.value };
      form.append(Object.assign(document.createElement("input"), pressed));
    }
    HTMLFormElement.prototype.submit.call(form);
  }

  // A button that only leads to another step: it needs the server, or the page's own stand-in.
  async function step(button) {
    if (form.querySelector("input:not([type=hidden])")) await Outbox.put(item("draft"));
    const known = await Outbox.session(PROBE_MS);
    if (known?.owner === owner) return sendPlainly(button, known);
    if (!known && button.dataset.offlineStep) return location.assign(button.dataset.offlineStep);
    const stuck = new CustomEvent("offline:step", { detail: button, cancelable: true });
    if (known || form.dispatchEvent(stuck)) await OutboxPanel.reveal({ needsSignIn: !!known });
  }

  async function send(button) {
    const typedAs = id;
    if (keyField) id = `${draftId} ${keyField.value}`;
    const waiting = item("waiting", button);
    await Outbox.put(waiting);
    if (typedAs !== id) await Outbox.remove(typedAs);
    const known = await Outbox.session(PROBE_MS);
    const outcome = known?.owner === owner ? await Outbox.send(waiting, known.csrf) : waiting;
    if (outcome.state === "sent") {
      await Outbox.remove(id);
      const next = new URL(outcome.location, location.href);
      if (location.hash) history.replaceState(null, "", location.pathname + location.search);
      return location.assign(next);
    }
    if (outcome.state === "refused") {
      if (keyField) await Outbox.remove(id).then(() => Outbox.put({ ...item("draft"), id: draftId }));
      return sendPlainly(button, known); // so that the server shows why, beside each field
    }
    if (keyField) {
      form.reset();
      [id, keyField.value] = [draftId, newKey()];
    }
    form.dispatchEvent(new CustomEvent("offline:queued"));
    OutboxPanel.sendLater();
    await OutboxPanel.reveal({ needsSignIn: !!known && known.owner !== owner });
  }

  // The list is not redrawn while someone types, so that the page does not move under them.
  form.addEventListener("input", () => Outbox.put(item("draft")));

  form.addEventListener("submit", async (event) => {
    if (event.defaultPrevented) return;
    event.preventDefault();
    if (busy) return;
    busy = true;
    form.setAttribute("aria-busy", "true");
    const button = event.submitter;
    try {
      await (button && "offlineStep" in button.dataset ? step(button) : send(button));
    } catch {
      sendPlainly(button); // the phone's storage is full or turned off
    } finally {
      busy = false;
      form.removeAttribute("aria-busy");
    }
  });

  restore().then(OutboxPanel.show).finally(() => form.setAttribute("data-offline-ready", ""));
}
