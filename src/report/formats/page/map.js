// The heat map: laws against semirings, with its filters and its keys.

/** A run with more semirings than this is shown a page of columns at a time. */
const MOST_COLUMNS = 60;
const filters = find("#filters").elements;
let firstColumn = 0;

/** What all the cells have shown, if each has a general result. */
function leastGeneral(cells) {
  if (!cells.every((cell) => cell.general)) return null;
  return cells.map((cell) => cell.general).reduce((least, general) => (general.size < least.size ? general : least));
}

/** One square, for the cells of one law that the filters leave under one heading. */
function mapEntry(cells) {
  if (!cells?.length) return el("td");
  const failing = cells.filter(fails);
  const unexpected = cells.find((cell) => !cell.ok);
  // The square stands for its most telling cell, and opens that one.
  const first = (verdict) => cells.find((one) => standingOf(one) === verdict);
  const cell = unexpected ?? failing[0] ?? first("weak") ?? first("passed") ?? first("proved") ?? cells[0];
  const partly = failing.length > 0 && failing.length < cells.length;
  const alike = partly ? failing : cells.filter((one) => standingOf(one) === standingOf(cell));
  const monads = distinct(alike.map((one) => one.monad)).join(", ");
  const share = alike.length < cells.length ? ` in ${alike.length} of ${cells.length} cells${monads && ` (${monads})`}` : "";
  const name = cells.length === 1 ? titleOf(cell) : [cell.law, cell.semiring].filter(Boolean).join(" on ");
  const general = leastGeneral(cells);
  const label = `${name}: ${standingOf(cell)}${general ? ` ${extentOf(general)}` : ""}${share}${unexpected ? ", unexpected" : ""}`;
  const kind = unexpected ? "unexpected" : partly ? "partly" : general ? "general" : standingOf(cell);
  const mark = (partly ? "◐" : general ? `∀${general.size ?? ""}` : MARKS[standingOf(cell)]) + (unexpected ? "!" : "");
  return el("td", {}, el("a", { href: linkTo(cell.id), class: kind, title: label, "aria-label": label }, mark));
}

