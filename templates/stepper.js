"use strict";

// Without this script every stepper is shown, with its steps one below the other.
const steppers = [...document.querySelectorAll(".stepper")];
const panelsOf = (levels = "") => levels.split(" ").map((level) => document.getElementById(level));
const isOnShow = (levels) => panelsOf(levels).some((panel) => panel && !panel.classList.contains("closed"));
const choice = Object.assign(document.createElement("div"), { className: "engine-choice", role: "group", ariaLabel: "Engine" });
let chosenEngine;

// One stepper of the open tab is shown: the reader's choice, or that of the engine where the difference arose.
const showOneStepper = () => {
  const offered = steppers.filter((stepper) => isOnShow(stepper.dataset.levels));
  const shown =
    offered.find((stepper) => stepper.dataset.engine === chosenEngine) ??
    offered.find((stepper) => isOnShow(stepper.dataset.leads)) ??
    offered[0];
  steppers.forEach((stepper) => stepper.classList.toggle("closed", stepper !== shown));
  choice.hidden = offered.length < 2;
  for (const button of choice.children) {
    button.hidden = !offered.some((stepper) => stepper.dataset.engine === button.textContent);
    button.setAttribute("aria-pressed", button.textContent === shown?.dataset.engine);
  }
};

for (const engine of new Set(steppers.map((stepper) => stepper.dataset.engine))) {
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: engine });
  button.addEventListener("click", () => {
    chosenEngine = engine;
    showOneStepper();
  });
  choice.append(button);
}
steppers[0]?.before(choice);
showOneStepper();

for (const stepper of steppers) {
  const slides = [...stepper.querySelectorAll(".slide")];
  const links = [...stepper.querySelectorAll("nav a")];
  const controls = stepper.querySelector(".controls");
  const [back, next] = controls.querySelectorAll("button");
  const panels = panelsOf(stepper.dataset.levels);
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

  const isOpen = () => !stepper.classList.contains("closed");

  const followAddress = () => {
    const address = location.hash;
    const target = document.getElementById(address.slice(1));
    if (!stepper.contains(target)) {
      return;
    }
    chosenEngine = stepper.dataset.engine;
    if (!isOnShow(stepper.dataset.levels)) {
      document.getElementById(`tab-${panels[0].id}`).click();
      history.replaceState(null, "", address);
    }
    showOneStepper();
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
    new MutationObserver(showOneStepper).observe(panel, { attributeFilter: ["class"] });
  }

  stepper.classList.add("stepping");
  controls.hidden = false;
  show(Number(stepper.dataset.start ?? 0));
  followAddress();
  addEventListener("hashchange", followAddress);
}
