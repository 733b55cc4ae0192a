// The box that ticks every nurse. It stays hidden where scripts do not run.

function showTickAll() {
  const all = document.querySelector("[data-tick-all]");
  if (!all) return;
  const boxes = [...all.form.querySelectorAll("[name=nurse]")];
  all.hidden = false;
  all.checked = boxes.every((box) => box.checked);
  all.indeterminate = !all.checked && boxes.some((box) => box.checked);
}

showTickAll();
document.addEventListener("htmx:afterSwap", showTickAll);
document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-tick-all]")) {
    for (const box of target.form.querySelectorAll("[name=nurse]")) box.checked = target.checked;
  }
  showTickAll();
});
