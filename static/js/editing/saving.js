// Sends her steps in order, one request at a time, and keeps each until the server has answered it.

const POLL_MS = 3000;
const RETRY_MS = 2000;
const PATIENCE_MS = 15000;
const MOST_STEPS = 100;
const MOST_REFUSALS = 3;

function asStored({ cells, places, pairs, ...step }) {
  return { ...step, cells: cells?.map(sheet.stored), places: places?.map(sheet.stored), pairs: pairs?.map((pair) => pair.map(sheet.stored)) };
}

const saving = {
  waiting: [],
  // The batch under way. It is sent again unchanged, so that the server can tell if it already has it.
  batch: null,
  revision: Number(words.revision),
  closed: false,
  lastStep: 0,
  afterwards: null,
  onRedraw: () => {},

  get busy() {
    return !this.closed && (this.batch !== null || this.waiting.length > 0);
  },

  add(step) {
    if (this.closed) return;
    // A refusal stays up while she types on, or she would never see it.
    if (!this.busy && Date.now() - this.lastStep > RETRY_MS) byId("refusals").replaceChildren();
    this.lastStep = Date.now();
    this.waiting.push(step);
    this.preview(step);
    byId("undo").disabled = false;
    if (!this.batch) this.next();
  },

  preview(step) {
    for (const [row, day, , code] of step.cells ?? []) sheet.paint([row, day], code);
    if (step.pairs && !step.pairs.flat().some((place) => sheet.isFixed(place))) {
      for (const [one, other] of step.pairs) {
        sheet.paint(one, other[2]);
        sheet.paint(other, one[2]);
      }
    }
    for (const place of step.places ?? []) {
      if (!sheet.isFixed(place)) sheet.cell(place).classList.toggle("locked", step.do === "lock");
    }
  },

  next() {
    this.batch = null;
    byId("saved").textContent = this.waiting.length ? words.saving : words.saved;
    if (this.waiting.length) {
      const name = crypto.getRandomValues(new Uint32Array(4)).join("-");
      this.batch = { name, steps: this.waiting.splice(0, MOST_STEPS) };
      this.send();
    } else {
      const afterwards = this.afterwards;
      this.afterwards = null;
      if (!byId("refusals").textContent) afterwards?.();
    }
  },

  async send() {
    const headers = { "Content-Type": "application/json", ...JSON.parse(document.body.getAttribute("hx-headers")) };
    const { state, trouble } = await this.ask("", { method: "POST", headers, body: JSON.stringify({ ...this.batch, steps: this.batch.steps.map(asStored) }) });
    if (state?.closed) return this.close(state.closed);
    say("trouble", trouble ?? "", "error");
    if (trouble) {
      byId("saved").textContent = words.unsaved;
      if (trouble === words.signedOut) await this.renewToken();
      return setTimeout(() => this.send(), RETRY_MS);
    }
    this.show(state, this.batch.steps);
    this.next();
  },

  async ask(query, options) {
    try {
      const reply = await fetch(words.address + query, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) });
      if (reply.redirected || reply.status === 403) return { trouble: words.signedOut };
      if (reply.status === 404) return { state: { closed: words.gone } };
      if (reply.status >= 500) return { trouble: words.failed };
      return reply.status === 204 ? {} : { state: await reply.json() };
    } catch {
      return { trouble: words.failed };
    }
  },

  // Signing in again changes the token that goes with every form.
  async renewToken() {
    const html = await fetch(location.href).then((reply) => reply.text(), () => "");
    const headers = new DOMParser().parseFromString(html, "text/html").body.getAttribute("hx-headers");
    if (!headers) return;
    document.body.setAttribute("hx-headers", headers);
    for (const field of document.getElementsByName("csrfmiddlewaretoken")) field.value = JSON.parse(headers)["X-CSRFToken"];
  },

  close(reason) {
    if (this.busy) byId("saved").textContent = words.unsaved;
    this.closed = true;
    say("trouble", reason, "error");
  },

  show(state, steps = []) {
    const byOthers = state.revision > this.revision + (steps.length ? 1 : 0);
    this.revision = state.revision;
    if (sheet.table.classList.contains("showing")) showOnGrid(null);
    const changed = sheet.adopt(state.grid).filter((cell) => !this.isWaiting(cell));
    for (const step of this.waiting) this.preview(step);
    const ownTurn = steps.some((step) => step.do === "undo" || step.do === "redo");
    if (ownTurn && changed.length && !byOthers && !this.waiting.length) changed[0].scrollIntoView({ block: "nearest", inline: "nearest" });
    if (byOthers && !ownTurn) {
      for (const cell of changed) cell.classList.add("theirs");
    }
    byId("scorecard").outerHTML = state.scorecard;
    for (const part of ["verdict", "legend", "notices"]) byId(part).innerHTML = state[part];
    if (byOthers) byId("notices").append(Object.assign(document.createElement("p"), { className: "notice", textContent: words.others }));
    byId("refusals").insertAdjacentHTML("beforeend", state.refusals);
    while (byId("refusals").children.length > MOST_REFUSALS) byId("refusals").firstElementChild.remove();
    for (const turn of ["undo", "redo"]) {
      if (!state[turn] && document.activeElement === byId(turn)) sheet.focus();
      byId(turn).disabled = !state[turn];
    }
    this.onRedraw();
  },

  isWaiting(cell) {
    return this.waiting.some((step) => (step.cells ?? step.pairs?.flat() ?? []).some((place) => sheet.cell(place) === cell));
  },

  async poll() {
    if (!this.busy && !document.hidden && !byId("scorecard").contains(document.activeElement)) {
      const { state } = await this.ask(`?revision=${this.revision}`);
      if (state?.closed) this.close(state.closed);
      else if (state && !this.busy && state.revision > this.revision) this.show(state);
    }
    if (!this.closed) setTimeout(() => this.poll(), POLL_MS);
  },
};

setTimeout(() => saving.poll(), POLL_MS);
