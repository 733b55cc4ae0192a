// The grid as a sheet: its cells, the cursor and the selection. A place is [row, day], with rows as they are shown.

const editor = document.getElementById("editor");
const words = editor.dataset;
const byId = (id) => document.getElementById(id);

function say(id, text, tone = "") {
  if (byId(id).textContent === text) return;
  const notice = Object.assign(document.createElement("p"), { className: `notice ${tone}`, textContent: text });
  byId(id).replaceChildren(...(text ? [notice] : []));
}

const nurseRows = [...byId("grid").querySelectorAll("tr[data-row]")];

const sheet = {
  table: byId("grid"),
  cursor: [0, 0],
  anchor: [0, 0],
  rows: nurseRows.length,
  days: nurseRows[0].querySelectorAll(".cell").length,
  // The palette's buttons, by the code that each writes.
  palette: new Map([...editor.querySelectorAll(".palette button")].map((button) => [button.dataset.code, button])),

  cell([row, day]) {
    return nurseRows[row]?.cells[day + 1];
  },
  holds([row, day]) {
    return row >= 0 && row < this.rows && day >= 0 && day < this.days;
  },
  placeOf: (cell) => [nurseRows.indexOf(cell.parentElement), cell.cellIndex - 1],
  // The grid groups its rows by role. The server knows them by their number in the roster.
  stored: ([row, ...rest]) => [Number(nurseRows[row].dataset.row), ...rest],
  seen(place) {
    return [...place, this.cell(place).dataset.code];
  },
  isFixed(place) {
    return this.cell(place).classList.contains("fixed");
  },

  // The selected places, row by row.
  block() {
    const span = (a, b) => Array.from({ length: Math.abs(a - b) + 1 }, (_, step) => Math.min(a, b) + step);
    return span(this.anchor[0], this.cursor[0]).map((row) => span(this.anchor[1], this.cursor[1]).map((day) => [row, day]));
  },
  selection() {
    return this.block().flat();
  },

  select([row, day], anchor) {
    const within = (value, count) => Math.max(0, Math.min(value, count - 1));
    const left = this.cell(this.cursor);
    this.cursor = [within(row, this.rows), within(day, this.days)];
    this.anchor = anchor ?? this.cursor;
    this.draw();
    this.focus();
    const cell = this.cell(this.cursor);
    if (left !== cell) left.removeAttribute("tabindex");
    cell.scrollIntoView({ block: "nearest", inline: "nearest" });
  },
  focus() {
    this.cell(this.cursor).focus({ preventScroll: true });
  },
  draw() {
    for (const cell of this.table.querySelectorAll("[aria-selected]")) cell.removeAttribute("aria-selected");
    for (const heading of this.table.querySelectorAll(".current")) heading.classList.remove("current");
    for (const place of this.selection()) this.cell(place).setAttribute("aria-selected", "true");
    const cell = this.cell(this.cursor);
    const name = cell.parentElement.cells[0];
    cell.tabIndex = 0;
    for (const heading of [name, this.table.tHead.rows[0].cells[cell.cellIndex]]) heading.classList.add("current");
    byId("cell-notes").textContent = [cell.title, ...name.title.split("\n").slice(1)].filter(Boolean).join("\n");
  },

  // Shows a shift before the server has answered.
  paint(place, code) {
    const [cell, button] = [this.cell(place), this.palette.get(code)];
    if (!button || this.isFixed(place)) return;
    cell.classList.remove(...[...this.palette.values()].map((other) => other.dataset.fill), "theirs");
    cell.classList.add(button.dataset.fill, "unsaved");
    cell.classList.toggle("own-code", code !== button.dataset.cell);
    cell.dataset.code = button.dataset.cell;
    cell.textContent = button.querySelector(".chip").textContent;
  },

  // Takes over the server's grid cell by cell, so that the focus and the scroll position stay where they are.
  adopt(html) {
    const template = Object.assign(document.createElement("template"), { innerHTML: html });
    const fresh = template.content.querySelector("table");
    const changed = [];
    const byNumber = new Map(nurseRows.map((row) => [row.dataset.row, row]));
    // The first day of leave, or of a booked shift, brings a column of totals with it.
    const hasOtherColumns = fresh.tHead.textContent !== this.table.tHead.textContent;
    if (hasOtherColumns) this.table.tHead.replaceWith(fresh.tHead);
    for (const row of fresh.querySelectorAll("tr[data-row]")) {
      const shown = byNumber.get(row.dataset.row);
      if (hasOtherColumns) {
        for (const total of [...shown.cells].slice(this.days + 1)) total.remove();
        shown.append(...[...row.cells].slice(this.days + 1));
      }
      for (const [column, from] of [...row.cells].entries()) {
        const cell = shown.cells[column];
        if (!cell || cell.isEqualNode(from)) continue;
        if (cell.dataset.code !== from.dataset.code) changed.push(cell);
        else if (cell.classList.contains("theirs")) from.classList.add("theirs");
        for (const name of ["class", "title", "data-code", "data-entries", "aria-readonly"]) {
          if (from.hasAttribute(name)) cell.setAttribute(name, from.getAttribute(name));
          else cell.removeAttribute(name);
        }
        if (cell.innerHTML !== from.innerHTML) cell.innerHTML = from.innerHTML;
      }
    }
    this.table.tFoot.replaceWith(fresh.tFoot);
    this.draw();
    return changed;
  },
};

sheet.table.setAttribute("role", "grid");
sheet.table.setAttribute("aria-multiselectable", "true");
sheet.table.setAttribute("aria-label", sheet.table.parentElement.getAttribute("aria-label"));
sheet.table.setAttribute("aria-describedby", "grid-hint");
sheet.table.parentElement.removeAttribute("tabindex");
sheet.draw();
sheet.focus();
