// What she can do to the selected cells.

const OFF = "OFF";
const fold = (text) => text.normalize("NFKC").trim().toLowerCase().toUpperCase();

function codeFor(text) {
  if (sheet.palette.has(text)) return text;
  if (["", "-", "–"].includes(text.trim())) return OFF;
  return [...sheet.palette.keys()].find((code) => fold(code) === fold(text));
}

function refuse(text) {
  saving.lastStep = Date.now();
  say("refusals", text, "error");
}

function fill(code, { moveOn = false } = {}) {
  const places = sheet.selection();
  saving.add({ do: "write", cells: places.map((place) => [...sheet.seen(place), code]) });
  if (moveOn && places.length === 1 && byId("move-on").checked) sheet.select([sheet.cursor[0], sheet.cursor[1] + 1]);
}

function toggleLock() {
  const places = sheet.selection();
  const open = places.some((place) => !sheet.cell(place).matches(".locked, .fixed"));
  saving.add({ do: open || places.every((place) => sheet.isFixed(place)) ? "lock" : "unlock", places });
}

// The letters typed so far, while they could still become more than one code.
const typing = {
  letters: "",

  candidates: (letters) => [...sheet.palette.keys()].filter((code) => code !== OFF && fold(code).startsWith(fold(letters))),

  add(letter) {
    if (this.letters && !this.candidates(this.letters + letter).length) this.finish({ moveOn: true });
    this.letters += letter;
    const found = this.candidates(this.letters);
    if (!found.length || (found.length === 1 && codeFor(this.letters))) this.finish({ moveOn: true });
    else say("prompt", words.unfinished.replace("%s", () => found.join(", ")));
    this.draw();
  },
  draw() {
    if (this.letters) sheet.cell(sheet.cursor).dataset.typed = `${this.letters.toUpperCase()}…`;
  },
  finish(options) {
    const letters = this.letters;
    if (!letters) return;
    const found = this.candidates(letters);
    const code = codeFor(letters) ?? (found.length === 1 ? found[0] : undefined);
    this.cancel();
    if (code) fill(code, options);
    else refuse(words.unknown.replace("%s", () => letters));
  },
  cancel() {
    if (!this.letters) return;
    this.letters = "";
    delete sheet.cell(sheet.cursor).dataset.typed;
    say("prompt", "");
  },
};

const swapping = {
  first: null,

  press() {
    const places = sheet.selection();
    if (this.first) this.finish();
    else if (places.length === 2) saving.add({ do: "swap", pairs: [places.map((place) => sheet.seen(place))] });
    else this.mark(places);
  },
  finish() {
    const [first, [row, day]] = [this.first, sheet.selection()[0]];
    const others = first.map((place) => [place[0] - first[0][0] + row, place[1] - first[0][1] + day]);
    this.mark(null);
    if (!others.every((place) => sheet.holds(place))) refuse(words.tooLarge);
    else if (String(first[0]) !== String(others[0])) {
      saving.add({ do: "swap", pairs: first.map((place, index) => [sheet.seen(place), sheet.seen(others[index])]) });
    }
  },
  mark(places) {
    this.first = places;
    byId("swap").setAttribute("aria-pressed", places !== null);
    say("prompt", places ? words.swapping : "");
    this.draw();
  },
  draw() {
    for (const cell of sheet.table.querySelectorAll(".swapping")) cell.classList.remove("swapping");
    for (const place of this.first ?? []) sheet.cell(place).classList.add("swapping");
  },
};

function copied() {
  return sheet.block().map((row) => row.map((place) => sheet.cell(place).dataset.code).join("\t")).join("\n");
}

// One value fills the selection, and a block goes in from its top left corner.
function paste(text) {
  const block = text.replace(/\r?\n$/, "").split(/\r?\n/).map((line) => line.split("\t"));
  const [top, left] = sheet.selection()[0];
  const entries = block.flat().length === 1
    ? sheet.selection().map((place) => [place, block[0][0]])
    : block.flatMap((line, row) => line.map((value, day) => [[top + row, left + day], value]));
  if (!entries.every(([place]) => sheet.holds(place))) return refuse(words.tooLarge);
  const unknown = entries.find(([place, value]) => !codeFor(value) && !sheet.isFixed(place));
  if (unknown) return refuse(words.unknown.replace("%s", () => unknown[1].slice(0, 40)));
  saving.add({ do: "write", cells: entries.map(([place, value]) => [...sheet.seen(place), codeFor(value) ?? OFF]) });
}

saving.onRedraw = () => swapping.draw();
