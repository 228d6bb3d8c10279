// What a creel form needs with no signal, beyond the outbox: more rows, a name for each record in
// the list of unsent ones, and the day and place kept from one record to the next.
"use strict";

(() => {
  const form = document.querySelector("form[data-carried-over]");
  const noun = form.dataset.offline;
  const MOST_ROWS = 200;
  let carried = [];

  function addRow(part) {
    const count = form.elements[`${part}-rows`];
    const at = Number(count.value);
    const last = form.querySelector(`[name^="${part}-${at - 1}-"]`).closest("fieldset");
    const row = last.cloneNode(true);
    for (const error of row.querySelectorAll(".error, .errorlist, .notice")) error.remove();
    for (const node of row.querySelectorAll("*")) {
      node.removeAttribute("aria-invalid");
      for (const name of ["id", "name", "for", "aria-describedby"].filter((n) => node.hasAttribute(n))) {
        const renumbered = node.getAttribute(name).replaceAll(`${part}-${at - 1}-`, `${part}-${at}-`);
        node.setAttribute(name, renumbered);
      }
    }
    for (const field of row.querySelectorAll("input, select")) field.value = "";
    const legend = row.querySelector("legend");
    legend.textContent = legend.textContent.replace(/\d+$/, at + 1);
    last.after(row);
    count.value = at + 1;
    return row;
  }

  for (const button of form.querySelectorAll("button[name=more]")) {
    const part = button.value;
    button.type = "button";
    button.addEventListener("click", () => addRow(part).querySelector("input, select").focus());
    form.addEventListener("offline:restoring", ({ detail }) => {
      const count = form.elements[`${part}-rows`];
      const wanted = Math.min(Number(detail.get(count.name)), MOST_ROWS);
      while (Number(count.value) < wanted) addRow(part);
      detail.set(count.name, count.value);
    });
  }

  function remember() {
    const { date, time, gear } = form.elements;
    const words = [noun, date.value, time?.value, gear.selectedOptions[0]?.text];
    form.dataset.offline = words.filter(Boolean).join(", ");
    carried = form.dataset.carriedOver.split(" ").map((name) => [name, form.elements[name].value]);
  }

  form.addEventListener("input", remember, { capture: true });
  form.addEventListener("submit", remember, { capture: true });
  form.addEventListener("offline:queued", () => {
    for (const [name, value] of carried) form.elements[name].value = value;
  });
})();
