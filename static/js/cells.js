// A cell of the grid leads to its details, and a figure of cover to the page that fills its shift.
// In the editor a click selects a cell, so there it takes a double click, or the button.

function addressOf(cell) {
  const day = document.getElementById("grid").tHead.rows[0].cells[cell.cellIndex]?.dataset.day;
  return day && cell.parentElement.dataset.leadsTo?.replace("/DAY/", `/${day}/`);
}

const detailsButton = document.getElementById("cell-details");

function follow(cell) {
  const address = addressOf(cell);
  if (!address) return;
  if (!detailsButton) return location.assign(address);
  const go = () => location.assign(cell.closest("[data-row]") ? `${address}?back=editor` : address);
  if (saving.busy) saving.afterwards = go;
  else go();
}

for (const type of ["click", "dblclick"]) {
  document.addEventListener(type, (event) => {
    const cell = event.target.closest("#grid [data-leads-to] td");
    const needed = detailsButton && cell?.closest("[data-row]") ? "dblclick" : "click";
    if (cell && type === needed && !event.target.closest("a")) follow(cell);
  });
}
detailsButton?.addEventListener("click", () => follow(sheet.cell(sheet.cursor)));
