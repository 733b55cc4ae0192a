// What every page does. Each page works without it.

function focusWhatMatters(root) {
  root.querySelector("[data-focus]")?.focus();
}

focusWhatMatters(document);
document.addEventListener("htmx:afterSettle", (event) => focusWhatMatters(event.target));

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();

  // An error's link leads to its field even inside a closed section or a group of choices.
  const link = event.target.closest(".error-summary a[href^='#']");
  const target = link && document.getElementById(link.hash.slice(1));
  if (target) {
    event.preventDefault();
    target.closest("details")?.setAttribute("open", "");
    (target.querySelector("input") ?? target).focus();
  }
});

// A new ward is most likely where its head nurse is.
for (const field of document.querySelectorAll("[data-own-zone]")) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (!field.options || [...field.options].some((option) => option.value === zone)) field.value = zone;
}

// A request that fails leaves the page as it is, and says so until the same part of the page succeeds.
const troubleBox = document.getElementById("page-trouble");
const troubleWords = document.getElementById("trouble-words");
let troubled = null;

function showTrouble(kind, source, detail = "") {
  const notice = troubleWords.content.querySelector(`[data-for="${kind}"]`).cloneNode(true);
  notice.className = "notice error";
  notice.append(detail);
  troubled = source;
  if (troubleBox.textContent !== notice.textContent) troubleBox.replaceChildren(notice);
}

document.addEventListener("htmx:afterRequest", ({ detail: { xhr, elt, successful } }) => {
  if (successful) {
    const mended = elt === troubled || !troubled?.isConnected || troubleBox.querySelector("[data-for=signed-out], [data-for=unreachable]");
    if (mended) troubleBox.replaceChildren();
  } else if (xhr.getResponseHeader("X-Signed-Out")) {
    showTrouble("signed-out", elt);
  } else if (xhr.status === 413) {
    showTrouble("too-large", elt);
  } else if (xhr.status >= 500) {
    showTrouble("failed", elt);
  } else if (xhr.status >= 400) {
    const advice = new DOMParser().parseFromString(xhr.responseText, "text/html").getElementById("advice");
    showTrouble("refused", elt, advice?.textContent);
  }
});
for (const name of ["htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(name, (event) => showTrouble("unreachable", event.detail.elt));
}

// Signing in again in another tab changes the token that goes with every form.
function currentToken() {
  return document.cookie.match(/(?:^|; )rosterapp_csrf=(\w+)/)?.[1];
}

document.addEventListener("htmx:configRequest", ({ detail }) => {
  const token = currentToken();
  if (!token || detail.verb === "get") return;
  detail.headers["X-CSRFToken"] = token;
  detail.parameters.csrfmiddlewaretoken = token;
});

document.addEventListener("submit", (event) => {
  const form = event.target;
  const field = form.elements.csrfmiddlewaretoken;
  if (field) field.value = currentToken() ?? field.value;

  // The server hangs up on such a request, so it could show no page of its own.
  const files = [...form.querySelectorAll("input[type=file]")].flatMap((input) => [...input.files]);
  if (files.reduce((bytes, file) => bytes + file.size, 0) > 0.99 * troubleWords.dataset.largestRequest) {
    event.preventDefault();
    event.stopPropagation();
    showTrouble("too-large", form);
  }
}, true);
