// The calendar is one tab stop, and the arrow keys move within it.

const calendarDays = document.querySelector(".leave-grid tbody");

function linksToward(event, cell) {
  const row = [...cell.parentElement.cells];
  const column = [...calendarDays.rows].map((line) => line.cells[cell.cellIndex]);
  const across = cell.cellIndex;
  const down = cell.parentElement.sectionRowIndex;
  const cells = {
    ArrowLeft: row.slice(0, across).reverse(),
    ArrowRight: row.slice(across + 1),
    ArrowUp: column.slice(0, down).reverse(),
    ArrowDown: column.slice(down + 1),
    Home: row.slice(1),
    End: row.toReversed(),
    PageUp: column,
    PageDown: column.toReversed(),
  }[event.key];
  // A day on which she is not on the ward has no link, and is passed over.
  return cells?.map((other) => other.querySelector("a")).filter(Boolean);
}

calendarDays?.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const links = linksToward(event, event.target.closest("td, th"));
  if (!links) return;
  event.preventDefault();
  links[0]?.focus();
});

calendarDays?.addEventListener("focusin", (event) => {
  calendarDays.querySelector("[tabindex='0']").tabIndex = -1;
  event.target.tabIndex = 0;
});
