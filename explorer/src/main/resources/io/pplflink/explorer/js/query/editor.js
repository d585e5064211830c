// The query editor: CodeMirror, with completion, earlier queries and the place of a mistake.
import { byId, fill, h } from "../dom.js";
import { complete } from "./completion.js";
import { defineHighlighting } from "./highlighting.js";
import { pastQueries } from "./history.js";

const PAUSE_BEFORE_CHECK = 700;

export class QueryEditor {
  #editor;
  #vocabulary;
  #mark;
  #checkTimer;
  #draft = "";

  /** `check` is called with the text when typing pauses, and gives its mistake if it has one. */
  constructor(vocabulary, { run, check }) {
    defineHighlighting();
    this.#vocabulary = vocabulary;
    this.#editor = CodeMirror(byId("editor"), {
      mode: "ppl",
      lineWrapping: true,
      matchBrackets: true,
      screenReaderLabel: "Query",
      extraKeys: {
        Enter: run,
        "Ctrl-Enter": run,
        "Cmd-Enter": run,
        "Shift-Enter": "newlineAndIndent",
        "Ctrl-Space": () => this.#offerChoices(true),
        "Alt-Up": () => this.#recall(1),
        "Alt-Down": () => this.#recall(-1),
        Tab: false,
        "Shift-Tab": false,
        Esc: false,
      },
    });
    this.#editor.on("inputRead", (_, change) => change.origin === "+input" && this.#offerChoices(false));
    this.#editor.on("change", (_, change) => {
      this.showError(null);
      if (change.origin !== "setValue") {
        this.#checkTimer = setTimeout(() => this.#check(check), PAUSE_BEFORE_CHECK);
      }
    });
  }

  get text() {
    return this.#editor.getValue();
  }

  set text(query) {
    if (query !== this.text) {
      this.#editor.setValue(query);
      this.#editor.execCommand("goDocEnd");
    }
  }

  focus() {
    this.#editor.focus();
  }

  /** Shows an error and underlines its span; null takes the last one away. */
  showError(error) {
    clearTimeout(this.#checkTimer);
    this.#mark?.clear();
    fill(
      byId("error"),
      error && [h("strong", null, error.message), error.hint && h("span", null, `Hint: ${error.hint}`)],
    );
    if (error?.span) {
      // A mistake at the very end has no text of its own.
      const start = Math.max(0, Math.min(error.span.start, this.text.trimEnd().length - 1));
      const [from, to] = [start, Math.max(error.span.end, start + 1)].map((index) => this.#editor.posFromIndex(index));
      this.#mark = this.#editor.markText(from, to, { className: "mistake" });
    }
  }

  async #check(check) {
    const text = this.text;
    const error = text.trim() ? await check(text) : null;
    const stillTyping = this.#editor.state.completionActive?.widget || error?.span?.start >= text.trimEnd().length;
    if (error && text === this.text && !stillTyping) {
      this.showError(error);
    }
  }

  #offerChoices(asked) {
    let moved = asked;
    const move = (step) => (_, menu) => {
      moved = true;
      menu.moveFocus(step);
    };
    this.#editor.showHint({
      hint: (editor) => complete(editor, this.#vocabulary, asked),
      completeSingle: false,
      customKeys: {
        Up: move(-1),
        Down: move(1),
        Tab: (_, menu) => menu.pick(),
        Esc: (_, menu) => menu.close(),
        // It searches, unless a choice was made on purpose.
        Enter: (_, menu) => {
          if (moved) {
            return menu.pick();
          }
          menu.close();
          return CodeMirror.Pass;
        },
      },
    });
  }

  #recall(step) {
    const past = pastQueries();
    const at = past.indexOf(this.text);
    if (at < 0) {
      this.#draft = this.text;
    }
    this.text = past[at + step] ?? (step < 0 && this.#draft ? this.#draft : this.text);
  }
}
