// Paints wishes on the round's sheet. Only the cells that differ from how the page came are sent.

const painting = document.getElementById("painting");
const wishTable = document.querySelector("table.wish-days");
const brushes = new Map([...painting.elements.brush].map((brush) => [brush.value, brush.dataset.text]));
const freeDays = [...wishTable.querySelectorAll("td[data-day]")];
const stateOf = (cell) => ({ choice: cell.dataset.choice, starred: cell.classList.contains("starred") });
const asLoaded = new Map(freeDays.map((cell) => [cell, stateOf(cell)]));
const DAY_OFF = "day_off:";

function changesOf(cell) {
  const [was, now] = [asLoaded.get(cell), stateOf(cell)];
  const values = was.choice === now.choice ? [] : [now.choice];
  if (was.starred !== now.starred) values.push(now.starred ? "star" : "no_star");
  return values.map((value) => [Number(cell.parentElement.dataset.nurse), cell.dataset.day, value]);
}

function paintCell(cell, value) {
  if (value === "star") {
    if (!cell.dataset.choice) paintCell(cell, DAY_OFF);
    cell.parentElement.querySelector(".starred")?.classList.remove("starred");
    cell.classList.add("starred");
  } else if (value === "no_star") cell.classList.remove("starred");
  else if (value !== cell.dataset.choice && brushes.has(value)) {
    cell.dataset.choice = value;
    cell.querySelector("span:last-child").textContent = brushes.get(value);
    cell.classList.toggle("wished", value !== "");
    cell.classList.remove("waiting", "refused");
    if (!value) cell.classList.remove("starred");
  }
}

function recount() {
  for (const row of wishTable.tBodies[0].rows) {
    const count = row.querySelectorAll(".wished").length;
    row.lastElementChild.textContent = count;
    row.lastElementChild.classList.toggle("too-many", count > Number(painting.dataset.most));
  }
  for (const total of [...wishTable.tFoot.rows[0].cells].slice(1, -1)) {
    const column = [...wishTable.tBodies[0].rows].map((row) => row.cells[total.cellIndex]);
    total.textContent = column.filter((cell) => cell.dataset.choice === DAY_OFF).length || "";
  }
  const changes = freeDays.flatMap(changesOf);
  painting.elements.painted.value = changes.length ? JSON.stringify(changes) : "";
  document.getElementById("unsaved").textContent = changes.length ? painting.dataset.unsaved : "";
}

// Starting on a cell that already has the brush's mark takes that mark away.
function strokeFrom(cell) {
  const [brush, { choice, starred }] = [painting.elements.brush.value, stateOf(cell)];
  if (brush === "star") return starred ? "no_star" : "star";
  return brush === choice ? "" : brush;
}

function paintAt(event, value) {
  const cell = event.target.closest("td[data-day]");
  if (!cell) return null;
  event.preventDefault();
  value ??= strokeFrom(cell);
  paintCell(cell, value);
  recount();
  return value;
}

// A finger's tap comes as these mouse events too, and its drag scrolls the sheet.
let stroke = null;
wishTable.addEventListener("mousedown", (event) => (stroke = event.button === 0 ? paintAt(event) : null));
wishTable.addEventListener("mouseover", (event) => stroke !== null && event.buttons === 1 && paintAt(event, stroke));
document.addEventListener("mouseup", () => (stroke = null));
wishTable.addEventListener("click", (event) => {
  const byKeyboard = event.detail === 0;
  if (byKeyboard) paintAt(event);
  else if (event.target.closest("td[data-day]")) event.preventDefault();
});

let isSaving = false;
painting.addEventListener("submit", () => (isSaving = true));
window.addEventListener("beforeunload", (event) => {
  if (painting.elements.painted.value && !isSaving) event.preventDefault();
});

// After a refusal, the page comes back with what was painted.
for (const [nurse, day, value] of JSON.parse(painting.elements.painted.value || "[]")) {
  const cell = freeDays.find((one) => one.dataset.day === day && one.parentElement.dataset.nurse === String(nurse));
  if (cell) paintCell(cell, value);
}
recount();
