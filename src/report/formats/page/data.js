// The report's data, and the helpers that every part of the page uses.

/** Undoes the sharing of repeated parts: see `Interner` in heat_map.rs. */
function unpack(entries) {
  const values = [];
  for (const entry of entries) {
    if (Array.isArray(entry)) {
      values.push(entry.map((place) => values[place]));
    } else if (entry !== null && typeof entry === "object") {
      const object = {};
      values[entry.k].forEach((key, i) => (object[key] = values[entry.v[i]]));
      values.push(object);
    } else {
      values.push(entry);
    }
  }
  return values.at(-1);
}

function groupBy(items, key) {
  const groups = new Map();
  for (const item of items) {
    const name = key(item);
    if (groups.has(name)) groups.get(name).push(item);
    else groups.set(name, [item]);
  }
  return groups;
}

const find = (selector) => document.querySelector(selector);
const distinct = (items) => [...new Set(items)].filter((item) => item !== undefined);
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

const report = unpack(JSON.parse(find("#data").textContent));
const cellsById = new Map(report.cells.map((cell) => [cell.id, cell]));
const cellsByLaw = groupBy(report.cells, (cell) => cell.law);
const errataByLaw = new Map(report.errata.map(({ erratum }) => [erratum.law, erratum]));

const MARKS = { proved: "∀", passed: "✓", weak: "~", refuted: "✗", inconclusive: "?", panicked: "↯" };
const extentOf = (general) => `in every ${general.class.slice(0, -1)}${general.size === undefined ? "" : `, up to size ${general.size}`}`;
const verdictLabel = (cell) => (cell.weak ? "weak" : cell.verdict);
const fails = (cell) => cell.verdict === "refuted" || cell.verdict === "panicked";
const places = (cell) => [cell.semiring, cell.monad, cell.shape, cell.subject].filter(Boolean);
const titleOf = (cell) => cell.law + (places(cell).length ? ` on ${places(cell).join(", ")}` : "");
const fieldOf = (name, value) => `${name}=${encodeURIComponent(value).replaceAll("%2F", "/")}`;
const linkTo = (id) => `#${fieldOf("cell", id)}`;

/** Strings among the children become text nodes, so nothing here is ever parsed as markup. */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (child) element.append(child);
  return element;
}

const el = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/** An id that may wrap after a dot, so that it need not break inside a word. */
const wrappable = (id) => id.split(/(?<=\.)/).map((part, place) => [place > 0 && el("wbr"), part]);

const badge = (verdict) => el("span", { class: `badge ${verdict}` }, `${MARKS[verdict]} ${verdict}`);

const cellLink = (cell) =>
  el("a", { class: "cell-link", href: linkTo(cell.id) }, badge(verdictLabel(cell)), " ", el("span", {}, titleOf(cell)));
