// A changed answer counts only once the preview shows it, so until then there is nothing to import.
document.querySelector("[data-questions]")?.addEventListener("change", (event) => {
  event.currentTarget.querySelector("button").classList.add("primary");
  for (const button of document.querySelectorAll("[data-import]")) button.disabled = true;
});
