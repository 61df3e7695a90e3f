/** Keeps the page's state in its URL, so that no reload and no step through the history loses what was typed. */

import { fromFragment, toFragment } from "./link";
import { parseState, type State } from "./state";

/** Browsers limit how often a page may rewrite its URL. */
const DELAY = 350;
/** The key of the tab's latest state. A reload can start before the URL has caught up with it. */
const DRAFT = "draft";

export class Address {
  #unwritten: State | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    addEventListener("pagehide", () => this.flush());
  }

  /** What the page starts with: see {@link read}. After a reload, it is what the tab last showed. */
  first(): State | string | undefined {
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const draft = navigation?.type === "reload" && withStorage((it) => it.getItem(DRAFT));
    return draft ? parseState(draft) : this.read();
  }

  /** The state in the URL, or why it cannot be read. The URL stays as it was given until something changes. */
  read(): State | string | undefined {
    this.#unwritten = undefined;
    withStorage((it) => it.removeItem(DRAFT));
    return location.hash ? fromFragment(location.hash) : undefined;
  }

  write(state: State): void {
    this.#unwritten = state;
    withStorage((it) => {
      // If the new draft is too large to store, an old one must not stand in for it.
      it.removeItem(DRAFT);
      it.setItem(DRAFT, JSON.stringify(state));
    });
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), DELAY);
  }

  /** Brings the URL up to date at once. */
  flush(): void {
    if (this.#unwritten) {
      history.replaceState(null, "", toFragment(this.#unwritten));
      this.#unwritten = undefined;
    }
  }

  /** Makes the current state one that the Back button returns to. */
  keep(): void {
    this.flush();
    history.pushState(null, "");
  }
}

/** A browser may refuse storage. The URL alone then keeps the state. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
