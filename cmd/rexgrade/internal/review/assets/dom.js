// Finding and making elements.

/** Returns an element that the page is known to have. @param {string} id */
export function byID(id) {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`the page has no #${id}`);
  }
  return found;
}

/** @param {string} tag @param {string} className @param {string} text */
export function element(tag, className, text) {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = text;
  return made;
}

/**
 * Handles clicks on whatever matches a selector, now or later.
 * @param {string} selector @param {(clicked: HTMLElement) => void} handle
 */
export function onClick(selector, handle) {
  document.addEventListener("click", (event) => {
    const clicked = event.target instanceof Element ? event.target.closest(selector) : null;
    if (clicked instanceof HTMLElement) {
      handle(clicked);
    }
  });
}

/** Scrolls a box, and never the page, until a part of it is in its middle. @param {Element} box @param {Element} part */
export function centre(box, part) {
  box.scrollTop += part.getBoundingClientRect().top - box.getBoundingClientRect().top - box.clientHeight / 2;
}
