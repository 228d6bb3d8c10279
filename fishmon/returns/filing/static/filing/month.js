// The month's form: a running total, Enter for the next night, and a check page with no signal.
"use strict";

(() => {
  const sheet = document.querySelector("[data-sheet]");
  const form = sheet.closest("form");
  const nights = [...sheet.querySelectorAll(".night")];
  const total = sheet.querySelector(".running-total");
  const kg = new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 1 });
  const catchesOf = (night) => [...night.querySelectorAll("[data-species]")];
  const unitOf = (field) => form.elements[`unit-${field.dataset.species}`]?.selectedOptions[0];
  const reasonOf = (night) => night.querySelector("[name^=not_fished]");
  const isTyped = (field) => field.value.trim() !== "";

  // NaN for anything that the server would refuse.
  function read(field) {
    const text = field.value.trim();
    const isNumber = /^(\d+[.,]?\d*|[.,]\d+)$/.test(text) && !/^[1-9]\d{0,2},\d{3}$/.test(text);
    return isNumber ? Number(text.replace(",", ".")) : NaN;
  }

  const wetKg = (field) => (read(field) || 0) * Number(unitOf(field)?.dataset.wetKg ?? 1);

  function addUp() {
    const fished = nights.filter((night) => catchesOf(night).some(isTyped));
    const sum = fished.flatMap(catchesOf).reduce((sofar, field) => sofar + wetKg(field), 0);
    total.querySelector("[data-kg]").textContent = kg.format(sum);
    total.querySelector("[data-nights]").textContent = fished.length;
    total.hidden = false;
    for (const label of sheet.querySelectorAll("[data-unit-of]")) {
      const chosen = form.elements[`unit-${label.dataset.unitOf}`]?.selectedOptions[0];
      if (chosen) label.textContent = chosen.dataset.name;
    }
  }

  function faultOf(night) {
    const typed = catchesOf(night).filter(isTyped);
    const effort = night.querySelector("[name^=effort]");
    const unreadable = typed.find((field) => Number.isNaN(read(field)));
    if (unreadable) return [unreadable, sheet.dataset.unreadable];
    if (typed.length && isTyped(reasonOf(night))) return [reasonOf(night), sheet.dataset.both];
    if (typed.length && effort && !(read(effort) > 0)) return [effort, sheet.dataset.noEffort];
    if (typed.length && new Date(`${night.dataset.date}T00:00`) > new Date()) {
      return [typed[0], sheet.dataset.future];
    }
  }

  function inWords(night) {
    const typed = catchesOf(night).filter(isTyped);
    const weights = typed.map((field) => `${field.dataset.name} ${kg.format(wetKg(field))} kg`);
    const chosen = [...night.querySelectorAll("select")].filter(isTyped);
    const effort = [...night.querySelectorAll("[name^=effort]")].filter(isTyped);
    const rest = [...effort.map((f) => `${f.value} × ${f.dataset.name}`), ...chosen.map((s) => s.selectedOptions[0].text)];
    return [...weights, ...rest].join(", ");
  }

  function checkHere(review) {
    const reason = form.elements.reason;
    const noReason = reason && !isTyped(reason) && [reason, sheet.dataset.noReason];
    const empty = !nights.some(inWords) && [catchesOf(nights[0])[0], sheet.dataset.empty];
    const [field, message] = nights.map(faultOf).find(Boolean) || empty || noReason || [];
    if (field) {
      field.closest("details")?.setAttribute("open", "");
      field.setCustomValidity(message);
      field.reportValidity();
      return field.setCustomValidity("");
    }
    const rows = review.querySelector("tbody");
    rows.replaceChildren();
    for (const night of nights.filter(inWords)) {
      const row = rows.insertRow();
      row.insertCell().textContent = night.querySelector("time").textContent;
      row.insertCell().textContent = inWords(night);
    }
    review.querySelector("[data-total]").textContent = total.textContent;
    review.showModal();
  }

  // A draft may hold species that this copy of the page has no fields for.
  function addSpecies(kept) {
    const choices = [...(form.elements.add_species?.options ?? [])];
    const wanted = (kept.get("species") ?? "").split(" ");
    for (const choice of choices.filter(({ value }) => value && wanted.includes(value))) {
      addColumn(choice);
    }
  }

  function addColumn(choice) {
    const blank = (selector, swaps) => {
      let html = sheet.querySelector(selector).innerHTML;
      for (const [mark, value] of Object.entries(swaps)) html = html.replaceAll(mark, value);
      const copy = document.createRange().createContextualFragment(html);
      copy.querySelector("[data-species-name]").textContent = choice.text;
      copy.querySelector("[data-species]")?.setAttribute("data-name", choice.text);
      return copy;
    };
    nights.forEach((night, index) => {
      const copy = blank("[data-blank-catch]", { __DAY__: index + 1, __PK__: choice.value });
      night.querySelector(".more").prepend(copy);
    });
    sheet.querySelector(".units")?.append(blank("[data-blank-unit]", { __PK__: choice.value }));
    form.elements.species.value += ` ${choice.value}`;
    choice.remove();
  }

  form.addEventListener("offline:restoring", (event) => addSpecies(event.detail));
  form.addEventListener("offline:restored", addUp);
  form.addEventListener("input", addUp);
  form.addEventListener("offline:queued", () => form.querySelector("dialog")?.close());
  form.addEventListener("offline:step", (event) => {
    event.preventDefault();
    const choice = form.elements.add_species?.selectedOptions[0];
    if (event.detail.value === "check") return checkHere(form.querySelector("dialog"));
    if (!choice?.value) return;
    addColumn(choice);
    nights[0].querySelector("details").open = true;
    nights[0].querySelector(".more input").focus();
  });
  form.querySelector("[data-close]")?.addEventListener("click", (event) => {
    event.target.closest("dialog").close();
  });

  sheet.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.ctrlKey || !event.target.matches(".night input")) return;
    const stops = [...sheet.querySelectorAll(".night input:not(details input)")];
    const isAfter = (stop) => event.target.compareDocumentPosition(stop) & Node.DOCUMENT_POSITION_FOLLOWING;
    const next = stops.find(isAfter) ?? form.querySelector("[data-after-nights]");
    if (!next) return;
    event.preventDefault();
    next.focus();
  });

  addUp();
})();
