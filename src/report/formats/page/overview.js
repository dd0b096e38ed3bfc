// The top of the page: what a reader should see before the heat map.

/** How many unexpected cells get a card; the others get a line. */
const MOST_CARDS = 6;
/** A longer list starts folded. */
const MOST_OPEN = 20;

const evidenceOf = (cell) => [
  el("p", { class: "equation" }, cell.statement),
  cell.counterexample ? counterexampleOf(cell.counterexample, false) : el("p", {}, cell.evidence),
];

const card = (...children) => el("article", { class: "card" }, children);
const cards = (children) => el("div", { class: "cards" }, children);

function cellCard(cell) {
  const remarks = [!cell.ok && `(${cell.remark})`, cell.note, ...(cell.unmet ?? [])].filter(Boolean);
  return card(el("h3", {}, cellLink(cell)), evidenceOf(cell), remarks.map((text) => el("p", { class: "quiet" }, text)));
}

function foldedList(summary, items) {
  if (!items.length) return null;
  const list = el("ul", { class: "plain" }, items.map((item) => el("li", {}, item)));
  return el("details", items.length <= MOST_OPEN ? { open: "" } : {}, el("summary", {}, summary), list);
}

function chapterCard(chapter) {
  const cells = [...chapter.fails, ...chapter.holds].map((id) => cellsById.get(id));
  const list = el("ul", { class: "plain" }, cells.map((cell) => el("li", {}, cellLink(cell))));
  return card(el("h3", {}, chapter.title), el("p", {}, chapter.text), chapter.fails.length > 0 && evidenceOf(cells[0]), list);
}

function erratumCard({ erratum, cell: id }) {
  const cell = cellsById.get(id);
  const [wrong, right] = correctionOf(erratum);
  const link = el("p", { class: "plain" }, cellLink(cell));
  return card(el("h3", {}, erratum.title), wrong, evidenceOf(cell), link, right);
}

function changesOf(baseline) {
  const named = (id) => (cellsById.has(id) ? el("a", { href: linkTo(id) }, id) : id);
  const changed = baseline.changed.map((change) => [named(change.id), " ", badge(change.before), " → ", badge(change.after)]);
  const lists = [
    foldedList(counted(changed.length, "changed cell"), changed),
    foldedList(counted(baseline.new.length, "new cell"), baseline.new.map(named)),
    foldedList(counted(baseline.vanished.length, "vanished cell"), baseline.vanished),
  ];
  return lists.some(Boolean) ? lists : el("p", {}, "No cell changed, is new or vanished.");
}

function showOverview() {
  const show = (id, ...children) => (fill(find(id), {}, children).hidden = false);
  const unexpected = report.cells.filter((cell) => !cell.ok);
  const mark = el("strong", { class: `badge ${unexpected.length ? "unexpected" : "passed"}` }, unexpected.length ? "✗ Failed" : "✓ OK");
  fill(find("#totals"), {}, [mark, ` ${report.totals} `, el("span", { class: "quiet" }, `(${report.settings})`)]);

  if (unexpected.length) {
    const others = unexpected.slice(MOST_CARDS);
    show("#unexpected", cards(unexpected.slice(0, MOST_CARDS).map(cellCard)), foldedList(counted(others.length, "more cell"), others.map(cellLink)));
  }
  if (report.baseline) show("#baseline", changesOf(report.baseline));
  if (report.story.length) show("#story", cards(report.story.map(chapterCard)));
  if (report.errata.length) show("#errata", cards(report.errata.map(erratumCard)));

  const sections = [...document.querySelectorAll("section:not([hidden])")];
  const link = (section) => el("a", { href: `#${section.id}` }, section.querySelector("h2").textContent);
  if (sections.length > 1) fill(find("nav"), {}, sections.map(link));
}
