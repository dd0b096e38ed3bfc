// The view as the fragment of the address, such as `#errata&monad=set&cell=algebra.union/free/set`.
// A view has the value of each filter, and may have a section to scroll to and an open cell.

const DEFAULT_FILTERS = { search: "", monad: "", shape: "", exercise: "", group: "family", failing: "", columns: "" };

function viewAt(fragment) {
  // A plus sign stands for itself, since a shape such as `1+x*x` has one.
  const fields = new URLSearchParams(fragment.slice(1).replaceAll("+", "%2B"));
  const filters = Object.entries(DEFAULT_FILTERS).map(([name, value]) => [name, fields.get(name) || value]);
  const section = [...document.querySelectorAll("section")].find(({ id }) => fields.has(id))?.id;
  return { ...Object.fromEntries(filters), section, cell: fields.get("cell") ?? undefined };
}

/** The filters that are set, as a part of a fragment. Views with equal filters give equal text. */
function filtersOf(view) {
  const names = Object.keys(DEFAULT_FILTERS).filter((name) => view[name] !== DEFAULT_FILTERS[name]);
  return names.map((name) => fieldOf(name, view[name])).join("&");
}

function addressOf(view) {
  const cell = view.cell !== undefined && fieldOf("cell", view.cell);
  const fragment = [view.section, filtersOf(view), cell].filter(Boolean).join("&");
  return location.href.split("#")[0] + (fragment && `#${fragment}`);
}
