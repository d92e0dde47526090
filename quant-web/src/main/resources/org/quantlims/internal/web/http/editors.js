// The screens that edit a batch: Injections, Method and Columns. This only moves text between fields; the server reads it.
(() => {
  "use strict";
  const all = (selector) => [...document.querySelectorAll(selector)];
  const byId = (id) => document.getElementById(id);
  const inGrid = (element) => element.matches?.(".cells input, .cells select");
  const rowOf = (field) => field.closest("tr").sectionRowIndex;
  const rowsOf = (field) => field.closest("tbody").rows;
  const fieldAt = (from, row, right = 0) => rowsOf(from)[row]?.cells[from.parentElement.cellIndex + right]?.firstElementChild;
  let current = null;
  let anchor = null;

  function notice(text) {
    byId("notice").replaceChildren(Object.assign(document.createElement("p"), {className: "toast failure", role: "alert", textContent: text}));
  }

  // What has been typed, and not yet applied.

  function mark(field) {
    if (!field.form?.dataset.unapplied || field.dataset.submits) return;
    const drawn = field.options ? ([...field.options].find((option) => option.defaultSelected) ?? field.options[0]).value : field.defaultValue;
    field.classList.toggle("typed", field.value !== drawn);
  }

  function askBeforeLeaving(event) {
    const left = all(".typed").find((field) => field.form !== event.detail.elt);
    if (left && !event.detail.elt.closest("#notice") && !window.confirm(left.form.dataset.unapplied)) event.preventDefault();
  }

  // The grid.

  function put(field, text) {
    if (!field) return;
    if (field.options) {
      const known = [...field.options].find((option) => [option.value, option.text].some((word) => word.toLowerCase() === text.toLowerCase()));
      if (text !== "") field.value = (known ?? field.appendChild(new Option(text, text))).value;
    } else {
      field.value = text;
    }
    mark(field);
  }

  function pick(field, extend) {
    anchor = extend && anchor?.isConnected ? anchor : field;
    current = field;
    all(".picked").forEach((other) => other.classList.remove("picked"));
    const [from, to] = [rowOf(anchor), rowOf(field)].sort((a, b) => a - b);
    for (let row = from; from < to && row <= to; row++) fieldAt(anchor, row)?.classList.add("picked");
  }

  // With several cells picked, the first goes into the others. With one, it goes to the end of the page.
  function fillDown() {
    if (!current?.isConnected) return;
    const picked = all(".picked");
    const source = picked[0] ?? current;
    const below = [...rowsOf(source)].slice(rowOf(source)).map((row) => fieldAt(source, row.sectionRowIndex));
    (picked.length > 0 ? picked : below).forEach((field) => put(field, source.value));
  }

  // A spreadsheet parts cells with tabs, and quotes one that holds a line break.
  function blockOf(text) {
    const rows = [[]];
    const lines = text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n");
    for (const [, quoted, plain, end] of lines.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/g)) {
      rows.at(-1).push((plain ?? quoted.replaceAll('""', '"')).replace(/\s+/g, " ").trim());
      if (end === "\n") rows.push([]);
    }
    return rows.slice(0, -1);
  }

  function paste(event) {
    const field = document.activeElement;
    const text = event.clipboardData.getData("text/plain");
    const picked = all(".picked");
    if (!inGrid(field) || !(field.options || picked.length > 0 || /[\t\n\r]/.test(text))) return;
    event.preventDefault();
    const corner = picked[0] ?? field;
    const block = blockOf(text);
    const rows = picked.length > 0 && block.length === 1 ? picked.map(() => block[0]) : block;
    const beyond = (cell, down, right) => cell !== "" && !rowsOf(corner)[rowOf(corner) + down]?.cells[corner.parentElement.cellIndex + right];
    if (rows.some((row, down) => row.some((cell, right) => beyond(cell, down, right)))) return notice(field.form.dataset.overflow);
    rows.forEach((row, down) => row.forEach((cell, right) => put(fieldAt(corner, rowOf(corner) + down, right), cell)));
  }

  function keyInGrid(event) {
    const field = event.target;
    const command = event.ctrlKey || event.metaKey;
    if (!inGrid(field) || event.altKey) return;
    if (command && (event.code === "KeyD" || event.key === "Enter")) {
      event.preventDefault();
      return event.key === "Enter" ? field.form.requestSubmit() : fillDown();
    }
    const step = {ArrowUp: -1, ArrowDown: 1, Enter: 1}[event.key];
    if (!step) return;
    event.preventDefault();
    let row = rowOf(field) + step;
    while (rowsOf(field)[row] && !fieldAt(field, row)) row += step;
    const next = fieldAt(field, row);
    if (!next) return;
    pick(next, event.shiftKey);
    next.focus();
    next.select?.();
  }

  document.addEventListener("input", ({target}) => mark(target));
  document.addEventListener("change", ({target}) => {
    mark(target);
    if (!target.dataset.submits) return;
    const button = byId(target.dataset.submits);
    // Without a button, the focus comes back to this field.
    if (button.name) button.click();
    else target.form.requestSubmit();
  });
  // After a refusal the page still shows the earlier analyte, and the list must say so.
  document.addEventListener("htmx:afterRequest", () => all("#show option").forEach((option) => (option.selected = option.defaultSelected)));
  document.addEventListener("mousedown", (event) => inGrid(event.target) && pick(event.target, event.shiftKey));
  document.addEventListener("focusin", ({target}) => inGrid(target) && target !== current && pick(target, false));
  document.addEventListener("click", ({target}) => {
    if (target.id !== "fill") return;
    fillDown();
    current?.focus();
  });
  document.addEventListener("keydown", keyInGrid);
  document.addEventListener("paste", paste);
  document.addEventListener("htmx:confirm", askBeforeLeaving);
  window.addEventListener("beforeunload", (event) => document.querySelector(".typed") && event.preventDefault());
})();
