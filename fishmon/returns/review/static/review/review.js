// Ticking a whole page of the queue, and moving about the paper form by keyboard.
"use strict";

for (const button of document.querySelectorAll("[data-tick-all]")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    const boxes = [...button.form.querySelectorAll("[name=ticked]")];
    const tick = boxes.some((box) => !box.checked);
    for (const box of boxes) box.checked = tick;
  });
}

function speedUpKeying(form) {
  const table = form.querySelector("table");
  const save = form.querySelector("[data-save]");
  const boxAt = (row, column) => table.rows[row]?.cells[column]?.querySelector("input, select");

  function addUp() {
    for (const sum of table.querySelectorAll("output")) {
      const column = sum.closest("td").cellIndex;
      const typed = [...table.tBodies[0].rows].map((row) => boxAt(row.rowIndex, column).value);
      const total = typed.reduce((all, text) => all + (Number(text.replace(",", ".")) || 0), 0);
      sum.value = Number(total.toFixed(6));
    }
  }

  function goTo(box) {
    box?.focus();
    box?.select?.();
  }

  form.addEventListener("keydown", (event) => {
    const box = event.target;
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      return form.requestSubmit(save);
    }
    if (!box.matches("input, select")) return;
    const cell = box.closest("td");
    const arrow = box.matches("td input") && { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const step = event.key === "Enter" ? (event.shiftKey ? -1 : 1) : arrow;
    if (!step) return;
    event.preventDefault();
    if (!cell) return goTo(box.name.endsWith("reason") ? save : boxAt(1, 1));
    const next = boxAt(cell.parentElement.rowIndex + step, cell.cellIndex);
    goTo(next ?? (step > 0 ? (form.elements.reason ?? save) : null));
  });
  form.addEventListener("input", addUp);
  addUp();
  if (!document.querySelector(".error-summary")) goTo(boxAt(1, 1));
}

document.querySelectorAll("form.keying").forEach(speedUpKeying);
