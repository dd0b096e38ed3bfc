// The heat map: laws against semirings.

/** A run with more semirings than this is shown a page of columns at a time. */
const MOST_COLUMNS = 60;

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
  const first = (verdict) => cells.find((one) => verdictLabel(one) === verdict);
  const cell = unexpected ?? failing[0] ?? first("weak") ?? first("passed") ?? first("proved") ?? cells[0];
  const partly = failing.length > 0 && failing.length < cells.length;
  const alike = partly ? failing : cells.filter((one) => verdictLabel(one) === verdictLabel(cell));
  const monads = distinct(alike.map((one) => one.monad)).join(", ");
  const share = alike.length < cells.length ? ` in ${alike.length} of ${cells.length} cells${monads && ` (${monads})`}` : "";
  const name = cells.length === 1 ? titleOf(cell) : [cell.law, cell.semiring].filter(Boolean).join(" on ");
  const general = leastGeneral(cells);
  const label = `${name}: ${verdictLabel(cell)}${general ? ` ${extentOf(general)}` : ""}${share}${unexpected ? ", unexpected" : ""}`;
  const kind = unexpected ? "unexpected" : partly ? "partly" : general ? "general" : verdictLabel(cell);
  const mark = (partly ? "◐" : general ? `∀${general.size ?? ""}` : MARKS[verdictLabel(cell)]) + (unexpected ? "!" : "");
  return el("td", {}, el("a", { href: linkTo(cell.id), class: kind, title: label, "aria-label": label }, mark));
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

function pagerFor(columns, firstColumn) {
  if (columns.length <= MOST_COLUMNS) return null;
  const pages = Array.from({ length: Math.ceil(columns.length / MOST_COLUMNS) }, (_, page) => page * MOST_COLUMNS);
  const select = el("select", { name: "columns" }, pages.map((start) => el("option", { value: start || "" }, `from ${columns[start]}`)));
  select.selectedIndex = firstColumn / MOST_COLUMNS;
  return el("label", {}, "Columns ", select);
}

/** A table of laws against the values of `heading`, on the page of columns that `wantedColumn` begins. */
function heatTable(caption, laws, heading, wantedColumn) {
  if (!laws.length) return null;
  const used = new Set(laws.flat().map(heading));
  const all = distinct(report.cells.map(heading)).filter((name) => used.has(name));
  const firstColumn = all[wantedColumn] !== undefined && wantedColumn % MOST_COLUMNS === 0 ? wantedColumn : 0;
  const columns = all.slice(firstColumn, firstColumn + MOST_COLUMNS);
  const row = (cells) => {
    const under = groupBy(cells, heading);
    const statement = el("td", { class: "statement", title: cells[0].statement }, cells[0].statement);
    const lacks = lackedAxes(cells[0]).map((axis) => [" ", el("span", { class: "lacks" }, `no ${axis}`)]);
    const label = el("th", { scope: "row" }, el("span", { class: "law" }, wrappable(cells[0].law)), lacks);
    return el("tr", {}, label, columns.map((name) => mapEntry(under.get(name))), statement);
  };
  const bodies = groupsOf(laws).map(([name, members]) =>
    el("tbody", {}, el("tr", { class: "group" }, el("th", { scope: "rowgroup" }, name), el("td", { colspan: columns.length + 1 })), members.map(row)),
  );
  const names = columns.map((name) => el("th", { scope: "col", title: name }, el("span", {}, name)));
  const table = el("table", { class: "heat" }, el("thead", {}, el("tr", {}, el("th", { scope: "col" }, caption), names, el("td"))), bodies);
  // One stop for the Tab key; the arrow keys move within the table.
  table.querySelectorAll("a").forEach((link, place) => (link.tabIndex = place ? -1 : 0));
  return [pagerFor(all, firstColumn), scroller(table)];
}

function drawMap(wantedColumn) {
  const conditions = conditionsOf(filters.search.value);
  const laws = chosenLaws(conditions);
  const column = (cell) => [cell.semiring, cell.subject].filter(Boolean).join(", ");
  const kinds = groupBy(laws, (cells) => cells.every(column));
  const caption = report.cells.some((cell) => cell.semiring) ? "Laws on a semiring" : "Laws on a type";
  const tables = [
    heatTable(caption, kinds.get(true) ?? [], column, wantedColumn),
    heatTable("Laws with no semiring", kinds.get(false) ?? [], (cell) => cell.monad ?? "no monad", 0),
  ];
  find("#tables").replaceChildren(el("div", {}, tables));
  const cells = laws.reduce((sum, members) => sum + members.length, 0);
  const summary = laws.length
    ? `${counted(laws.length, "law")}, ${counted(cells, "cell")}. Click a square, or move with the arrow keys and press Enter.`
    : "No law matches these filters.";
  const notices = noticesOf(laws, conditions).map((text) => el("p", { class: "notice" }, text));
  find("#shown").replaceChildren(el("p", {}, summary), ...notices);
}

/** Fills in the parts that no filter changes. */
function showLegend() {
  const key = (kind, mark, text) => el("span", {}, el("span", { class: `key ${kind}` }, mark), ` ${text}`);
  const verdicts = Object.keys(MARKS).filter((verdict) => report.cells.some((cell) => verdictLabel(cell) === verdict));
  fill(find("#legend"), {}, [
    verdicts.map((verdict) => key(verdict, MARKS[verdict], verdict)),
    report.cells.some((cell) => cell.general) && key("general", "∀n", "in every semiring of its class, up to size n"),
    report.cells.some((cell) => cell.monad ?? cell.shape) && key("partly", "◐", "fails on some monads or shapes"),
    report.cells.some((cell) => !cell.ok) && key("unexpected", "!", "unexpected"),
  ]);
  find("#grounds").textContent = report.grounds.join(" ");
}
