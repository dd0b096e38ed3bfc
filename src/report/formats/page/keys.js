// The arrow keys, in the tables of the map and in that of an open cell.

const squaresOf = (element) => [...element.querySelectorAll("td a")];
const columnOf = (square) => square.parentElement.cellIndex;

function squareBeside(square, step) {
  const squares = squaresOf(square.closest("tr"));
  return squares[squares.indexOf(square) + step];
}

/**
 * The nearest square of the next row that has any, in this table or the next. Tables have gaps, so
 * keeping to one column would never reach some rows.
 */
function squareInNextRow(square, step) {
  const rows = [...square.closest("#tables, dialog").querySelectorAll(".heat tr:has(td a)")];
  const row = rows[rows.indexOf(square.closest("tr")) + step];
  const distance = (other) => Math.abs(columnOf(other) - columnOf(square));
  return row && squaresOf(row).sort((one, other) => distance(one) - distance(other))[0];
}

const MOVES = {
  ArrowLeft: (square) => squareBeside(square, -1),
  ArrowRight: (square) => squareBeside(square, 1),
  ArrowUp: (square) => squareInNextRow(square, -1),
  ArrowDown: (square) => squareInNextRow(square, 1),
  Home: (square) => squaresOf(square.closest("tr"))[0],
  End: (square) => squaresOf(square.closest("tr")).at(-1),
};

function moveFocus(event) {
  const move = MOVES[event.key];
  if (!move || !event.target.matches(".heat a") || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const square = move(event.target);
  if (!square) return;
  // A table of the map has one stop for the Tab key, which follows the focus.
  square.closest("table").querySelector("a[tabindex='0']")?.setAttribute("tabindex", -1);
  if (square.hasAttribute("tabindex")) square.tabIndex = 0;
  // Focus alone would leave a square under the sticky headings, since it ignores the scroll margin.
  square.focus({ preventScroll: true });
  square.scrollIntoView({ block: "nearest", inline: "nearest" });
}
