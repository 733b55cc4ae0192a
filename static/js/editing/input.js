// Turns keys, clicks and touches into commands.

const PAGE_ROWS = 10;
const codeBox = byId("code-box");
const inGrid = () => sheet.table.contains(document.activeElement);

function destination(key, far) {
  const [row, day] = sheet.cursor;
  const step = far ? Infinity : 1;
  return {
    ArrowUp: [row - step, day],
    ArrowDown: [row + step, day],
    ArrowLeft: [row, day - step],
    ArrowRight: [row, day + step],
    Home: [far ? 0 : row, 0],
    End: [far ? Infinity : row, Infinity],
    PageUp: [row - PAGE_ROWS, day],
    PageDown: [row + PAGE_ROWS, day],
  }[key];
}

const selectRows = (from, to) => sheet.select([to, 0], [from, sheet.days - 1]);
const selectDays = (from, to) => sheet.select([0, to], [sheet.rows - 1, from]);

// A shortcut goes by its letter, or by the key's position where the keyboard has another script.
function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return "";
  return /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace("Key", "");
}

function openCodeBox() {
  codeBox.hidden = false;
  codeBox.value = "";
  codeBox.focus();
}

function commandFor(event) {
  const { key, shiftKey } = event;
  const held = event.ctrlKey || event.metaKey;
  const to = !event.altKey && destination(key, held);
  if (to) return () => sheet.select(to, shiftKey ? sheet.anchor : undefined);
  if (key === " " && held) return () => selectDays(sheet.anchor[1], sheet.cursor[1]);
  if (key === " " && shiftKey) return () => selectRows(sheet.anchor[0], sheet.cursor[0]);
  if (shortcut(event) === "A") return () => selectRows(sheet.rows - 1, 0);
  if (held && !event.altKey) return undefined;
  return {
    " ": () => {},
    Enter: () => (swapping.first ? swapping.finish() : sheet.select([sheet.cursor[0] + (shiftKey ? -1 : 1), sheet.cursor[1]])),
    "-": () => fill(OFF, { moveOn: true }),
    Delete: () => fill(OFF),
    Backspace: () => fill(OFF),
    "/": () => swapping.press(),
    "*": toggleLock,
    F2: openCodeBox,
  }[key];
}

sheet.table.addEventListener("keydown", (event) => {
  const { key } = event;
  if (key === "Process" || key === "Dead") return openCodeBox();
  // AltGr, which some letters need, arrives as Ctrl and Alt together.
  const letter = [...key].length === 1 && key !== " " && !event.metaKey && event.ctrlKey === event.altKey;
  const command = commandFor(event);
  if (key === "Escape" || (key === "Backspace" && typing.letters)) {
    typing.cancel();
    swapping.mark(null);
    byId("refusals").replaceChildren();
  } else if (letter && (!command || typing.takes(key))) {
    typing.add(key);
  } else if (typing.letters && (key === "Enter" || key === " ")) {
    typing.finish({ moveOn: true, complete: true });
  } else if (command) {
    typing.finish({ moveOn: key === "-" });
    command();
  } else return;
  event.preventDefault();
});

document.addEventListener("keydown", (event) => {
  const turn = { Z: event.shiftKey ? "redo" : "undo", Y: "redo" }[shortcut(event)];
  if (!turn || event.target === codeBox) return;
  event.preventDefault();
  if (typing.letters) typing.cancel();
  else saving.add({ do: turn });
});

codeBox.addEventListener("keydown", (event) => {
  if (event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
  sheet.focus();
  if (event.key === "Escape") return;
  typing.letters = codeBox.value.trim();
  typing.finish({ moveOn: true, complete: true });
});
codeBox.addEventListener("blur", () => (codeBox.hidden = true));
sheet.table.addEventListener("focusout", () => typing.finish());

let dragging = false;

sheet.table.addEventListener("mousedown", (event) => {
  const cell = event.target.closest("[data-row] .cell, [data-row] th, thead th");
  if (!cell || event.button !== 0) return;
  event.preventDefault();
  typing.finish();
  const [row, day] = sheet.placeOf(cell);
  const from = event.shiftKey ? sheet.anchor : [row, day];
  if (cell.matches(".cell")) sheet.select([row, day], from);
  else if (cell.closest("tbody")) selectRows(from[0], row);
  else if (sheet.holds([0, day])) selectDays(from[1], day);
  else return;
  dragging = cell.matches(".cell") && !swapping.first;
  if (swapping.first) swapping.finish();
});
sheet.table.addEventListener("mouseover", (event) => {
  const cell = event.target.closest("[data-row] .cell");
  if (dragging && event.buttons === 1 && cell) sheet.select(sheet.placeOf(cell), sheet.anchor);
});
document.addEventListener("mouseup", () => (dragging = false));

document.addEventListener("copy", (event) => {
  if (!inGrid()) return;
  event.preventDefault();
  event.clipboardData.setData("text/plain", copied());
});
document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!inGrid() || !text) return;
  event.preventDefault();
  typing.cancel();
  paste(text);
});

function onPress(button, command) {
  button.addEventListener("click", (event) => {
    event.preventDefault();
    command();
    sheet.focus();
  });
}

for (const [code, button] of sheet.palette) onPress(button, () => fill(code));
for (const turn of ["undo", "redo"]) onPress(byId(turn), () => saving.add({ do: turn }));
onPress(byId("swap"), () => swapping.press());
onPress(byId("lock"), toggleLock);

byId("move-on").checked = localStorage.getItem("move-on") !== "false";
byId("move-on").addEventListener("change", (event) => localStorage.setItem("move-on", event.target.checked));

for (const way of document.querySelectorAll("[data-after-saving]")) {
  way.addEventListener("click", (event) => {
    if (!saving.busy) return;
    event.preventDefault();
    byId("refusals").replaceChildren();
    saving.afterwards = () => way.click();
  });
}
window.addEventListener("beforeunload", (event) => {
  if (saving.busy || typing.letters) event.preventDefault();
});
