// Dragging goals, and the blanks of a sentence. The pages work without it.

let dragged = null;

function markPlace(place) {
  document.querySelector(".drop-here")?.classList.remove("drop-here");
  place?.classList.add("drop-here");
}

document.addEventListener("dragstart", (event) => {
  dragged = event.target.closest?.(".rule[draggable]");
  if (!dragged) return;
  event.dataTransfer.effectAllowed = "move";
  event.dataTransfer.setData("text/plain", dragged.querySelector("strong").textContent);
  dragged.classList.add("dragged");
});

document.addEventListener("dragover", (event) => {
  const place = dragged && event.target.closest("[data-place]");
  markPlace(place);
  if (place) event.preventDefault();
});

document.addEventListener("drop", (event) => {
  const place = dragged && event.target.closest("[data-place]");
  if (!place) return;
  event.preventDefault();
  // By its id, since the list may have been replaced during the drag.
  const button = document.getElementById(dragged.querySelector("[data-drop]").id);
  button.value = place.dataset.place;
  button.click();
});

document.addEventListener("dragend", () => {
  markPlace(null);
  dragged?.classList.remove("dragged");
  dragged = null;
});

function showPicked(picker) {
  const shown = picker.querySelector("[data-picked]");
  const names = [...picker.querySelectorAll("input:checked")].map((box) => box.labels[0].textContent.trim());
  shown.textContent = names.join(` ${shown.dataset.or} `) || shown.dataset.none;
}

function addSpareDay(blank) {
  const spare = blank.cloneNode(true);
  const next = (text) => text.replace(/\d+/, (day) => Number(day) + 1);
  for (const part of [spare, ...spare.querySelectorAll("*")]) {
    for (const name of ["id", "for", "name", "data-field"]) {
      if (part.hasAttribute(name)) part.setAttribute(name, next(part.getAttribute(name)));
    }
    if (part.matches("[data-label]")) part.textContent = next(part.textContent);
    if (part.matches("input")) part.checked = false;
  }
  spare.querySelector(".picker").open = false;
  showPicked(spare);
  delete blank.dataset.grows;
  blank.after(spare);
}

function addSpareDate(last) {
  const spare = last.cloneNode();
  spare.removeAttribute("id");
  spare.value = "";
  last.after(spare);
}

document.addEventListener("change", ({ target }) => {
  if (target.closest(".picker")) showPicked(target.closest(".picker"));
  if (target.closest("[data-grows]")) addSpareDay(target.closest("[data-grows]"));
  if (target.matches(".dates > :last-child") && target.value) addSpareDate(target);
});

for (const type of ["click", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    // A press on a label inside a picker gives the focus to the page around it for a moment.
    if (type === "focusin" && target.matches("main")) return;
    for (const picker of document.querySelectorAll(".picker[open]")) {
      picker.open = picker.contains(target) || picker.contains(document.activeElement);
    }
  });
}

document.addEventListener("keydown", (event) => {
  const picker = event.key === "Escape" && event.target.closest(".picker[open]");
  if (!picker) return;
  picker.open = false;
  picker.querySelector("summary").focus();
});

function suggestName() {
  const name = document.querySelector("#rule-form [name=name]");
  if (name) name.placeholder = document.querySelector("[data-reading]")?.textContent ?? "";
}

suggestName();
document.addEventListener("htmx:afterSettle", suggestName);
