"use strict";
// The page holds every text in every language, and the style sheet shows those of the document's.
const buttons = [...document.querySelectorAll("nav button")];

function choose(language) {
  const chosen = buttons.find((button) => button.value === language);
  if (!chosen) return false;
  document.documentElement.lang = language;
  document.title = chosen.dataset.title;
  for (const button of buttons) button.setAttribute("aria-pressed", button === chosen);
  return true;
}

for (const button of buttons) {
  button.addEventListener("click", () => {
    choose(button.value);
    location.replace(`#${button.value}`);
  });
}
[location.hash.slice(1), ...navigator.languages.map((tag) => tag.slice(0, 2)), "en"].some(choose);
document.querySelector("nav").hidden = false;
