// A changed answer counts only once the preview shows it, so until then there is nothing to import.
document.querySelector("[data-questions]")?.addEventListener("change", (event) => {
  event.currentTarget.querySelector("button").classList.add("primary");
  for (const button of document.querySelectorAll("[data-import]")) button.disabled = true;
});

// The sheet is one stop for Tab. Arrow keys move among its cells, and after a click it stays where it was.
const sheet = document.querySelector(".clickable[data-sheet]");
if (sheet) {
  const cells = [...sheet.querySelectorAll("button")];
  const byPlace = new Map(cells.map((cell) => [cell.value, cell]));
  const last = JSON.parse(sessionStorage.getItem("sheet-click") ?? "null");
  sessionStorage.removeItem("sheet-click");
  const start = byPlace.get(last?.place) ?? cells[0];
  for (const cell of cells) cell.tabIndex = cell === start ? 0 : -1;
  sheet.removeAttribute("tabindex");
  if (last) {
    start.focus({ preventScroll: true });
    sheet.scrollTo(last.left, last.top);
    window.scrollTo(0, last.page);
  }
  sheet.addEventListener("click", ({ target }) => {
    if (!target.value) return;
    const click = { place: target.value, left: sheet.scrollLeft, top: sheet.scrollTop, page: window.scrollY };
    sessionStorage.setItem("sheet-click", JSON.stringify(click));
  });
  sheet.addEventListener("keydown", (event) => {
    const cell = event.target.closest("td");
    const inRow = (row) => row?.cells[Math.min(cell.cellIndex, row.cells.length - 1)];
    const next = {
      ArrowLeft: () => cell.previousElementSibling,
      ArrowRight: () => cell.nextElementSibling,
      ArrowUp: () => inRow(cell.parentElement.previousElementSibling),
      ArrowDown: () => inRow(cell.parentElement.nextElementSibling),
    }[event.key]?.()?.querySelector("button");
    if (!next) return;
    event.preventDefault();
    [event.target.tabIndex, next.tabIndex] = [-1, 0];
    next.focus();
  });
}
