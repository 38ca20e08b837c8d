"use strict";

// Without this script a .tabs bar is a list of links, and every .panel is shown.
for (const bar of document.querySelectorAll(".tabs")) {
  const tabs = [...bar.querySelectorAll("a")];
  const panelOf = (tab) => document.getElementById(tab.hash.slice(1));
  const select = (chosen) => {
    for (const tab of tabs) {
      tab.setAttribute("aria-selected", tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      panelOf(tab).classList.toggle("closed", tab !== chosen);
    }
  };
  const choose = (tab) => {
    select(tab);
    history.replaceState(null, "", tab.hash);
  };
  const followAddress = () => {
    const target = document.getElementById(location.hash.slice(1));
    const tab = tabs.find((candidate) => panelOf(candidate).contains(target));
    if (tab) {
      select(tab);
      (target === panelOf(tab) ? bar : target).scrollIntoView({ block: "nearest" });
    }
  };

  bar.setAttribute("role", "tablist");
  tabs.forEach((tab, index) => {
    const panel = panelOf(tab);
    tab.id = `tab-${panel.id}`;
    tab.setAttribute("role", "tab");
    tab.setAttribute("aria-controls", panel.id);
    panel.setAttribute("role", "tabpanel");
    panel.setAttribute("aria-labelledby", tab.id);
    tab.addEventListener("click", (event) => {
      event.preventDefault();
      choose(tab);
    });
    tab.addEventListener("keydown", (event) => {
      const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (next !== undefined && !event.altKey && !event.metaKey) {
        event.preventDefault();
        event.stopPropagation();
        const neighbour = tabs.at(next % tabs.length);
        choose(neighbour);
        neighbour.focus();
      }
    });
  });
  select(tabs.find((tab) => "initial" in tab.dataset) ?? tabs[0]);
  followAddress();
  addEventListener("hashchange", followAddress);
}

for (const button of document.querySelectorAll("[data-copy]")) {
  const source = button.nextElementSibling;
  button.hidden = false;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(source.textContent);
      button.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(source);
      button.textContent = "Selected";
    }
  });
  button.addEventListener("blur", () => (button.textContent = "Copy"));
}
