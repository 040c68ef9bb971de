// Where the pieces and the stock come in: files, pasted cells and typed rows.
import { byId, data, make, refill, tell, toBase64 } from "./dom.js";
import { drawSettings } from "./settings.js";
import { changed, emptyRow, emptySource, forgetReading, setList, store } from "./store.js";

const editableBytes = 500_000;

async function sourceOf(file) {
  if (file.size > data.maxFileBytes) throw new Error(`it is larger than ${data.maxFileBytes >> 20} MiB`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    if (bytes.length < editableBytes && !bytes.includes(0)) {
      return { name: file.name, text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes) };
    }
  } catch {
    // The reader works out other encodings.
  }
  return { name: file.name, text: "", data: toBase64(bytes) };
}

// addStock puts a file in the place of one with its name, which is an older copy.
function addStock(source) {
  const { form } = store;
  const others = form.stockFiles.filter((old) => !source.name || old.name !== source.name);
  if (others.length === 0) forgetReading("stock");
  form.stockFiles = [...others, source];
  form.stockRows = form.stockRows.filter((row) => row.size || row.count || row.price);
  changed(true);
}

// take reads files. Of several for the list, those named like stock go there.
async function take(files, forStock) {
  const list = forStock ? undefined : (files.find((file) => !/stock|rack|offcut|inventory/i.test(file.name)) ?? files[0]);
  for (const file of list ? [list, ...files.filter((file) => file !== list)] : files) {
    try {
      (file === list ? setList : addStock)(await sourceOf(file));
    } catch (error) {
      tell("notice", `${file.name} could not be read: ${error.message}`);
      byId("notice").scrollIntoView({ block: "nearest" });
    }
  }
}

function sourceBox(source, side, id, { label, sample, remove }) {
  const text = make("textarea", {
    id,
    rows: 6,
    spellcheck: "false",
    wrap: "off",
    placeholder: sample,
    "aria-label": source.name ? `Text of ${source.name}` : undefined,
    onpaste: () => {
      if (text.selectionEnd - text.selectionStart === text.value.length) forgetReading(side);
    },
    oninput: () => {
      source.text = text.value;
      if (!source.text.trim()) forgetReading(side);
      drawSettings();
      changed();
    },
  });
  text.value = source.text;
  const removeButton = make(
    "button",
    { type: "button", class: "plain", "aria-label": `Remove ${source.name || "this table"}`, onclick: remove },
    "Remove",
  );
  if (!source.name) {
    return make("div", { class: "source" }, make("label", { for: id }, label), text, side === "stock" && removeButton);
  }
  text.hidden = true;
  const toggle = ({ target }) => {
    text.hidden = !text.hidden;
    target.setAttribute("aria-expanded", !text.hidden);
  };
  const edit =
    !source.data &&
    make(
      "button",
      { type: "button", class: "plain", "aria-expanded": "false", "aria-label": `Edit ${source.name}`, onclick: toggle },
      "Edit",
    );
  return make("div", { class: "source" }, make("p", { class: "file" }, make("b", {}, source.name), edit, removeButton), text);
}

const stockColumns = [
  ["size", "Length, or sheet size", "6000, 8ft or 2800x2070"],
  ["count", "How many", "any"],
  ["price", "Price each", "optional"],
];

function stockRow(row, n) {
  const inputs = stockColumns.map(([key, label, placeholder]) =>
    make("input", {
      id: `stock-${key}-${n}`,
      value: row[key],
      placeholder,
      autocomplete: "off",
      "aria-label": `${label}, stock row ${n + 1}`,
      oninput: ({ target }) => {
        row[key] = target.value;
        changed();
      },
      onpaste: (event) => {
        const text = event.clipboardData.getData("text/plain");
        if (!/[\t\n]/.test(text.trim())) return;
        event.preventDefault();
        addStock({ name: "", text });
        byId(`stock-text-${store.form.stockFiles.length - 1}`).focus();
      },
    }),
  );
  const remove = () => {
    store.form.stockRows.splice(n, 1);
    changed(true);
    byId("stock-add").focus();
  };
  return make(
    "div",
    { class: "stock-row" },
    inputs,
    make("button", { type: "button", class: "plain", "aria-label": `Remove stock row ${n + 1}`, onclick: remove }, "×"),
  );
}

export function drawSources() {
  const { list, stockFiles, stockRows } = store.form;
  refill(byId("list-source"), [
    sourceBox(list, "list", "list-text", {
      label: "Paste cells from a spreadsheet, or type one row for each part",
      sample: "Name, Length, Quantity\nPost, 2310, 4\nRail, 975, 12",
      remove: () => {
        setList(emptySource());
        byId("list-text").focus();
      },
    }),
  ]);
  const boxes = stockFiles.map((source, n) =>
    sourceBox(source, "stock", `stock-text-${n}`, {
      label: "Paste or type a table of stock",
      sample: "Length, Quantity, Material\n6000, 20, SHS 40x3",
      remove: () => {
        stockFiles.splice(n, 1);
        if (stockFiles.length === 0) forgetReading("stock");
        if (stockFiles.length + stockRows.length === 0) stockRows.push(emptyRow());
        changed(true);
        byId("stock-add").focus();
      },
    }),
  );
  refill(byId("stock-sources"), boxes);
  const titles = make(
    "div",
    { class: "stock-row titles", "aria-hidden": "true" },
    stockColumns.map(([, label]) => make("span", {}, label)),
  );
  refill(byId("stock-rows"), stockRows.length ? [titles, ...stockRows.map(stockRow)] : []);
}

function wireDrops() {
  const stepOf = (event) => (event.target.closest?.("#stock-step") ? byId("stock-step") : byId("list-step"));
  const mark = (step) => {
    for (const each of document.querySelectorAll(".step")) each.classList.toggle("dropping", each === step);
  };
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    mark(stepOf(event));
  });
  document.addEventListener("dragleave", () => mark());
  document.addEventListener("drop", (event) => {
    mark();
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    take([...event.dataTransfer.files], stepOf(event).id === "stock-step");
  });
}

export function wireSources() {
  wireDrops();
  for (const side of ["list", "stock"]) {
    const picker = byId(`${side}-file`);
    byId(`${side}-choose`).onclick = () => picker.click();
    picker.onchange = async () => {
      await take([...picker.files], side === "stock");
      picker.value = ""; // so that the same file, saved again, is a change
    };
  }
  byId("stock-add").onclick = () => {
    const n = store.form.stockRows.push(emptyRow()) - 1;
    changed(true);
    byId(`stock-size-${n}`).focus();
  };
  byId("stock-paste").onclick = () => {
    addStock(emptySource());
    byId(`stock-text-${store.form.stockFiles.length - 1}`).focus();
  };
}
