// The editable table: adding and removing rows, and pasting a block of cells.
import { announce, showMessage } from "./announce.js";

const inputsOf = (row) => [...row.querySelectorAll("input")];

function changed(body) {
  [...body.rows].forEach((row, index) => {
    const number = index + 1;
    row.cells[0].textContent = number;
    for (const input of inputsOf(row)) {
      input.id = `${input.name}-${number}`;
      input.setAttribute("aria-label", `${input.parentElement.dataset.label}, row ${number}`);
    }
    const remove = row.querySelector("button");
    remove.value = number;
    remove.setAttribute("aria-label", `Remove row ${number}`);
  });
  body.dispatchEvent(new Event("input", { bubbles: true }));
}

function addRow(body) {
  const row = body.rows[0].cloneNode(true);
  for (const input of inputsOf(row)) {
    input.value = "";
    input.removeAttribute("aria-invalid");
  }
  return body.appendChild(row);
}

function removeRow(body, row) {
  if (body.rows.length === 1) addRow(body);
  const neighbour = row.nextElementSibling ?? row.previousElementSibling;
  announce(`Row ${row.sectionRowIndex + 1} removed.`);
  row.remove();
  neighbour.querySelector("button").focus();
}

document.addEventListener("click", (event) => {
  const button = event.target.closest(".grid button[name$=_row]");
  if (!button) return;
  event.preventDefault();
  const body = button.closest(".grid").querySelector("tbody");
  if (button.name === "add_row") inputsOf(addRow(body))[0].focus();
  else removeRow(body, button.closest("tr"));
  changed(body);
});

const refusePaste = (message) => showMessage("table-errors", "error", message);

const isWord = (cell) => /^\D*\p{L}{2}/u.test(cell) && !/^(na|nan|null)$/i.test(cell.trim());

// Headings, or cells not separated by tabs, are a job for the server's table reader.
function needsReader(block) {
  const isOneColumn = block.every((cells) => cells.length === 1);
  if (isOneColumn) return block.length > 1 && block.every(([line]) => line.split(/[;,]/).length > 2);
  return block[0].slice(1).some(isWord) || (block.length > 1 && block[0].slice(1).every((cell) => !cell.trim()));
}

const isNumber = (input) => input.parentElement.matches(".number");
const isRequired = (input) => !input.parentElement.matches(".optional");

// A block as wide as the table, with or without its labels and optional columns, is meant for it all.
function firstColumnOf(block, width, columns, clicked) {
  const firstNumber = columns.findIndex(isNumber);
  const ends = [columns.length, columns.findLastIndex(isRequired) + 1];
  const hasLabels = block.every(([first]) => /^\s*(19|20)\d\d\s*$|\p{L}/u.test(first));
  if (clicked === 0 && !hasLabels && ends.includes(firstNumber + width)) return firstNumber;
  return ends.includes(width) ? 0 : clicked;
}

document.addEventListener("paste", (event) => {
  const start = event.target.closest?.(".grid tbody input");
  const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
  if (!start || !/[\t\r\n]/.test(text)) return;
  event.preventDefault();
  const block = text.split(/\r\n|\r|\n/).map((line) => line.split("\t"));
  if (needsReader(block)) {
    start.form.elements.pasted.value = text;
    return start.form.requestSubmit(start.form.elements.load);
  }

  const body = start.closest("tbody");
  const firstRow = start.closest("tr").sectionRowIndex;
  const columns = inputsOf(start.closest("tr"));
  const width = Math.max(...block.slice(0, 1000).map((cells) => cells.length));
  const limit = Number(body.parentElement.dataset.maxRows);
  const firstColumn = firstColumnOf(block, width, columns, columns.indexOf(start));
  if (firstColumn + width > columns.length) {
    return refusePaste(`Nothing was pasted: the block has ${width} columns, and only ${columns.length - firstColumn} fit from that cell. Copy its headings too, and the right columns will be picked.`);
  }
  if (firstRow + block.length > limit) return refusePaste(`Nothing was pasted: the limit is ${limit} rows.`);

  block.forEach((cells, index) => {
    const inputs = inputsOf(body.rows[firstRow + index] ?? addRow(body));
    cells.forEach((cell, offset) => (inputs[firstColumn + offset].value = cell.trim()));
  });
  // A whole table replaces the old one: rows left from an example would silently join the data.
  const isCovered = (input, column) => column >= firstColumn && column < firstColumn + width;
  if (firstRow === 0 && block.length > 1 && columns.every((input, column) => isCovered(input, column) || !isRequired(input))) {
    while (body.rows.length > block.length) body.deleteRow(-1);
    for (const row of body.rows) {
      for (const input of inputsOf(row).filter((each, column) => !isCovered(each, column))) input.value = "";
    }
  }
  announce(`${block.length} rows pasted.`);
  changed(body);
});
