// A table that is too wide for the screen scrolls sideways, and says what is out of sight. A phone
// shows no scroll bar, so the visible columns would otherwise look like the whole table.

/** The headings of the columns that are cut off by the box, or lie under the names of the rows. */
function hiddenColumns(box, table) {
  const [corner, ...headings] = table.rows[0].cells;
  const left = Math.max(box.getBoundingClientRect().left, corner.getBoundingClientRect().right);
  const right = box.getBoundingClientRect().right;
  return headings.filter((heading) => {
    const edges = heading.getBoundingClientRect();
    return heading.matches("th") && (edges.left < left - 1 || edges.right > right + 1);
  });
}

function scrollHint(box, table) {
  const columns = new Set(hiddenColumns(box, table).map((heading) => heading.cellIndex));
  const failing = [...table.querySelectorAll("a:is(.refuted, .panicked, .partly, .unexpected)")];
  const unseen = failing.filter((square) => columns.has(square.parentElement.cellIndex)).length;
  const failures = unseen ? `, ${counted(unseen, "failure")}` : "";
  return `↔ Scroll for ${counted(columns.size, "more column")}${failures}`;
}

function scroller(table) {
  const hint = el("p", { class: "scroll-hint", hidden: "" });
  const box = el("div", { class: "scroll" }, table);
  const frame = el("div", { class: "scroll-frame" }, box);
  const update = () => {
    const scrolls = box.scrollWidth > box.clientWidth && getComputedStyle(box).overflowX !== "visible";
    hint.hidden = !scrolls;
    if (scrolls) hint.textContent = scrollHint(box, table);
    frame.classList.toggle("continues", scrolls && box.scrollLeft + box.clientWidth < box.scrollWidth - 1);
  };
  box.onscroll = update;
  // Showing the hint can resize the box, which must not happen within the observer's own call.
  new ResizeObserver(() => requestAnimationFrame(update)).observe(box);
  return [hint, frame];
}
