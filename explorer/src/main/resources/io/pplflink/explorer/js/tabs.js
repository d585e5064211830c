// The tabs under the histogram.
import { byId } from "./dom.js";

const tabs = [...document.querySelectorAll("[role=tab]")];
const panelOf = (tab) => byId(tab.getAttribute("aria-controls"));

export function showTab(name) {
  for (const tab of tabs) {
    const chosen = panelOf(tab).id === name;
    tab.setAttribute("aria-selected", chosen);
    tab.tabIndex = chosen ? 0 : -1;
    panelOf(tab).hidden = !chosen;
  }
  byId(name).dispatchEvent(new Event("shown"));
}

export function setUpTabs() {
  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => showTab(panelOf(tab).id));
    tab.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (step) {
        const next = tabs.at((index + step) % tabs.length);
        next.focus();
        next.click();
      }
    });
  });
  showTab("results");
}
