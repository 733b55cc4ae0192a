// The cover grid: copies Monday without a round trip, and warns before unsaved numbers are lost.

const coverForm = document.getElementById("cover-form");

coverForm?.addEventListener("click", (event) => {
  const button = event.target.closest("[name=copy]");
  if (!button) return;
  event.preventDefault();
  for (const row of button.closest("tbody").rows) {
    const [monday, ...others] = row.querySelectorAll("td:not([data-day=HOLIDAY]) input");
    for (const box of others) box.value = monday.value;
  }
  for (const type of ["input", "change"]) coverForm.dispatchEvent(new Event(type, { bubbles: true }));
});

coverForm?.addEventListener("input", () => coverForm.toggleAttribute("data-unsaved", true));
coverForm?.addEventListener("submit", () => coverForm.removeAttribute("data-unsaved"));
window.addEventListener("beforeunload", (event) => {
  if (coverForm?.hasAttribute("data-unsaved")) event.preventDefault();
});
