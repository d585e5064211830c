// What the browser remembers between visits. Where it refuses to, the page remembers until it closes.

const remembered = new Map();

export function recall(name, fallback) {
  try {
    return JSON.parse(localStorage.getItem(`ppl.${name}`)) ?? remembered.get(name) ?? fallback;
  } catch {
    return remembered.get(name) ?? fallback;
  }
}

export function remember(name, value) {
  remembered.set(name, value);
  try {
    localStorage.setItem(`ppl.${name}`, JSON.stringify(value));
  } catch {
    // It is full, or turned off.
  }
}
