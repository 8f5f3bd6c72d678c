// The tools of a comparison. The text, its folds and its links work without them.
(() => {
  const body = document.body;
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const tools = document.querySelector(".tools");
  const outline = document.querySelector(".outline");
  const tool = (name) => tools.querySelector(name);
  const top = (element) => element.getBoundingClientRect().top;
  const sections = all(".law section");
  const changes = all(".change");
  const folds = all(".fold");
  const readingLine = () => tools.offsetHeight + 48;
  body.classList.add("scripted");
  tools.hidden = false;

  // The first element that ends below a height. One in a closed fold is where the fold is.
  function firstBelow(elements, height) {
    let low = 0, high = elements.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      const shown = elements[middle].closest(".fold:not([open])") ?? elements[middle];
      if (shown.getBoundingClientRect().bottom > height) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  // Change the layout, and keep the words that are being read where they are.
  function inPlace(change) {
    const section = scrollY && sections[firstBelow(sections, readingLine())];
    if (!section) return change();
    const rows = all(".head, .row", section);
    const read = rows[firstBelow(rows, readingLine())] ?? section;
    const shown = () => read.closest(".fold:not([open])") ?? read;
    const before = Math.max(top(shown()), 0);
    change();
    settle(() => scrollBy(0, top(shown()) - before));
  }

  // Next and previous change.
  let current = -1;
  function count() {
    const total = changes.length.toLocaleString("en");
    const words = document.createElement("span");
    words.textContent = changes.length === 1 ? " change" : " changes";
    tool("output").replaceChildren(current < 0 ? total : `${(current + 1).toLocaleString("en")} of ${total}`, words);
  }
  function step(by) {
    const box = changes[current]?.getBoundingClientRect();
    const isInSight = box && box.bottom > tools.offsetHeight && box.top < innerHeight;
    const next = isInSight ? current + by : firstBelow(changes, readingLine()) - (by < 0);
    if (!changes[next]) return;
    changes[current]?.classList.remove("current");
    current = next;
    changes[next].classList.add("current");
    settle(() => scrollBy(0, top(changes[next]) - Math.max(innerHeight / 5, readingLine())));
    count();
  }
  tool(".previous").onclick = () => step(-1);
  tool(".next").onclick = () => step(1);
  tool(".previous").disabled = tool(".next").disabled = !changes.length;
  count();

  // Side by side. The columns are cut from the inline text, so the file holds each word once.
  const HIDDEN = { old: "ins, .arrive, .end, .structure, .number", new: "del, .leave, .was" };
  const inline = new Map();
  function drop(mark) {
    const [before, after] = [mark.previousSibling, mark.nextSibling];
    if (before && !before.matches?.("ins, del") && /^[.,;:!?)\]，。；：、）]/.test(after?.textContent)) {
      before.textContent = before.textContent.trimEnd(); // that space stood before the mark
    }
    mark.remove();
  }
  function column(lines, side) {
    const cell = document.createElement("div");
    cell.className = side;
    let isOpen = false;
    for (const original of lines) {
      const line = original.cloneNode(true);
      const words = line.lastElementChild;
      all(HIDDEN[side], words).forEach(drop);
      for (const was of all(".was", words)) was.textContent = was.textContent.replace(/^was /, "");
      isOpen &&= (line.dataset.break ?? side) !== side; // only the other version breaks here
      if (!words.textContent.trim()) continue;
      if (isOpen) cell.lastElementChild.lastElementChild.append(" ", ...words.childNodes);
      else cell.append(line);
      isOpen = true;
    }
    return cell;
  }
  function divide(row) {
    const lines = [...row.children];
    const [older, newer] = [column(lines, "old"), column(lines, "new")];
    const cited = new Set(all(".cite", newer).map((cite) => cite.id));
    for (const cite of all(".cite", older)) if (cited.has(cite.id)) cite.remove();
    inline.set(row, lines);
    row.replaceChildren(older, newer);
  }
  function switchView() {
    inPlace(() => {
      const isTwo = body.classList.toggle("two");
      tool(".switch").setAttribute("aria-pressed", isTwo);
      if (isTwo) return all(".row").forEach(divide);
      for (const [row, lines] of inline) row.replaceChildren(...lines);
      inline.clear();
    });
  }
  tool(".switch").onclick = switchView;

  function unfold() {
    const opens = tool(".unfold").getAttribute("aria-pressed") !== "true";
    tool(".unfold").setAttribute("aria-pressed", opens);
    inPlace(() => folds.forEach((fold) => (fold.open = opens)));
  }
  tool(".unfold").onclick = unfold;
  tool(".unfold").disabled = !folds.length;

  // The outline follows the reader. On a small screen it is a drawer.
  const entries = new Map(all("li a", outline).map((link) => [link.getAttribute("href").slice(1), link]));
  let marked, isWaiting;
  function follow() {
    isWaiting = false;
    let link = entries.get(sections[firstBelow(sections, readingLine())]?.id);
    for (let item = link?.closest("li"); item; item = item.parentElement.closest("li")) {
      link = item.querySelector("a");
      if (item.offsetParent && !item.parentElement.closest("details:not([open])")) break;
    }
    if (link === marked) return;
    marked?.removeAttribute("aria-current");
    marked = link;
    if (!link) return;
    link.setAttribute("aria-current", "location");
    const at = top(link) - top(outline);
    if (link.offsetParent && (at < 0 || at > outline.clientHeight - 40)) {
      outline.scrollTop += at - outline.clientHeight / 3;
    }
  }
  addEventListener("scroll", () => (isWaiting ||= requestAnimationFrame(follow)), { passive: true });
  function draw(isOut) {
    body.classList.toggle("drawn", isOut);
    tool(".drawer").setAttribute("aria-expanded", isOut);
    if (!isOut) return;
    marked?.removeAttribute("aria-current");
    marked = null;
    follow();
  }
  tool(".drawer").onclick = () => draw(!body.classList.contains("drawn"));
  outline.addEventListener("click", (event) => {
    if (event.target.closest("a")) draw(false);
  });

  const KEYS = { n: () => step(1), j: () => step(1), p: () => step(-1), k: () => step(-1), s: switchView, u: unfold, Escape: () => draw(false) };
  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    // A Hebrew or Russian keyboard has no `n`, but it has that key.
    const key = /^[^\x00-\x7f]$/.test(event.key) ? event.code.replace("Key", "").toLowerCase() : event.key;
    KEYS[key]?.();
  });
})();
