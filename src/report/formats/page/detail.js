// All that is known of one cell.

const TREE = { characterWidth: 8.5, padding: 14, gap: 10, nodeHeight: 24, levelHeight: 46 };
/** How many characters of a value are shown until the reader asks for the rest. */
const VALUE_WIDTH = 400;

const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** Gives each node the width of its box, and the width and depth of its subtree. */
function measure(tree) {
  const children = (tree.children ?? []).map(measure);
  const box = Math.max(TREE.nodeHeight, [...tree.label].length * TREE.characterWidth + TREE.padding);
  const below = children.reduce((sum, child) => sum + child.width, 0);
  const depth = children.reduce((most, child) => Math.max(most, child.depth + 1), 0);
  return { label: tree.label, children, box, below, depth, width: Math.max(box + TREE.gap, below) };
}

function drawNode(node, left, top) {
  const x = left + node.width / 2;
  let next = x - node.below / 2;
  const subtrees = node.children.map((child) => {
    const edge = { x1: x, y1: top + TREE.nodeHeight, x2: next + child.width / 2, y2: top + TREE.levelHeight };
    const drawn = drawNode(child, next, edge.y2);
    next += child.width;
    return [svg("line", edge), drawn];
  });
  const box = { x: x - node.box / 2, y: top, width: node.box, height: TREE.nodeHeight, rx: TREE.nodeHeight / 2 };
  return [subtrees, svg("rect", box), svg("text", { x, y: top + TREE.nodeHeight / 2 }, node.label)];
}

function drawTree(binding) {
  const root = measure(binding.tree);
  const size = { width: root.width, height: root.depth * TREE.levelHeight + TREE.nodeHeight + 2 };
  const picture = svg("svg", { ...size, role: "img", "aria-label": `${binding.name} as a tree` }, drawNode(root, 0, 1));
  return el("div", { class: "tree" }, picture);
}

function valueOf(text) {
  const characters = [...text];
  if (characters.length <= VALUE_WIDTH) return el("code", {}, text);
  const value = el("code", {}, `${characters.slice(0, VALUE_WIDTH).join("")}…`);
  const more = el("button", { type: "button" }, `Show all ${characters.length} characters`);
  more.onclick = () => {
    value.textContent = text;
    more.remove();
  };
  return [value, " ", more];
}

function counterexampleOf(found, withTrees) {
  const row = (name, kind, ...value) => el("tr", { class: kind }, el("th", { scope: "row" }, name), el("td", {}, value));
  const anyValue = (binding) => binding.fails_for_any_value && el("span", { class: "quiet" }, " or any other value tried");
  const bindings = found.bindings.flatMap((binding) => [
    row(binding.name, "binding", valueOf(binding.value), anyValue(binding), withTrees && binding.tree && drawTree(binding)),
    ...(binding.debug === undefined ? [] : [row(`Debug of ${binding.name}`, "binding", valueOf(binding.debug))]),
    ...(binding.source === undefined ? [] : [row(`source of ${binding.name}`, "binding", valueOf(binding.source))]),
  ]);
  const outcome =
    found.panic === undefined
      ? [row("left", "side left", valueOf(found.left)), row("right", "side right", valueOf(found.right))]
      : row("panic", "side left", valueOf(found.panic));
  const raised = found.raised_at && row("failed ?", "place", valueOf(found.raised_at));
  return [
    el("table", { class: "values" }, bindings, outcome, raised),
    found.flaky && el("p", {}, "Flaky: the same values passed when they were tried again."),
  ];
}

function calculationOf(cell) {
  const onSameAxes = (step) => ["semiring", "monad", "shape"].every((axis) => [undefined, cell[axis]].includes(step[axis]));
  const lines = cell.calculation.lines.map((line) => {
    const stepCell = cellsByLaw.get(line.step)?.find(onSameAxes);
    const name = stepCell ? el("a", { href: linkTo(stepCell.id) }, line.step) : line.step;
    const warning = line.broken && el("strong", {}, " ✗ The proof breaks here.");
    const step = el("p", { class: "step" }, el("b", {}, line.broken ? "≠" : "="), " ", name, " ", line.reason, warning);
    const expression = el("p", { class: "line" }, el("span", {}, line.text), el("span", {}, "⇒ ", valueOf(line.value)));
    return el("li", { class: line.broken ? "broken" : "" }, (line.step || line.broken) && step, expression);
  });
  const broken = cell.calculation.lines.filter((line) => line.broken).map((line) => line.step ?? line.reason);
  return [
    el("h3", {}, broken.length ? `The proof breaks at ${broken.join(", ")}` : "The proof"),
    el("p", { class: "quiet" }, "Each line has its value on this counterexample."),
    el("ol", { class: "calculation" }, lines),
  ];
}

