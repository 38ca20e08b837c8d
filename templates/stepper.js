"use strict";

// Without this script every stepper is shown, with its steps one below the other.
for (const stepper of document.querySelectorAll(".stepper")) {
  const slides = [...stepper.querySelectorAll(".slide")];
  const links = [...stepper.querySelectorAll("nav a")];
  const controls = stepper.querySelector(".controls");
  const [back, next] = controls.querySelectorAll("button");
  const panels = stepper.dataset.levels.split(" ").map((level) => document.getElementById(level));
  const last = slides.length - 1;
  let current = 0;

  const show = (index) => {
    current = Math.max(0, Math.min(index, last));
    slides.forEach((slide, at) => slide.classList.toggle("closed", at !== current));
    links.forEach((link) => link.removeAttribute("aria-current"));
    links[current].setAttribute("aria-current", "step");
    back.disabled = current === 0;
    next.disabled = current === last;
    controls.querySelector("output").value = current ? `Step ${current} of ${last}` : "The set-up";
  };

  const go = (index) => {
    show(index);
    history.replaceState(null, "", links[current].hash);
    const walk = controls.parentElement;
    const top = walk.getBoundingClientRect().top;
    if (top < 0 || top > innerHeight * 0.75) {
      walk.scrollIntoView();
    }
    const list = links[current].parentElement;
    list.scrollTop = links[current].offsetTop - list.clientHeight / 2;
  };

  // A stepper is on show while the tab of one of its levels is.
  const isOpen = () => panels.some((panel) => !panel.classList.contains("closed"));
  const followTabs = () => stepper.classList.toggle("closed", !isOpen());

  const followAddress = () => {
    const address = location.hash;
    const target = document.getElementById(address.slice(1));
    if (!stepper.contains(target)) {
      return;
    }
    if (!isOpen()) {
      document.getElementById(`tab-${panels[0].id}`).click();
      history.replaceState(null, "", address);
      followTabs();
    }
    if (slides.includes(target)) {
      go(slides.indexOf(target));
    } else {
      target.scrollIntoView();
    }
  };

  links.forEach((link, index) =>
    link.addEventListener("click", (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
        event.preventDefault();
        go(index);
      }
    }),
  );
  back.addEventListener("click", () => go(current - 1));
  next.addEventListener("click", () => go(current + 1));
  addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    const scrolls = event.target.matches("[tabindex]") && event.target.scrollWidth > event.target.clientWidth;
    if (move && !modified && !scrolls && isOpen()) {
      event.preventDefault();
      go(current + move);
    }
  });
  for (const panel of panels) {
    new MutationObserver(followTabs).observe(panel, { attributeFilter: ["class"] });
  }

  stepper.classList.add("stepping");
  controls.hidden = false;
  show(0);
  followTabs();
  followAddress();
  addEventListener("hashchange", followAddress);
}
