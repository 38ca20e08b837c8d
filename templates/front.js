"use strict";

// Without this script the filters stay hidden, and every scenario is listed.
const filters = document.querySelector(".filters");
const entries = [...document.querySelectorAll(".entries > li")];
const noMatch = document.getElementById("no-match");

function applyFilters() {
  const { search, topic, level, differences, count } = filters.elements;
  const words = search.value.toLowerCase().split(/\s+/);
  for (const entry of entries) {
    const lines = [...entry.children];
    const line = lines.find((candidate) => candidate.dataset.level === level.value);
    const text = `${entry.dataset.keywords} ${line?.textContent}`.toLowerCase();
    for (const candidate of lines) {
      candidate.hidden = candidate !== line;
    }
    entry.hidden = !(
      line &&
      (topic.value === "" || topic.value === entry.dataset.topic) &&
      (!differences.checked || "differs" in line.dataset) &&
      words.every((word) => text.includes(word))
    );
  }
  const shown = entries.filter((entry) => !entry.hidden).length;
  count.value = `${shown} of ${entries.length}`;
  noMatch.hidden = shown > 0;
}

filters.hidden = false;
filters.addEventListener("input", applyFilters);
filters.addEventListener("change", applyFilters);
filters.addEventListener("submit", (event) => event.preventDefault());
noMatch.querySelector("button").addEventListener("click", () => {
  filters.reset();
  applyFilters();
  filters.elements.search.focus();
});
// Going back to this page restores the controls only after the script has run.
addEventListener("pageshow", applyFilters);
