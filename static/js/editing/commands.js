// What she can do to the selected cells.

const OFF = "OFF";
const fold = (text) => text.normalize("NFKC").trim().toLowerCase().toUpperCase();

// The server knows a shift by its letters, and each of the ward's own codes by a key.
const codesByLetters = new Map([...sheet.palette].map(([code, button]) => [button.dataset.letters, code]));

function codeFor(text) {
  if (codesByLetters.has(text)) return codesByLetters.get(text);
  if (["", "-", "–"].includes(text.trim())) return OFF;
  return [...codesByLetters].find(([letters]) => fold(letters) === fold(text))?.[1];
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
  // The letters are no code. Those that follow are part of the same mistake, so they are collected and never written.
  refused: false,

  candidates: (letters) => [...codesByLetters.keys()].filter((code) => code !== OFF && fold(code).startsWith(fold(letters))),

  // Whether a key that is also a command, such as the / of A/L, belongs to the letters.
  takes(key) {
    return this.letters !== "" && (this.candidates(this.letters + key).length > 0 || !codeFor(this.letters) || this.refused);
  },
  add(letter) {
    const startsAnother = this.letters && !this.refused && !this.candidates(this.letters + letter).length;
    if (startsAnother && codeFor(this.letters)) this.finish({ moveOn: true });
    this.letters += letter;
    const found = this.refused ? [] : this.candidates(this.letters);
    if (!found.length) {
      this.refused = true;
      refuse(words.unknown.replace("{code}", () => this.letters.slice(0, 40)));
      say("prompt", words.stopped);
    } else if (found.length === 1 && codeFor(this.letters)) this.finish({ moveOn: true });
    else say("prompt", words.unfinished.replace("{codes}", () => found.join(", ")));
    this.draw();
  },
  draw() {
    if (this.letters) sheet.cell(sheet.cursor).dataset.typed = this.letters.toUpperCase().slice(0, 4) + (this.refused ? "?" : "…");
  },
  // Only Enter completes half a code, so that a stray letter and a click never book leave.
  finish({ moveOn = false, complete = false } = {}) {
    const { letters, refused } = this;
    if (!letters) return;
    const found = this.candidates(letters);
    const code = codeFor(letters) ?? (complete && found.length === 1 ? codeFor(found[0]) : undefined);
    this.cancel();
    if (code && !refused) fill(code, { moveOn });
    else refuse(words.unknown.replace("{code}", () => letters.slice(0, 40)));
  },
  cancel() {
    if (!this.letters) return;
    this.letters = "";
    this.refused = false;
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
  const letters = (cell) => (cell.matches(".own-code") ? cell.firstChild.textContent : cell.dataset.code);
  return sheet.block().map((row) => row.map((place) => letters(sheet.cell(place))).join("\t")).join("\n");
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
  if (unknown) return refuse(words.unknown.replace("{code}", () => unknown[1].slice(0, 40)));
  saving.add({ do: "write", cells: entries.map(([place, value]) => [...sheet.seen(place), codeFor(value) ?? OFF]) });
}

saving.onRedraw = () => swapping.draw();
