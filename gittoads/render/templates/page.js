// Text that comes into sight takes its true height, so a scroll is repeated for a few frames.
let settling;
function settle(scroll, frames = 3) {
  cancelAnimationFrame(settling);
  scroll();
  if (frames) settling = requestAnimationFrame(() => settle(scroll, frames - 1));
}

function fragment() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return ""; // a stray percent sign
  }
}

// Unfold whatever a link points into.
function reveal() {
  const target = document.getElementById(fragment());
  for (let part = target; part; part = part.parentElement) {
    if (part.tagName === "DETAILS") part.open = true;
  }
  if (target) settle(() => target.scrollIntoView());
}
addEventListener("hashchange", reveal);
addEventListener("DOMContentLoaded", reveal);

// The printer gets every change and table. Unchanged text stays as the reader has folded it.
let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("main details:not([open], .contents, .fold)")];
  for (const part of folded) part.open = true;
});
addEventListener("afterprint", () => {
  for (const part of folded) part.open = false;
});
