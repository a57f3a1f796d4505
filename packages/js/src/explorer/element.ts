/** `<clew-explorer>`: the explorer, or one view of it, as a guest in someone else's page. */

import { styles } from "clew:assets";
import { load } from "../client/code.js";
import { once } from "../client/promises.js";
import { type App, loadApp, showFailure } from "./app.js";
import { QUESTION_ATTRIBUTES, questionOf } from "./question.js";
import { Shell } from "./shell.js";
import { themeAround, watchTheme } from "./theme.js";

/** `all: initial` stops what would be inherited from the host page. CSS variables still come through. */
const FRAME = `
:host { display: block; height: 560px; contain: content }
:host([hidden]) { display: none }
.clew-frame { all: initial; display: block; height: 100%; direction: ltr; visibility: inherit; color: CanvasText }`;

function sheetOf(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

const loadStyles = once(() => load(styles, async (response) => sheetOf(await response.text())));

/** The `detail` of a `clew-choose` event. */
export interface Chosen {
  iri: string;
  label: string;
}

// On a server, where a framework may import this module, there are no elements to extend.
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

export class ClewExplorer extends Base {
  static readonly observedAttributes = ["src", "view", "lang", "theme", ...QUESTION_ATTRIBUTES];

  readonly #shadow = this.attachShadow({ mode: "open" });
  readonly #frame = document.createElement("div");
  readonly #frameStyles = sheetOf(FRAME);
  readonly #nearness = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && this.#start(),
    { rootMargin: "200px" },
  );
  /** What the running explorer was started with, and the way to stop it. */
  #run: { setup: string; question: string; stop: AbortController; app?: App } | undefined;

  constructor() {
    super();
    this.#frame.className = "clew-frame";
    this.#shadow.adoptedStyleSheets = [this.#frameStyles];
    this.#shadow.append(this.#frame);
    // The host's shortcuts cannot see that a field in here has the focus, and would swallow what is typed.
    for (const type of ["keydown", "keypress", "keyup"]) {
      this.#frame.addEventListener(type, (event) => {
        if ((event.target as Element).matches("input, textarea, select, [contenteditable]")) event.stopPropagation();
      });
    }
  }

  connectedCallback(): void {
    this.#reconcileSoon();
  }

  disconnectedCallback(): void {
    this.#reconcileSoon();
  }

  attributeChangedCallback(): void {
    this.#reconcileSoon();
  }

  /** Waiting lets a framework finish moving the element, or setting several attributes. */
  #reconcileSoon(): void {
    queueMicrotask(() => {
      const run = this.#run;
      if (!this.isConnected || run?.setup !== this.#setup()) {
        this.#nearness.disconnect();
        this.#run = undefined;
        run?.stop.abort();
        if (this.isConnected) this.#nearness.observe(this);
        return;
      }
      this.#applyTheme();
      const question = questionOf(this);
      if (question !== run.question) run.app?.setState(question);
      run.question = question;
    });
  }

  /** The attributes that a running explorer cannot change. */
  #setup(): string {
    return JSON.stringify(["src", "view", "lang"].map((name) => this.getAttribute(name)));
  }

  #applyTheme(): void {
    const chosen = this.getAttribute("theme");
    this.#frame.style.colorScheme = chosen === "light" || chosen === "dark" ? chosen : themeAround(this);
  }

  async #start(): Promise<void> {
    this.#nearness.disconnect();
    if (this.#run) return;
    const stop = new AbortController();
    this.#run = { setup: this.#setup(), question: questionOf(this), stop };
    const run = this.#run;
    const shell = this.#shell(run);
    stop.signal.addEventListener("abort", () => {
      run.app?.free();
      shell.close();
      this.#frame.replaceChildren();
    });
    this.#applyTheme();
    watchTheme(() => this.#applyTheme(), stop.signal);
    try {
      const [app, sheet] = await Promise.all([loadApp(), loadStyles()]);
      if (stop.signal.aborted) return;
      this.#shadow.adoptedStyleSheets = [this.#frameStyles, sheet];
      run.app = app.mount(this.#frame, shell);
    } catch (error) {
      if (!stop.signal.aborted) showFailure(this.#frame, error);
    }
  }

  #shell(run: { question: string }): Shell {
    const given = this.getAttribute("src") || undefined;
    const src = given && URL.canParse(given, document.baseURI) ? new URL(given, document.baseURI).href : given;
    return new Shell({
      src,
      settings: { embedded: true, view: this.getAttribute("view") || undefined, language: this.lang || undefined },
      get state() {
        return run.question;
      },
      navigate: (state) => this.#fire("clew-state", { state }),
      pageUrl: () => (src?.endsWith("/graph/") ? new URL("..", src).href : location.href),
      chose: (iri, label) => this.#fire("clew-choose", { iri, label }),
    });
  }

  #fire(type: string, detail: object): void {
    // Later, so that a listener which changes or removes the element does not do so inside a call from wasm.
    queueMicrotask(() => this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true })));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "clew-explorer": ClewExplorer;
  }
  interface HTMLElementEventMap {
    "clew-choose": CustomEvent<Chosen>;
    "clew-state": CustomEvent<{ state: string }>;
  }
}
