// Builds elements. Text only ever becomes a text node, so nothing from a log is read as markup.

export const byId = (id) => document.getElementById(id);

/** `h("td.time", {title}, ...children)`. A function is a listener; null and false are left out. */
export function h(tagAndClasses, attributes, ...children) {
  const [tag, ...classes] = tagAndClasses.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (name === "style") {
      for (const [property, setting] of Object.entries(value)) {
        element.style.setProperty(property, setting);
      }
    } else if (value === true || value === false) {
      if (name.startsWith("aria-")) {
        element.setAttribute(name, value);
      } else {
        element.toggleAttribute(name, value);
      }
    } else if (value != null) {
      element.setAttribute(name, value);
    }
  }
  element.append(...present(children));
  return element;
}

/** A button that shows only a sign. Its `key` lets it keep the focus when it is drawn again. */
export function iconButton(sign, label, key, click, attributes) {
  return h("button.icon", { title: label, "aria-label": label, "data-key": key, click, ...attributes }, sign);
}

// An element that is replaced between a press and its release would never get the click.
let pressed = false;
const postponed = new Map();
addEventListener(
  "pointerdown",
  () => {
    pressed = true;
  },
  true,
);
for (const release of ["pointerup", "pointercancel", "click", "contextmenu", "blur"]) {
  addEventListener(
    release,
    (event) => {
      if (release === "blur" && event.target !== window) {
        return;
      }
      pressed = false;
      setTimeout(() => {
        for (const [container, work] of postponed) {
          whenReleased(container, work);
        }
      });
    },
    true,
  );
}

/** Changes a container now, or as soon as the pointer is released. Only the last change counts. */
export function whenReleased(container, work) {
  if (pressed) {
    postponed.set(container, work);
  } else {
    postponed.delete(container);
    work();
  }
}

/** Replaces a container's children, and keeps the focus on the element with the same `data-key`. */
export function fill(container, ...children) {
  whenReleased(container, () => {
    const key = container.contains(document.activeElement) && document.activeElement.dataset.key;
    container.replaceChildren(...present(children));
    if (key) {
      [...container.querySelectorAll("[data-key]")]
        .find((each) => each.dataset.key === key)
        ?.focus({ preventScroll: true });
    }
  });
}

/** Text in a box, with a button that copies it. */
export function codeBlock(text) {
  const block = h("pre", null, text);
  const copy = async (event) => {
    const button = event.currentTarget;
    getSelection().selectAllChildren(block);
    // The clipboard is only there on localhost and over HTTPS.
    button.textContent =
      (await navigator.clipboard?.writeText(text).then(
        () => "Copied",
        () => null,
      )) ?? "Selected";
  };
  return h("div.code", null, block, h("button.quiet", { click: copy }, "Copy"));
}

function present(children) {
  return children.flat(Number.POSITIVE_INFINITY).filter((child) => child != null && child !== false);
}
