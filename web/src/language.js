// Colours and completions. The Go parsers are the judges of what is valid.
import { autocompletion, completeAnyWord } from "@codemirror/autocomplete";
import { HighlightStyle, StreamLanguage, syntaxHighlighting, syntaxTree } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const number = /^(\d+(\.(?!\.)\d*)?|\.\d+)(e[-+]?\d+)?/i;

const lineKeyword =
  /^(max(imi[sz]e|imum)?|min(imi[sz]e|imum)?|subject\s+to|such\s+that|s\.t\.|st|bounds?|int(egers?)?|gen(erals?)?|bin(ary|aries)?|semi-continuous|sos|auxiliary|end)(\s+multi-objectives)?(?=\s|:|$)/i;

/**
 * Reads on in a comment that may span lines, and reports whether there is one.
 * @param {import("@codemirror/language").StringStream} stream
 * @param {{inComment: boolean}} state
 */
function blockComment(stream, state) {
  if (!state.inComment && !stream.match("/*")) return false;
  state.inComment = !stream.match(/^.*?\*\//);
  if (state.inComment) stream.skipToEnd();
  return true;
}

const lp = StreamLanguage.define({
  languageData: { commentTokens: { line: "#" } },
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (stream.eatSpace()) return null;
    if (blockComment(stream, state) || stream.match(/^(#|\\|\/\/).*/)) return "comment";
    if (stream.pos <= stream.indentation() && stream.match(lineKeyword)) return "keyword";
    if (stream.match(/^(free|inf(inity)?|and|or|if|then|in)(?=\s|$)|^(abs|min|max)(?=\()/i)) return "keyword";
    if (stream.match(number)) return "number";
    if (stream.match(/^[-+*<>=≤≥:∈]+|^!=/)) return "operator";
    if (!stream.match(/^("(\\.|[^"\\])*"?)+|^[^\s\-+*<>=≤≥:\\]+/)) stream.next();
    return stream.match(/^\s*:/, false) ? "labelName" : null;
  },
});

/** @param {string} text */
const words = (text) => text.split(" ");

const declarations = words("set param var maximize minimize table");
const keywords = [
  ...declarations,
  ...words("check data display end for printf solve binary default dimen integer symbolic within IN OUT"),
  ...words("and by cross diff div else if in inter less mod not or symdiff then union"),
  ...words("exists forall max min prod setof sum abs card ceil exp floor length log round sqrt substr trunc"),
];

const mathProg = StreamLanguage.define({
  languageData: { commentTokens: { line: "#" } },
  startState: () => ({ inComment: false, declaring: false }),
  token(stream, state) {
    if (stream.eatSpace()) return null;
    if (blockComment(stream, state) || stream.match(/^#.*/)) return "comment";
    const declared = state.declaring;
    state.declaring = !!stream.match(/^(s\.t\.|(subject|subj)\s+to\b)/);
    if (state.declaring) return "keyword";
    if (stream.match(/^("[^"]*"?|'[^']*'?)/)) return "string";
    if (stream.match(number)) return "number";
    if (stream.match(/^[\p{L}_][\p{L}\p{N}_]*/u)) {
      state.declaring = !declared && declarations.includes(stream.current());
      if (declared) return "labelName";
      return keywords.includes(stream.current()) ? "keyword" : null;
    }
    if (!stream.match("..")) stream.next();
    return "operator";
  },
});

const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, color: "var(--muted)" },
    { tag: tags.keyword, color: "var(--accent-ink)", fontWeight: "600" },
    { tag: tags.labelName, fontWeight: "600" },
    { tag: tags.number, color: "var(--number)" },
    { tag: tags.string, color: "var(--good)" },
    { tag: tags.operator, color: "var(--muted)" },
  ]),
);

/**
 * Offers what the model declares, from two letters on, so that an index such as
 * i can be typed in peace.
 * @param {() => string[]} names
 * @returns {import("@codemirror/autocomplete").CompletionSource}
 */
function declaredNames(names) {
  return (context) => {
    const word = context.matchBefore(/[A-Za-z_]\w*/);
    const within = syntaxTree(context.state).resolveInner(context.pos, -1).name;
    if (within === "comment" || within === "string") return null;
    if (!context.explicit && (!word || word.text.length < 2 || keywords.includes(word.text))) return null;
    const start = word?.text.toLowerCase() ?? "";
    const offered = [...names(), ...(context.explicit ? keywords : [])];
    // A name that is whole needs nothing more, and Enter should start a line.
    if (!context.explicit && offered.includes(word?.text ?? "")) return null;
    const options = offered.filter((name) => name.toLowerCase().startsWith(start)).map((label) => ({ label }));
    return { from: word?.from ?? context.pos, options };
  };
}

/**
 * In the model language a line may end in a new name, so it completes only on Ctrl+Space.
 * @param {() => string[]} names
 * @returns {Record<string, import("@codemirror/state").Extension>}
 */
export function languages(names) {
  return {
    lp: [lp, colours, autocompletion({ override: [completeAnyWord], activateOnTyping: false, icons: false })],
    mathprog: [mathProg, colours, autocompletion({ override: [declaredNames(names)], icons: false })],
    text: [],
  };
}
