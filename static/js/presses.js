// No press is lost to a part of the page that is being replaced.

const PRESSABLE = "button, a[href], input[type=checkbox]";

// The same control as it now stands in the page, which may be a new copy.
function successorOf(control) {
  if (control.isConnected) return control;
  if (control.id) return document.getElementById(control.id);
  const sameAs = (other) => other.textContent === control.textContent
    && ["href", "name", "value", "formaction"].every((name) => other.getAttribute(name) === control.getAttribute(name))
    && other.form?.getAttribute("action") === control.form?.getAttribute("action");
  return [...document.querySelectorAll(control.tagName)].find(sameAs);
}

// A part marked data-in-turn takes one request at a time. Presses wait for it, and are then made in order.
// htmx's own queue cannot do this: it forgets a request whose button has been replaced.
const waitingPresses = [];
let requestsUnderWay = 0;

document.addEventListener("htmx:beforeSend", ({ detail: { xhr, target } }) => {
  if (!target.closest("[data-in-turn]")) return;
  requestsUnderWay += 1;
  xhr.addEventListener("loadend", () => {
    requestsUnderWay -= 1;
    // The later presses counted on this one, and the page says that it failed.
    if (xhr.status !== 200) waitingPresses.length = 0;
    while (!requestsUnderWay && waitingPresses.length) pressAgain(waitingPresses.shift());
  });
});

function pressAgain({ control, value }) {
  const successor = successorOf(control);
  if (!successor) return;
  // Pressing "Switch off" twice must not switch it on again.
  const own = successor.value;
  if (value !== undefined) successor.value = value;
  successor.click();
  if (value !== undefined) successor.value = own;
}

document.addEventListener("click", (event) => {
  const control = event.target.closest(PRESSABLE);
  // Anything else waits only behind other presses, which leaving the page would lose.
  if (!control || !requestsUnderWay || !(control.closest("[data-in-turn]") || waitingPresses.length)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  waitingPresses.push({ control, value: control.value });
}, true);

// A browser gives no click where the control was replaced between going down and coming up.
let heldDown = null;
document.addEventListener("mousedown", (event) => {
  heldDown = event.button === 0 ? event.target.closest(PRESSABLE) : null;
});
document.addEventListener("mouseup", (event) => {
  const successor = heldDown && !heldDown.isConnected && successorOf(heldDown);
  heldDown = null;
  if (successor && successor.contains(event.target)) successor.click();
});
