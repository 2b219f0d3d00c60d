import type { Question } from "../../design/question.js";
import { withSettings } from "../../study/paths.js";
import { messageOf } from "../shared/workers.js";
import { linkTo, readLink } from "./link.js";
import type { View, Work } from "./work.js";

/** What the browser keeps with each step of its history. */
interface Entry {
  readonly work: Work;
  readonly view: View;
  /** How many steps can be undone from here. */
  readonly depth: number;
  /** The last question that had no fault. */
  readonly sound?: Question;
  /** The wind's files. They stay on this machine, so a link has only their percentiles. */
  readonly record?: readonly File[];
}

export interface Notice {
  readonly lines: readonly string[];
  readonly isFault?: boolean;
}

/** Browsers refuse a longer address. */
const LONGEST_LINK = 1e6;
/** Browsers limit how often the history is written, in ms. */
const WRITING_PAUSE = 250;

/** The page's state. It lives in the browser's history, so that undo, Back, a reload and a link are one thing. */
export class Store {
  entry: Entry;
  notice?: Notice;
  /** The path that was last set, and whether it is still being dragged or typed. */
  edit?: { readonly path: string; readonly isOpen: boolean };
  /** How deep redo can go. */
  deepest = 0;
  onChange = (): void => undefined;
  private writing?: ReturnType<typeof setTimeout>;

  constructor(start: Question) {
    this.entry = { work: { question: start }, view: { tab: "Design", units: "si" }, depth: 0 };
    addEventListener("popstate", () => void this.load(this.entry.view));
    addEventListener("pagehide", () => this.writing !== undefined && this.keep("replaceState"));
  }

  /** Takes up what the history or the address holds. */
  async load(view?: View): Promise<void> {
    clearTimeout(this.writing);
    this.edit = this.notice = undefined;
    const kept = history.state as Entry | null;
    if (kept) this.entry = { ...kept, view: view ?? kept.view };
    else {
      const depth = view ? this.entry.depth + 1 : 0;
      try {
        this.entry = { ...(location.hash.length > 1 ? await readLink(location.hash) : this.entry), depth };
      } catch (error) {
        this.entry = { ...this.entry, depth };
        this.notice = { lines: [messageOf(error)], isFault: true };
      }
      this.deepest = depth;
      this.keep("replaceState");
    }
    this.deepest = Math.max(this.deepest, this.entry.depth);
    this.onChange();
  }

  /** A step that can be undone. Each move of one drag or of one typing joins the same step. */
  change(changes: Partial<Pick<Entry, "work" | "record">>, edit?: Store["edit"]): void {
    const joins = edit !== undefined && this.edit?.isOpen === true && this.edit.path === edit.path;
    const isSame =
      !edit?.isOpen && !changes.record && JSON.stringify(changes.work) === JSON.stringify(this.entry.work);
    this.edit = edit;
    this.notice = undefined;
    if (joins || isSame) return this.amend(changes);
    this.keep("replaceState");
    this.entry = { ...this.entry, ...changes, depth: (this.deepest = this.entry.depth + 1) };
    this.keep("pushState");
    this.amend({});
  }

  /** Sets values of the config, by path. */
  set(settings: Readonly<Record<string, unknown>>, isFinal = true): void {
    const { work } = this.entry;
    const { config, aircraft } = work.question;
    try {
      const question = { config: withSettings(config, settings), aircraft };
      this.change({ work: { ...work, question } }, { path: Object.keys(settings)[0], isOpen: !isFinal });
    } catch (error) {
      this.tell([messageOf(error)], true);
    }
  }

  /** Changes the present step. */
  amend(changes: Partial<Entry>): void {
    this.entry = { ...this.entry, ...changes };
    clearTimeout(this.writing);
    this.writing = setTimeout(() => void this.link(), this.edit?.isOpen ? WRITING_PAUSE : 0);
    this.onChange();
  }

  look(changes: Partial<View>): void {
    this.amend({ view: { ...this.entry.view, ...changes } });
  }

  tell(lines: readonly string[], isFault = false): void {
    this.notice = lines.length > 0 ? { lines, isFault } : undefined;
    this.onChange();
  }

  /** Brings the address up to date, and gives it. Nothing, if the work is too large for one. */
  async link(): Promise<string | undefined> {
    const { work, view } = this.entry;
    this.writing = undefined;
    this.keep("replaceState");
    const hash = await linkTo(work, view);
    const fits = hash.length < LONGEST_LINK;
    if (this.entry.work === work) this.keep("replaceState", fits ? hash : "#");
    return fits ? new URL(hash, location.href).href : undefined;
  }

  private keep(method: "pushState" | "replaceState", hash?: string): void {
    // Not every browser can keep files with its history, and one may refuse it altogether for a while.
    for (const entry of [this.entry, { ...this.entry, record: undefined }]) {
      try {
        return history[method](entry, "", hash);
      } catch {
        continue;
      }
    }
  }
}
