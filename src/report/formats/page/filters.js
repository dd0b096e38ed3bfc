// The form above the heat map, and the laws that it chooses.

const filters = find("#filters").elements;

/** The axes that a filter is set on, and that the law of this cell does not have. */
const lackedAxes = (cell) => ["monad", "shape"].filter((axis) => filters[axis].value && cell[axis] === undefined);

/** The laws that pass the filters, each as its cells. A law without an axis ignores that axis. */
function chosenLaws(conditions) {
  const [monad, shape, exercise] = [filters.monad.value, filters.shape.value, Number(filters.exercise.value)];
  const fits = (wanted, name) => !wanted || name === undefined || name === wanted;
  const chosen = (cell) =>
    fits(monad, cell.monad) &&
    fits(shape, cell.shape) &&
    (!exercise || cell.exercises.includes(exercise)) &&
    conditions.every((condition) => condition.matches(cell));
  const laws = [...cellsByLaw.values()].map((cells) => cells.filter(chosen));
  return laws.filter((cells) => (filters.failing.checked ? cells.some(fails) : cells.length));
}

const exerciseNumbers = () => distinct(report.cells.flatMap((cell) => cell.exercises)).sort((a, b) => a - b);

/** Sentences on what the search has left out of a law, and on the laws that a filter does not touch. */
function noticesOf(laws, conditions) {
  const lacking = groupBy(laws.flatMap(([cell]) => lackedAxes(cell)), (axis) => axis);
  const untouched = [...lacking].map(([axis, { length }]) => `The ${axis} makes no difference to ${counted(length, "law")}, marked “no ${axis}”.`);
  return [...conditions.map((condition) => condition.notice), ...untouched].filter(Boolean);
}

/** Sets the form to the filters of `view`, and draws the map that the form then describes. */
function showFilters(view) {
  // Setting the text again would move the cursor of a reader who is typing it.
  if (filters.search.value !== view.search) filters.search.value = view.search;
  filters.failing.checked = view.failing !== "";
  for (const select of document.querySelectorAll("#filters select")) {
    select.value = view[select.name];
    // A link that was made for another report may name what this one lacks.
    if (select.selectedIndex < 0) select.selectedIndex = 0;
  }
  drawMap(Number(view.columns));
}

/** Gives each menu the choices that this report has. */
function prepareFilters() {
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
}
