// A table's rows as a file that is safe to open in a spreadsheet.

const FORMULA = /^[=+\-@\t\r\n＝＋－＠]/;

function cell(value) {
  const text = Array.isArray(value) ? value.join(" | ") : String(value ?? "");
  return `"${typeof value !== "number" && FORMULA.test(text) ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

/** The columns are the first row's fields. */
export function toCsv(rows) {
  const columns = Object.keys(rows[0]);
  return [columns, ...rows.map((row) => columns.map((column) => row[column]))].map((line) => `${line.map(cell).join(",")}\r\n`).join("");
}

export function download(name, rows) {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob(["\uFEFF", toCsv(rows)], { type: "text/csv" }));
  anchor.download = `${name}.csv`;
  anchor.click();
  URL.revokeObjectURL(anchor.href);
}
