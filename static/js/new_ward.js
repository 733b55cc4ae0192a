// The first page of the guided start. Wrapped in a block, so that its names stay its own.
{
  const form = document.querySelector("select[name=region]")?.form;
  const weekend = [...(form?.querySelectorAll("[name=weekend]") ?? [])];
  let chosenByHand = false;

  // The weekend follows the place until she has ticked a day herself.
  function followThePlace() {
    const days = form.elements.region.selectedOptions[0]?.dataset.weekend?.split(" ");
    if (days && !chosenByHand) for (const box of weekend) box.checked = days.includes(box.value);
  }

  form?.addEventListener("htmx:afterSettle", followThePlace);
  form?.addEventListener("change", ({ target }) => {
    if (target.name === "weekend") chosenByHand = true;
    if (target.name === "region") followThePlace();
  });

  // Back then returns to an address that names the ward which this form made.
  form?.addEventListener("submit", () => {
    if (form.elements.key) history.replaceState(null, "", `?key=${encodeURIComponent(form.elements.key.value)}`);
  });
}
