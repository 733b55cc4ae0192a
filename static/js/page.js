// What every page does. Each page works without it.

function focusWhatMatters(root) {
  root.querySelector("[data-focus]")?.focus();
}

focusWhatMatters(document);
document.addEventListener("htmx:afterSettle", (event) => focusWhatMatters(event.target));

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();

  // An error's link leads to its field even inside a closed section or a group of choices.
  const link = event.target.closest(".error-summary a[href^='#']");
  const target = link && document.getElementById(link.hash.slice(1));
  if (target) {
    event.preventDefault();
    target.closest("details")?.setAttribute("open", "");
    (target.querySelector("input") ?? target).focus();
  }
});
