// Small comforts for every page. Everything works without them.
"use strict";

document.querySelector(".error-summary")?.focus();

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
});

// A chart shows the value nearest to the pointer or finger.
function showNearestValue(event) {
  document.querySelector(".chart .tip")?.remove();
  document.querySelector(".chart .value.shown")?.classList.remove("shown");
  const plot = event.target.closest?.(".chart .plot");
  if (!plot) return;

  let nearest = null;
  for (const point of plot.querySelectorAll(".value")) {
    const box = point.getBoundingClientRect();
    const x = box.left + box.width / 2;
    const y = box.top + box.height / 2;
    const distance = Math.hypot(x - event.clientX, (y - event.clientY) / 2);
    if (distance < (nearest?.distance ?? 40)) nearest = { point, x, y, distance };
  }
  if (!nearest) return;

  const frame = plot.getBoundingClientRect();
  const tip = Object.assign(document.createElement("div"), {
    className: "tip",
    textContent: nearest.point.textContent,
  });
  nearest.point.classList.add("shown");
  plot.append(tip);
  const left = nearest.x - frame.left - tip.offsetWidth / 2;
  tip.style.left = `${Math.max(0, Math.min(left, frame.width - tip.offsetWidth))}px`;
  tip.style.top = `${nearest.y - frame.top - tip.offsetHeight - 10}px`;
}

document.addEventListener("pointermove", showNearestValue);
document.addEventListener("pointerdown", showNearestValue);
