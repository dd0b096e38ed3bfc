// Starts the page, and keeps it in step with the address. Every action changes the address, and
// `showAddress` then shows what it says, so a link, a reload and Back all give the same view.
//
// Each entry of the history records in `openedCells` how many cells were opened in a row to reach it.
// Closing a cell goes back by that many entries, and so leaves none behind.

const dialog = find("dialog");
const form = find("#filters");
let shown = null;
let openedCells = 0;
/** Whether the page is going back in the history because the reader closed a cell. */
let isClosing = false;
/** Whether the last entry of the history is a search that the reader is still typing. */
let isTyping = false;

function showCell(id) {
  if (id === undefined) return dialog.close();
  const cell = cellsById.get(id);
  const missing = el("h2", { id: "cell-title" }, `This report has no cell ${id}`);
  find("#detail").replaceChildren(el("div", {}, cell ? detailOf(cell) : missing));
  if (!dialog.open) dialog.showModal();
  dialog.querySelector("button").focus();
  dialog.scrollTop = 0;
}

function showAddress() {
  const view = viewAt(location.hash);
  // Drawing the map again would lose the square that has the focus.
  if (!shown || filtersOf(view) !== filtersOf(shown)) showFilters(view);
  showCell(view.cell);
  shown = view;
  openedCells = history.state.openedCells;
}

function pushEntry(view, cells = 0) {
  const address = addressOf(view);
  if (address !== addressOf(shown)) history.pushState({ openedCells: cells }, "", address);
  showAddress();
}

function replaceEntry(view) {
  history.replaceState({ openedCells: 0 }, "", addressOf(view));
  showAddress();
}

/** Shows an address that came from outside: a link, or the address bar. */
function arrive() {
  const view = viewAt(location.hash);
  const opensCell = shown && view.cell !== undefined && filtersOf(view) === filtersOf(shown);
  history.replaceState({ openedCells: opensCell ? openedCells + 1 : 0 }, "");
  showAddress();
  const section = view.section ?? (filtersOf(view) && "map");
  if (section) document.getElementById(section).scrollIntoView();
}

function followHistory() {
  // If the page was opened on a link to a cell, going back ends on that cell, which must close too.
  if (isClosing) replaceEntry({ ...viewAt(location.hash), cell: undefined });
  else if (history.state) showAddress();
  else arrive();
  isClosing = isTyping = false;
}

/** A link names only its cell or section, and following it keeps the filters. */
function followLink(event) {
  const link = event.target.closest("a[href^='#']");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  const { cell, section } = viewAt(link.hash);
  if (cell !== undefined) return pushEntry({ ...shown, cell }, openedCells + 1);
  pushEntry({ ...shown, section });
  const target = document.getElementById(section);
  target.scrollIntoView();
  target.focus({ preventScroll: true });
}

function followFilter({ target }) {
  const value = target.type === "checkbox" && !target.checked ? "" : target.value;
  const view = { ...shown, section: undefined, [target.name]: value };
  const isSearch = target.name === "search";
  if (isSearch && isTyping) replaceEntry(view);
  else pushEntry(view);
  isTyping = isSearch;
  // The choice of columns is drawn with the map, so it has just been replaced.
  if (target.name === "columns") find("[name=columns]").focus();
}

function leaveCell() {
  // `close` fires asynchronously, and also when `showAddress` has closed the dialog.
  if (dialog.open || shown.cell === undefined) return;
  isClosing = openedCells > 0;
  // A browser forgets the oldest entries of a long history, and ignores a request to go beyond them.
  if (isClosing) history.go(-Math.min(openedCells, history.length - 1));
  else replaceEntry({ ...shown, cell: undefined });
}

/** The dialog is the target of events on its backdrop, but also of those on its scroll bar. */
function isOnBackdrop({ target, clientX, clientY }) {
  const { left, right, top, bottom } = dialog.getBoundingClientRect();
  return target === dialog && (clientX < left || clientX > right || clientY < top || clientY > bottom);
}

/** A drag that selects text may end on the backdrop, so a click must both begin and end there. */
function closeOnBackdrop(press) {
  const beganThere = isOnBackdrop(press);
  dialog.onclick = (click) => {
    if (beganThere && isOnBackdrop(click)) dialog.close();
  };
}

addEventListener("popstate", followHistory);
document.addEventListener("click", followLink);
document.addEventListener("keydown", moveFocus);
find("#map").addEventListener("input", followFilter);
form.addEventListener("focusout", () => (isTyping = false));
form.addEventListener("submit", (event) => event.preventDefault());
dialog.addEventListener("close", leaveCell);
dialog.addEventListener("pointerdown", closeOnBackdrop);

showOverview();
prepareFilters();
showLegend();
followHistory();
