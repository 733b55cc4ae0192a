// A button with data-copy="<id of a field>" copies that field, and says so for a moment.

async function copy(field) {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    // Browsers offer the clipboard only over HTTPS and on this computer.
    return document.execCommand("copy");
  }
}

for (const button of document.querySelectorAll("[data-copy]")) {
  const label = [...button.childNodes];
  button.addEventListener("click", async () => {
    if (!(await copy(document.getElementById(button.dataset.copy)))) return;
    button.focus();
    button.replaceChildren(button.dataset.done);
    setTimeout(() => button.replaceChildren(...label), 2500);
  });
}
