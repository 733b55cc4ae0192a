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

// A new ward is most likely where its head nurse is.
for (const select of document.querySelectorAll("select[data-own-zone]")) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...select.options].some((option) => option.value === zone)) select.value = zone;
}