function replayOf(cell) {
  const command = el("code", { id: "replay" }, cell.command ?? cell.replay);
  return [el("h3", {}, "Replay"), el("p", { class: "copyable" }, command, copyButton(command))];
}

/** What is wrong and what is right, with a link to the corrected law if the report has it. */
function correctionOf(erratum) {
  const corrected = cellsByLaw.get(erratum.corrected)?.find((cell) => !fails(cell));
  const link = corrected && [" See ", el("a", { href: linkTo(corrected.id) }, corrected.law), "."];
  return [
    el("p", { class: "wrong" }, el("b", {}, "Wrong: "), erratum.wrong),
    el("p", { class: "right" }, el("b", {}, "Right: "), erratum.right, link),
  ];
}

/** The same law and semiring on every monad and shape. */
function neighboursOf(cell) {
  const cells = cellsByLaw.get(cell.law).filter((other) => other.semiring === cell.semiring && other.subject === cell.subject);
  if (cells.length < 2) return null;
  const shapes = [...new Set(cells.map((other) => other.shape))];
  const rows = [...groupBy(cells, (other) => other.monad)].map(([monad, row]) =>
    el("tr", {}, el("th", { scope: "row" }, monad), shapes.map((shape) => {
      const entry = mapEntry(row.filter((other) => other.shape === shape));
      if (monad === cell.monad && shape === cell.shape) entry.firstChild.setAttribute("aria-current", "true");
      return entry;
    })),
  );
  const head = cell.shape && el("tr", {}, el("td"), shapes.map((shape) => el("th", { scope: "col" }, shape)));
  const axes = [cell.monad && "monad", cell.shape && "shape"].filter(Boolean).join(" and ");
  return [el("h3", {}, `On each ${axes}`), scroller(el("table", { class: "heat near" }, head, rows))];
}

/** The same law on a free semiring, if its result there is general and covers this cell. */
function coverOf(cell) {
  if (cell.general || cell.unmet || cell.verdict !== "passed" || cell.expected !== "holds") return null;
  const cover = cellsByLaw.get(cell.law).find((other) => other.general && other.monad === cell.monad && other.shape === cell.shape);
  return cover && el("p", { id: "cover" }, "See also ", el("a", { href: linkTo(cover.id) }, titleOf(cover)), `: it holds ${extentOf(cover.general)}.`);
}

function detailOf(cell) {
  const source = [cell.source, ...cell.exercises.map((number) => `exercise ${number}`)];
  const sources = distinct(source.filter(Boolean).map((text) => text.replace(/^Exercise/, "exercise")));
  return [
    el("h2", { id: "cell-title" }, titleOf(cell)),
    el("p", {}, badge(verdictLabel(cell)), !cell.ok && el("strong", {}, " Unexpected"), cell.remark && ` (${cell.remark})`),
    el("p", { class: "equation" }, cell.statement),
    el("p", { class: "quiet" }, sources.join(", "), sources.length > 0 && " · ", el("a", { href: linkTo(cell.id) }, "link to this cell")),
    errataByLaw.has(cell.law) && correctionOf(errataByLaw.get(cell.law)),
    cell.counterexample ? [el("h3", {}, "Counterexample"), counterexampleOf(cell.counterexample, true)] : el("p", {}, cell.evidence),
    cell.samples?.map((sample) => el("p", {}, "Tried: ", el("code", {}, sample))),
    cell.test && el("p", {}, `In the test ${cell.test.name}, at ${cell.test.file}:${cell.test.line}.`),
    coverOf(cell),
    cell.note && el("p", {}, cell.note),
    cell.unmet && [el("h3", {}, "Hypotheses that are not met"), el("ul", { id: "unmet" }, cell.unmet.map((text) => el("li", {}, text)))],
    cell.replay && replayOf(cell),
    cell.calculation && calculationOf(cell),
    neighboursOf(cell),
  ];
}
