"use strict";
// The page is complete without this: it adds the filters, and opens the claim that a link names.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const search = document.getElementById("search");
const filters = all("[data-filter]");
const chosen = new Set();

function words(item) {
  const source = item.closest("[data-source]")?.dataset.source ?? "";
  return `${source} ${(item.querySelector("summary") ?? item).textContent}`.replace(/\s+/g, " ").toLowerCase();
}

function filter() {
  const query = search.value.trim().toLowerCase();
  const active = chosen.size > 0 || query !== "";
  for (const button of filters) {
    const verdict = button.dataset.filter;
    button.setAttribute("aria-pressed", verdict ? chosen.has(verdict) : chosen.size === 0);
  }
  for (const item of all("article, .exhibit")) {
    const wanted = chosen.size === 0 || chosen.has(item.dataset.verdict);
    item.hidden = !wanted || (query !== "" && !words(item).includes(query));
  }
  for (const group of all(".group")) group.hidden = active && !group.querySelector("article:not([hidden])");
  const claims = all(".claim[data-verdict]");
  const shown = claims.filter((claim) => !claim.hidden).length;
  document.querySelector(".status").textContent = active ? `Showing ${shown} of ${claims.length} claims.` : "";
}

function reveal(hash) {
  let target;
  try {
    target = document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return; // an address typed by hand need not be well formed
  }
  if (!target) return;
  if (target.closest("[hidden]")) {
    chosen.clear();
    search.value = "";
    filter();
  }
  if (target.matches(".claim")) target.querySelector("details").open = true;
  target.scrollIntoView();
}

async function copy(button) {
  const label = (button.dataset.label ??= button.textContent);
  const text = button.dataset.copy || button.previousElementSibling.textContent;
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Not allowed to copy";
  }
  setTimeout(() => (button.textContent = label), 1500);
}

function expand(button) {
  const open = button.textContent === "Expand all";
  for (const details of all(".claim > details")) details.open = open;
  button.textContent = open ? "Collapse all" : "Expand all";
}

document.addEventListener("click", ({ target }) => {
  const control = target.closest("button, a");
  if (!control) return;
  if (control.hash) reveal(control.hash);
  if ("copy" in control.dataset) copy(control);
  if ("expand" in control.dataset) expand(control);
  if ("filter" in control.dataset) {
    const verdict = control.dataset.filter;
    if (!verdict) chosen.clear();
    else if (!chosen.delete(verdict)) chosen.add(verdict);
    filter();
    if (document.querySelector("main").getBoundingClientRect().top < 0) document.querySelector("main").scrollIntoView();
  }
});
search.addEventListener("input", filter);
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("beforeprint", () => (document.querySelector(".key").open = true));
for (const control of all(".toolbar, button")) control.hidden = false;
document.fonts.ready.then(() => reveal(location.hash));
