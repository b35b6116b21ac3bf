// Runs inside the classic Notebook for TestClassicNotebook.

async function until(condition) {
  const end = Date.now() + 120000;
  while (!condition()) {
    if (Date.now() > end) throw new Error("gave up waiting for " + condition);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

async function ready() {
  await until(() => window.Jupyter?.notebook?._fully_loaded && window.MathJax?.isReady);
  window.onbeforeunload = null;
  // Let the document grow instead of a box inside it, for a screenshot of all of it.
  document.head.insertAdjacentHTML("beforeend", "<style>html, body, #site { height: auto !important; overflow: visible !important }</style>");
}

async function runCells(sources) {
  const notebook = Jupyter.notebook;
  await until(() => notebook.kernel?.is_connected() && notebook.kernel.info_reply.status);
  for (const source of sources) {
    const cell = notebook.insert_cell_at_bottom("code");
    cell.set_text(source);
    cell.execute();
    await until(() => typeof cell.input_prompt_number === "number" && cell.output_area.outputs.length > 0 && !notebook.kernel_busy);
  }
}

async function survey() {
  await new Promise((resolve) => MathJax.Hub.Queue(resolve));
  const all = (selector) => [...document.querySelectorAll(selector)];
  // An error is either drawn by MathJax or, for an unknown command, set in red.
  const broken = MathJax.Hub.getAllJax().filter((jax) => jax.texError || /<merror|mathcolor="red"/.test(jax.root.toMathML("")));
  const untouched = all(".output_latex").filter((output) => !output.querySelector(".MathJax"));
  return {
    Formulas: all(".output_area .MathJax").length,
    Faults: [...broken.map((jax) => jax.originalText), ...[...untouched, ...all(".MathJax_Error")].map((e) => e.textContent)],
    Markup: all(".output_subarea [id$=injected], .output_subarea a[href=x]").length,
    Errors: all(".output_error").map((output) => output.innerText),
    Text: all(".output_subarea").map((output) => output.innerText).join("\n"),
  };
}
