// The parts of index.html.

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error("the page is cut short or damaged");
  return found;
}

export const canvas = element("canvas", HTMLCanvasElement);
/** It keeps the focus, since only a text field gets dead keys, input methods and a phone's keyboard. */
export const typing = element("typing", HTMLInputElement);
