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

// A line of the table by role is headed by the roles that are ticked in it.
coverForm?.addEventListener("change", (event) => {
  const who = event.target.closest(".by-role .who");
  if (!who) return;
  const names = [...who.querySelectorAll(":checked")].map((box) => box.closest("label").textContent.trim());
  const either = new Intl.ListFormat(document.documentElement.lang || "en", { type: "disjunction" });
  who.querySelector("summary").textContent = either.format(names) || who.closest("table").dataset.nobody;
});

// Ideals that are out of sight would still be saved.
document.getElementById("show-ideals")?.addEventListener("input", (event) => {
  for (const box of coverForm.querySelectorAll(".ideal input")) box.disabled = !event.target.checked;
});

coverForm?.addEventListener("input", () => coverForm.toggleAttribute("data-unsaved", true));
coverForm?.addEventListener("submit", () => coverForm.removeAttribute("data-unsaved"));
window.addEventListener("beforeunload", (event) => {
  if (coverForm?.hasAttribute("data-unsaved")) event.preventDefault();
});
