// Starts the page, and keeps the open cell in step with the address.

const dialog = find("dialog");

function followAddress() {
  const id = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")).get("cell");
  if (id === null) return dialog.close();
  const cell = cellsById.get(id);
  const missing = el("h2", { id: "cell-title" }, `This report has no cell ${id}`);
  find("#detail").replaceChildren(el("div", {}, cell ? detailOf(cell) : missing));
  if (!dialog.open) dialog.showModal();
  dialog.querySelector("button").focus();
  dialog.scrollTop = 0;
}

dialog.addEventListener("close", () => {
  // The event comes late, and by then another cell may be open.
  if (!dialog.open && location.hash.startsWith("#cell=")) history.replaceState(null, "", location.href.split("#")[0]);
});
// The dialog has no padding, so only a click on its backdrop has it as the target.
dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
addEventListener("hashchange", followAddress);

showOverview();
showMap();
followAddress();
