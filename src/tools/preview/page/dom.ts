export type Child = Node | string | false | undefined | Child[];

type Attributes = Record<string, string | boolean | undefined>;

/** Makes an element, with these attributes or classes. Strings among its children are always text. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes | string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(
    typeof attributes === "string" ? { class: attributes || undefined } : attributes,
  ))
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : value);
  fill(element, children);
  return element;
}

/** Replaces the element's children. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren();
  const add = (child: Child): void => {
    if (Array.isArray(child)) child.forEach(add);
    else if (child) element.append(child);
  };
  add(children);
}

export type Tone = "plain" | "accent" | "good" | "warn" | "bad";

export function badge(tone: Tone, text: string): HTMLElement {
  return h("span", `badge ${tone}`, text);
}

export function code(text: string): HTMLElement {
  return h("code", "", text);
}

export function labelRow(level: "h2" | "h5", label: string, ...beside: Child[]): HTMLElement {
  return h("div", "label-row", h(level, "label", label), beside);
}

export function factList(classes: string, facts: string[][]): HTMLElement {
  const rows = facts.map(([name, value]) => [h("dt", "", name), h("dd", "", value)]);
  return h("dl", classes, rows);
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? singular : plural}`;
}

/** At phone width each cell is shown under its column's name. The first cell names the row. */
export function table(columns: string[], rows: { cells: Child[]; isFlagged?: boolean }[]): HTMLElement {
  const toCell = (cell: Child, index: number): HTMLElement =>
    index === 0 ? h("th", { scope: "row" }, cell) : h("td", { "data-label": columns[index] }, cell);
  const head = columns.map((name) => h("th", { scope: "col" }, name));
  const body = rows.map(({ cells, isFlagged }) => h("tr", isFlagged ? "flagged" : "", cells.map(toCell)));
  return h("table", "grid", h("thead", "", h("tr", "", head)), h("tbody", "", body));
}
