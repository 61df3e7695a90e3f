/** The page. Every change leads to one `render`, which draws all from the editors, and to one write of the URL. */

import { Address } from "./address";
import { Analysis, type Answers } from "./analysis";
import { byId, html } from "./dom";
import { enableEnlarging } from "./enlarge";
import { EXAMPLES } from "./examples";
import { Files } from "./files";
import { flowView } from "./panels/flow";
import { importsView } from "./panels/imports";
import { hint, type Sources, show } from "./panels/panel";
import { problemsView } from "./panels/problems";
import { scopesView } from "./panels/scopes";
import { usesView } from "./panels/uses";
import type { State } from "./state";

const address = new Address();
const analysis = new Analysis();
const picker = byId<HTMLSelectElement>("examples");
const files = new Files(byId("files"), { edited, moved });
const sources: Sources = {
  has: (path) => files.find(path) !== undefined,
  reveal: (location) => files.reveal(location),
  code(location) {
    const lines = files.find(location.path)?.lines;
    return lines?.text.slice(lines.range(location).from, lines.range(location).to) ?? "";
  },
};

let shown: Answers | undefined;
let frame = 0;

function notice(message: string): void {
  byId("notice").textContent = message;
}

/** A notice is about the files as they were. */
function edited(): void {
  notice("");
  moved();
}

function moved(): void {
  address.write(files.state);
  renderSoon();
}

function renderSoon(): void {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(render);
}

function render(): void {
  try {
    const state = files.state;
    const isShown = (example: State) => JSON.stringify(example.files) === JSON.stringify(state.files);
    picker.value = EXAMPLES.find((it) => isShown(it.state))?.title ?? "";
    const answers = analysis.of(state.files);
    if (answers !== shown) {
      renderProject(answers);
      shown = answers;
    }
    renderCursor(answers);
  } catch (error) {
    analysis.forget();
    for (const panel of ["problems", "imports", "uses", "flow", "scopes"]) {
      show(panel, hint(`No answer: ${(error as Error).message}. A link to this page would make a good bug report.`));
    }
  }
}

function renderProject(answers: Answers): void {
  for (const editor of files.editors) {
    editor.showProblems(answers.problems);
  }
  show("problems", problemsView(answers, sources));
  show("imports", importsView(answers, sources));
}

function renderCursor({ project, sources: paths }: Answers): void {
  const { name, lines, cursor } = files.active;
  const at = lines.position(cursor);
  const isSource = paths.includes(name);
  const uses = isSource ? project.references(name, at.line, at.column) : null;
  for (const editor of files.editors) {
    editor.showOccurrences(uses?.references ?? []);
  }
  const outside = hint(`${name} is not a source file of the project.`);
  show("uses", usesView(uses, sources));
  show("flow", isSource ? flowView(project.flow(name, at.line, at.column), sources) : outside);
  show("scopes", isSource ? scopesView(name, project.scopes(name), at, sources) : outside);
}

function load(state: State, message = ""): void {
  files.load(state);
  // Fresh editors have no marks, even if their texts are the same.
  shown = undefined;
  notice(message);
  renderSoon();
}

function loadLink(link: State | string | undefined): void {
  if (typeof link === "object") {
    load(link);
    files.active.focus();
  } else {
    load(EXAMPLES[0].state, link && `${link} Here is the first example instead.`);
  }
}

picker.append(html("option", { value: "", disabled: "" }, "Your own"));
picker.append(...EXAMPLES.map(({ title }) => html("option", {}, title)));
picker.addEventListener("change", () => {
  address.keep();
  load(EXAMPLES[picker.selectedIndex - 1].state);
  edited();
});
byId("add").addEventListener("click", () => files.add());
byId("share").addEventListener("click", async () => {
  address.write(files.state);
  address.flush();
  try {
    await navigator.clipboard.writeText(location.href);
    notice("Copied a link to these files.");
  } catch {
    notice("The browser refused to copy. The address bar has the link.");
  }
});
enableEnlarging();
addEventListener("popstate", () => loadLink(address.read()));
loadLink(address.first());
