import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { languages } from "./language.js";

// In a shadow root CodeMirror builds its stylesheet through the CSSOM. Elsewhere
// it would write a <style> element, which the page's policy forbids.
export const element = document.createElement("div");
const root = element.attachShadow({ mode: "open" });
const view = new EditorView({ root, parent: root });

/** @type {Dispatch} */
let dispatch = () => false;

/** @type {string[]} */
let names = [];
const language = new Compartment();
const dialects = languages(() => names);

// The files that are not shown keep their cursors and their histories here.
/** @type {Map<string, EditorState>} */
const hidden = new Map();
let shown = "";

const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "var(--code-size)" },
  "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "-2px" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content": { padding: "10px 0", caretColor: "var(--ink)" },
  // What is left of a long line hangs under its start.
  ".cm-line": { paddingLeft: "calc(6px + 3ch)", textIndent: "-3ch" },
  ".cm-gutters": { background: "var(--surface)", color: "var(--muted)", border: "none", paddingLeft: "6px" },
  ".cm-tooltip": { background: "var(--surface)", border: "1px solid var(--line)", maxWidth: "22rem" },
  ".cm-lintRange-error": { backgroundImage: "none", textDecoration: "underline wavy var(--bad)" },
  ".cm-lintRange-warning": { backgroundImage: "none", textDecoration: "underline dotted 2px var(--highlight)" },
  ".cm-lintRange-info": { backgroundImage: "none" },
  ".cm-line:has(.cm-lintRange-info)": { background: "var(--bad-wash)", boxShadow: "inset 3px 0 var(--bad)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--on-accent)" },
});

// Left to replace a selection itself, Chrome writes an inline style, which the
// page's policy forbids.
const typingOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, { state }) {
    if (inputType !== "insertText" || !data || state.selection.main.empty || state.readOnly) return false;
    view.dispatch(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

/** @param {Dispatch} to */
export function listen(to) {
  dispatch = to;
}

export function text() {
  return view.state.doc.toString();
}

/**
 * @param {string} doc
 * @param {boolean} readOnly
 */
function newState(doc, readOnly) {
  const keys = [
    { key: "Mod-Enter", run: () => dispatch("solve", "", "") },
    { key: "Tab", run: acceptCompletion },
  ];
  const extensions = [
    lineNumbers(),
    history(),
    keymap.of([...keys, ...defaultKeymap, ...historyKeymap]),
    language.of([]),
    theme,
    typingOverSelection,
    EditorView.lineWrapping,
    EditorState.readOnly.of(readOnly),
    EditorView.contentAttributes.of({ "aria-label": shown || "Model", tabindex: "0" }),
    EditorView.updateListener.of((update) => update.docChanged && dispatch("edited", "", "")),
  ];
  return EditorState.create({ doc, extensions });
}

/**
 * Shows a file, without marks. Another text comes with a history of its own.
 * @param {string} file
 * @param {string} doc
 * @param {boolean} readOnly
 */
export function show(file, doc, readOnly) {
  hidden.set(shown, view.state);
  shown = file;
  const kept = hidden.get(file);
  const same = kept?.readOnly === readOnly && kept.doc.toString() === doc;
  view.setState(same ? kept : newState(doc, readOnly));
  view.scrollDOM.scrollTo(0, 0);
  if (same) view.dispatch(setDiagnostics(view.state, []), { scrollIntoView: true });
}

/**
 * @param {string} name "lp", "mathprog" or "text"
 * @param {string[]} declared
 */
export function setLanguage(name, declared) {
  names = declared;
  if (language.get(view.state) !== dialects[name]) view.dispatch({ effects: language.reconfigure(dialects[name]) });
}

/**
 * Finds the word at a line and column. Both count from 1, in code points.
 * @param {number} line
 * @param {number} column
 */
function wordAt(line, column) {
  const { from, text } = view.state.doc.line(Math.min(line, view.state.doc.lines));
  // A fault at the end of a line is shown on its last character.
  const start = [...text.trimEnd()]
    .slice(0, -1)
    .slice(0, Math.max(column - 1, 0))
    .join("").length;
  return {
    from: from + start,
    to: from + start + (text.slice(start).match(/^\s*([\p{L}\p{N}_.]+|\S+)/u)?.[0].length ?? 0),
  };
}

const severities = /** @type {const} */ ({ fault: "error", note: "warning", conflict: "info" });

/**
 * Underlines faults and notes, and shades the lines of a conflict.
 * @param {{line: number, column: number, kind: keyof typeof severities, message: string}[]} marks
 */
export function mark(marks) {
  const diagnostics = marks.map(({ line, column, kind, message }) => {
    const word = wordAt(line, column);
    const to = kind === "conflict" ? view.state.doc.lineAt(word.from).to : word.to;
    return { from: word.from, to, severity: severities[kind], message };
  });
  view.dispatch(setDiagnostics(view.state, diagnostics));
  const conflict = diagnostics.find(({ severity }) => severity === severities.conflict);
  if (conflict && !view.hasFocus) view.scrollDOM.scrollTo(0, view.lineBlockAt(conflict.from).top - 40);
}

/**
 * @param {number} line
 * @param {number} column
 */
export function goTo(line, column) {
  view.dispatch({ selection: { anchor: wordAt(line, column).from }, scrollIntoView: true });
  view.focus();
}
