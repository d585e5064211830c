// The keys that work anywhere on the page.
import { byId } from "./dom.js";

export function setUpKeyboard({ editQuery, stop }) {
  const shortcuts = {
    "/": editQuery,
    f: () => byId("field-search").focus(),
    t: () => byId("range-button").click(),
    j: () => moveInRows(1),
    k: () => moveInRows(-1),
    "?": () => byId("keys").togglePopover(),
  };
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    const typing = event.target.matches("input, textarea, select");
    if (
      event.key === "Escape" &&
      !event.target.matches("input") &&
      !document.querySelector(":popover-open, dialog[open]")
    ) {
      // With nothing to stop, it leaves the editor, so that the other keys work.
      if (!stop() && typing) {
        event.target.blur();
      }
    } else if (!typing && Object.hasOwn(shortcuts, event.key)) {
      event.preventDefault();
      shortcuts[event.key]();
    }
  });
}

function moveInRows(step) {
  const openers = [...document.querySelectorAll(".opener button")];
  openers[Math.max(0, openers.indexOf(document.activeElement) + step)]?.focus();
}
