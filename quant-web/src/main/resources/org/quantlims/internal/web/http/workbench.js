// Keeps the reader's place while htmx swaps the page, moves through the grid by keyboard, and takes dropped files.
// It computes nothing.
(() => {
  "use strict";
  const all = (selector) => [...document.querySelectorAll(selector)];
  const byId = (id) => document.getElementById(id);
  const screenOf = (address) => new URL(address, document.baseURI).pathname;
  let place = null;

  function notice(text) {
    const line = Object.assign(document.createElement("p"), {className: "toast failure", role: "alert", textContent: text});
    byId("notice").replaceChildren(line);
  }

  // The reader's place.

  function remember(event) {
    const {target, xhr, requestConfig} = event.detail;
    if (target !== document.body) return;
    const posted = requestConfig.verb === "post";
    const edited = posted && !/\/(decide|hold)$/.test(requestConfig.path);
    place = screenOf(xhr.responseURL) !== location.pathname ? {top: 0, panes: [], typed: []} : {
      top: window.scrollY,
      posted,
      focus: requestConfig.triggeringEvent?.submitter?.id || document.activeElement?.id,
      decided: posted && !edited,
      panes: all(edited ? "[data-keep], #detail" : "[data-keep]").map((pane) => [pane.id, pane.scrollLeft, pane.scrollTop]),
      typed: all("[data-remember]").map((input) => [input.id, input.value]),
    };
  }

  function restore(event) {
    const token = document.querySelector("[data-token]")?.dataset.token;
    if (token) all("input[name=token]").forEach((input) => (input.value = token));
    if (event.detail.target.id === "detail") byId("detail").scrollTop = 0;
    if (!place) return;
    place.panes.forEach(([id, left, top]) => byId(id)?.scrollTo(left, top));
    place.typed.forEach(([id, text]) => byId(id) && (byId(id).value = text));
    window.scrollTo(0, place.top);
    prepareGrid();
    showCause(place.posted);
    // After a decision the next cause is open, and wants its reason.
    const next = (place.decided ? byId("reason") : byId(place.focus)) ?? byId("detail") ?? byId("main");
    (next.disabled ? byId("main") : next).focus({preventScroll: true});
    place = null;
  }

  function reveal(pane, element) {
    if (!pane || !element) return;
    const outer = pane.getBoundingClientRect();
    const inner = element.getBoundingClientRect();
    const names = pane.querySelector("th")?.offsetWidth ?? 0;
    if (inner.top < outer.top + 44 || inner.bottom > outer.bottom) pane.scrollTop += inner.top - outer.top - 60;
    if (names && (inner.left < outer.left + names || inner.right > outer.right)) pane.scrollLeft += inner.left - outer.left - names - 60;
  }

  function showCause(gridStays) {
    reveal(byId("causes"), document.querySelector('#causes [aria-current="true"]'));
    if (!gridStays) reveal(byId("grid"), document.querySelector("#grid .marked"));
  }

  // The grid is one stop for Tab, and the arrows move within it.

  function prepareGrid() {
    const links = all("#grid a");
    links.forEach((link) => (link.tabIndex = -1));
    const stop = document.querySelector("#grid .marked a") ?? links[0];
    if (stop) stop.tabIndex = 0;
  }

  function focusCell(link) {
    all('#grid a[tabindex="0"]').forEach((other) => (other.tabIndex = -1));
    link.tabIndex = 0;
    link.focus();
  }

  function openCell(event) {
    const link = event.target.closest("#grid a");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    focusCell(link);
    all("#grid .marked").forEach((cell) => cell.classList.remove("marked"));
    all('#causes [aria-current="true"]').forEach((cause) => cause.setAttribute("aria-current", "false"));
    link.parentElement.classList.add("marked");
    history.replaceState(history.state, "", link.href);
    htmx.ajax("GET", link.href, {source: "#detail", target: "#detail"});
    if (window.innerWidth <= 1000) byId("detail").scrollIntoView();
  }

  function moveInGrid(event) {
    const cell = event.target.closest?.("#grid td, #grid th");
    const step = {ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1]}[event.key];
    if (!cell || !step) return;
    event.preventDefault();
    const rows = cell.closest("table").rows;
    for (let far = 1; ; far++) {
      const next = rows[cell.parentElement.rowIndex + far * step[0]]?.cells[cell.cellIndex + far * step[1]];
      if (!next) return;
      if (next.querySelector("a")) return focusCell(next.querySelector("a"));
    }
  }

  // Dropped files and folders.

  async function filesOf(entry) {
    if (entry.isFile) {
      const file = await new Promise((take, fail) => entry.file(take, fail));
      return [new File([file], entry.fullPath.slice(1))];
    }
    const reader = entry.createReader();
    const files = [];
    for (let some; (some = await new Promise((take, fail) => reader.readEntries(take, fail))).length > 0; ) {
      for (const inner of some) files.push(...(await filesOf(inner)));
      if (files.length > byId("upload").dataset.mostFiles) break;
    }
    return files;
  }

  function upload(files) {
    const form = byId("upload");
    const size = files.reduce((sum, file) => sum + file.size, 0);
    if (files.length > form.dataset.mostFiles || size > form.dataset.mostBytes) return notice(form.dataset.tooLarge);
    const chosen = new DataTransfer();
    files.forEach((file) => chosen.items.add(file));
    byId("folder").value = "";
    byId("files").files = chosen.files;
    form.requestSubmit();
  }

  async function drop(event) {
    document.body.classList.remove("dragging");
    if (!byId("upload") || event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    const plain = [...event.dataTransfer.files];
    const entries = [...event.dataTransfer.items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
    upload(entries.length > 0 ? (await Promise.all(entries.map(filesOf))).flat() : plain);
  }

  document.addEventListener("dragover", (event) => {
    if (!byId("upload") || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
  document.addEventListener("drop", drop);
  document.addEventListener("change", ({target}) => {
    if (target.matches("#upload [type=file]") && target.files.length > 0) {
      upload([...target.files].map((file) => new File([file], file.webkitRelativePath || file.name)));
    }
  });

  document.addEventListener("click", (event) => {
    openCell(event);
    if (event.target.matches("[data-close]")) byId("notice").replaceChildren();
    all("details.menu[open]").filter((menu) => !menu.contains(event.target) || event.target.closest("a")).forEach((menu) => (menu.open = false));
  });
  document.addEventListener("keydown", (event) => {
    moveInGrid(event);
    if (event.key === "Escape") all("details.menu[open]").forEach((menu) => (menu.open = false));
  });
  document.addEventListener("htmx:beforeRequest", (event) => event.detail.target.id !== "fits" && document.body.classList.add("busy"));
  document.addEventListener("htmx:afterRequest", () => document.body.classList.remove("busy"));
  document.addEventListener("htmx:sendError", () => notice(byId("notice").dataset.offline));
  document.addEventListener("htmx:beforeSwap", remember);
  document.addEventListener("htmx:afterSwap", (event) => {
    document.body.classList.remove("busy");
    restore(event);
  });
  prepareGrid();
  showCause(false);
})();
