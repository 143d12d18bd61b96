// Builds the page. Text goes in as text nodes only, so nothing that a user wrote can be markup.

type Child = Node | string | false | undefined;

export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Readonly<Record<string, string>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  fill(element, ...children);
  return element;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function button(text: string, act: () => void, classes = ''): HTMLButtonElement {
  const element = create('button', { type: 'button', class: classes }, text);
  element.addEventListener('click', act);
  return element;
}

/** For what must not be done twice by a double click. */
export function onceButton(text: string, act: () => void, classes = ''): HTMLButtonElement {
  const element = button(text, () => undefined, classes);
  element.addEventListener('click', ({ detail }) => detail < 2 && act());
  return element;
}

/** The server's drawings, in which it has escaped all text. */
export function parseSvg(markup: string): SVGSVGElement {
  const { documentElement } = new DOMParser().parseFromString(markup, 'image/svg+xml');
  return document.adoptNode(documentElement) as Element as SVGSVGElement;
}
