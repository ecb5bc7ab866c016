export const byId = <E extends HTMLElement = HTMLElement>(id: string): E => document.getElementById(id) as E;

/** The one way that text from a file gets into the page: as a text node. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  ...children: (string | Node)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** What the command put into the page's scripts of one class, or the one with this id. */
export function* embedded<T>(selector: string): Generator<T> {
  for (const script of document.querySelectorAll(`script${selector}`)) yield JSON.parse(script.textContent);
}
