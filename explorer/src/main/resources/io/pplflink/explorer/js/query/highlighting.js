// Colours a query's words. The server alone says whether it is right.

export function defineHighlighting() {
  CodeMirror.defineSimpleMode("ppl", {
    start: [
      { regex: /\/\/.*|\/\*.*?\*\//, token: "comment" },
      { regex: /'(?:\\.|[^'\\])*'?|"(?:\\.|[^"\\])*"?/, token: "string" },
      { regex: /`[^`]*`?/, token: null },
      { regex: /(\|)(\s*)([a-z]*)/i, token: ["operator", null, "keyword"] },
      { regex: /(?:source|index)(?=\s*=)/i, token: "keyword" },
      { regex: /(?:by|as|and|or|not|in|like|between|over)(?![\w.])/i, token: "builtin" },
      { regex: /(?:true|false|null)(?![\w.])/i, token: "atom" },
      { regex: /[a-z_]\w*(?=\()/i, token: "builtin" },
      { regex: /[a-z_@$][\w@$.]*/i, token: null },
      { regex: /\d[\w.]*/, token: "number" },
    ],
  });
}
