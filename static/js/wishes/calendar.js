// Draws a nurse's wishes on their calendar as they are chosen, and counts them.

const wishForm = document.getElementById("own-wishes");
const wishTexts = JSON.parse(document.getElementById("wish-texts").textContent);
const dayLists = [...wishForm.querySelectorAll("select[data-day]")];
const starList = wishForm.elements.star;
// Safari shows hidden options, so the days without a wish are taken out of the list.
const [noStar, ...starOptions] = starList.options;

function drawWishes() {
  const wished = dayLists.filter((list) => list.value).map((list) => list.dataset.day);
  const star = wished.includes(starList.value) ? starList.value : "";
  starList.replaceChildren(noStar, ...starOptions.filter((option) => wished.includes(option.value)));
  starList.value = star;
  for (const list of dayLists) {
    const cell = list.parentElement;
    cell.querySelector("span").textContent = wishTexts[list.value] ?? "";
    cell.classList.toggle("wished", list.value !== "");
    cell.classList.toggle("starred", list.dataset.day === star);
  }
  const { most, used, over } = wishForm.dataset;
  const [count, isOver] = [document.getElementById("wishes-used"), wished.length > Number(most)];
  count.textContent = (isOver ? over : used).replace("{used}", wished.length).replace("{most}", most);
  count.classList.toggle("too-many", isOver);
}

for (const month of wishForm.querySelectorAll(".wish-days")) month.classList.add("drawn");
wishForm.addEventListener("change", drawWishes);
window.addEventListener("pageshow", drawWishes);
drawWishes();