/** The laws that pass the filters, each as its cells. A law without an axis ignores that axis. */
function chosenLaws() {
  const words = filters.search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const onAxis = (cell, axis) => !filters[axis].value || [undefined, filters[axis].value].includes(cell[axis]);
  const exercise = Number(filters.exercise.value);
  const matches = (cell) => {
    const text = [cell.id, cell.statement, cell.source].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const chosen = (cell) =>
    onAxis(cell, "monad") && onAxis(cell, "shape") && (!exercise || cell.exercises.includes(exercise)) && (!words.length || matches(cell));
  const laws = [...cellsByLaw.values()].map((cells) => cells.filter(chosen));
  return laws.filter((cells) => (filters.failing.checked ? cells.some(fails) : cells.length));
}

function groupsOf(laws) {
  if (filters.group.value === "family") {
    // The many steps of calculations come last, so that they do not bury the theorems.
    const stepsLast = laws.toSorted(([one], [other]) => one.step - other.step);
    return [...groupBy(stepsLast, ([cell]) => cell.law.split(".")[0])];
  }
  const chosen = Number(filters.exercise.value);
  const numbers = chosen ? [chosen] : exerciseNumbers();
  const groups = numbers.map((number) => [`Exercise ${number}`, laws.filter(([cell]) => cell.exercises.includes(number))]);
  groups.push(["In no exercise", laws.filter(([cell]) => !cell.exercises.length)]);
  return groups.filter(([, members]) => members.length);
}

const exerciseNumbers = () => distinct(report.cells.flatMap((cell) => cell.exercises)).sort((a, b) => a - b);

function pagerFor(columns) {
  if (columns.length <= MOST_COLUMNS) return null;
  const pages = Array.from({ length: Math.ceil(columns.length / MOST_COLUMNS) }, (_, page) => page * MOST_COLUMNS);
  const select = el("select", { id: "columns" }, pages.map((start) => el("option", { value: start }, `from ${columns[start]}`)));
  select.value = firstColumn;
  select.onchange = () => {
    firstColumn = Number(select.value);
    drawMap();
    find("#columns").focus();
  };
  return el("label", {}, "Columns ", select);
}

/** A table of laws against the values of `heading`. */
function heatTable(caption, laws, heading) {
  if (!laws.length) return null;
  const used = new Set(laws.flat().map(heading));
  const all = distinct(report.cells.map(heading)).filter((name) => used.has(name));
  if (firstColumn >= all.length && all.length > MOST_COLUMNS) firstColumn = 0;
  const columns = all.length > MOST_COLUMNS ? all.slice(firstColumn, firstColumn + MOST_COLUMNS) : all;
  const row = (cells) => {
    const under = groupBy(cells, heading);
    const statement = el("td", { class: "statement", title: cells[0].statement }, cells[0].statement);
    return el("tr", {}, el("th", { scope: "row" }, cells[0].law), columns.map((name) => mapEntry(under.get(name))), statement);
  };
  const bodies = groupsOf(laws).map(([name, members]) =>
    el("tbody", {}, el("tr", { class: "group" }, el("th", { scope: "rowgroup" }, name), el("td", { colspan: columns.length + 1 })), members.map(row)),
  );
  const names = columns.map((name) => el("th", { scope: "col", title: name }, el("span", {}, name)));
  const table = el("table", { class: "heat" }, el("thead", {}, el("tr", {}, el("th", { scope: "col" }, caption), names, el("td"))), bodies);
  // One stop for the Tab key; the arrow keys move within the table.
  table.querySelectorAll("a").forEach((link, place) => (link.tabIndex = place ? -1 : 0));
  return [pagerFor(all), el("div", { class: "scroll" }, table)];
}

function drawMap() {
  const laws = chosenLaws();
  const column = (cell) => [cell.semiring, cell.subject].filter(Boolean).join(", ");
  const kinds = groupBy(laws, (cells) => cells.every(column));
  const caption = report.cells.some((cell) => cell.semiring) ? "Laws on a semiring" : "Laws on a type";
  const tables = [
    heatTable(caption, kinds.get(true) ?? [], column),
    heatTable("Laws with no semiring", kinds.get(false) ?? [], (cell) => cell.monad ?? "no monad"),
  ];
  find("#tables").replaceChildren(el("div", {}, tables));
  const cells = laws.reduce((sum, members) => sum + members.length, 0);
  find("#shown").textContent = laws.length
    ? `${counted(laws.length, "law")}, ${counted(cells, "cell")}. Click a square, or move with the arrow keys and press Enter.`
    : "No law matches these filters.";
}

function moveFocus(event) {
  const move = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[event.key];
  const from = event.target.closest(".heat td");
  if (!move || !from || event.altKey || event.metaKey) return;
  event.preventDefault();
  const rows = from.closest("table").rows;
  let [row, column] = [from.parentElement.rowIndex, from.cellIndex];
  do {
    [row, column] = [row + move[0], column + move[1]];
    const link = rows[row]?.cells[column]?.querySelector("a");
    if (link) {
      [event.target.tabIndex, link.tabIndex] = [-1, 0];
      return link.focus();
    }
  } while (rows[row] && column > 0 && column < from.parentElement.cells.length);
}

function showMap() {
  const choices = {
    monad: distinct(report.cells.map((cell) => cell.monad)),
    shape: distinct(report.cells.map((cell) => cell.shape)),
    exercise: exerciseNumbers().map(String),
  };
  for (const [name, values] of Object.entries(choices)) {
    fill(filters[name], {}, [el("option", { value: "" }, "all"), values.map((value) => el("option", { value }, value))]);
    filters[name].parentElement.hidden = !values.length;
  }
  filters.group.parentElement.hidden = !choices.exercise.length;
  const key = (kind, mark, text) => el("span", {}, el("span", { class: `key ${kind}` }, mark), ` ${text}`);
  const verdicts = Object.keys(MARKS).filter((verdict) => report.cells.some((cell) => standingOf(cell) === verdict));
  fill(find("#legend"), {}, [
    verdicts.map((verdict) => key(verdict, MARKS[verdict], verdict)),
    report.cells.some((cell) => cell.general) && key("general", "∀n", "in every semiring of its class, up to size n"),
    choices.monad.length + choices.shape.length > 0 && key("partly", "◐", "fails on some monads or shapes"),
    report.cells.some((cell) => !cell.ok) && key("unexpected", "!", "unexpected"),
  ]);
  find("#grounds").textContent = report.grounds.join(" ");
  find("#filters").oninput = drawMap;
  find("#filters").onsubmit = (event) => event.preventDefault();
  document.addEventListener("keydown", moveFocus);
  drawMap();
}
