// Light or dark: the system's choice, until the button overrides it.
import { byId } from "./dom.js";
import { recall, remember } from "./storage.js";

const system = matchMedia("(prefers-color-scheme: dark)");
const isDark = () => recall("theme", system.matches ? "dark" : "light") === "dark";

function apply() {
  document.documentElement.dataset.theme = isDark() ? "dark" : "light";
  byId("theme").textContent = isDark() ? "Light" : "Dark";
  dispatchEvent(new Event("themechange"));
}

export function setUpTheme() {
  byId("theme").addEventListener("click", () => {
    remember("theme", isDark() ? "light" : "dark");
    apply();
  });
  system.addEventListener("change", apply);
  apply();
}

/** The present value of a colour of the style sheet, for a canvas. */
export function colour(name) {
  const probe = byId("announcement");
  probe.style.color = `var(--${name})`;
  return getComputedStyle(probe).color;
}
