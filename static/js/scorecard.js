// "Show on the grid" fades every cell but the ones where that rule or goal is missed.

function showOnGrid(button) {
  const grid = document.getElementById("grid");
  const key = button?.getAttribute("aria-pressed") === "false" ? button.dataset.show : null;
  for (const other of document.querySelectorAll("[data-show]")) other.setAttribute("aria-pressed", other.dataset.show === key);
  for (const cell of grid.querySelectorAll(".cell")) {
    cell.classList.toggle("shown", (cell.dataset.entries ?? "").split(" ").includes(key));
  }
  grid.classList.toggle("showing", key !== null);
  document.getElementById("show-all").hidden = key === null;
  if (key !== null) document.getElementById("show-all").scrollIntoView({ block: "start" });
}

document.addEventListener("click", (event) => {
  if (event.target.closest("#show-all")) showOnGrid(null);
  else if (event.target.closest("[data-show]")) showOnGrid(event.target.closest("[data-show]"));
});
