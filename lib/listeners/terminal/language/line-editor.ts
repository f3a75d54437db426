import { reachesPassword } from "./parse-command";

const ERASERS = ["\x7f", "\b"];
/** Ctrl-C and Ctrl-U. */
const KILLERS = ["\x03", "\x15"];
/** What a cursor or function key sends. */
const WHOLE_SEQUENCE = /^.(?:\[[ -?]{0,16}[^ -?]|\[.{17}|O.|[^[O])$/s;

/** One line as it is typed, for the port and the console alike. */
export class LineEditor {
  private readonly keys: { key: string; shown: boolean }[] = [];
  private sequence = "";
  private hidden = false;
  text = "";

  constructor(private readonly secret = false) {}

  /** Takes any key but Enter, and returns what the screen is to be sent. */
  press(key: string): string {
    if (this.sequence || key === "\x1b") {
      this.sequence = WHOLE_SEQUENCE.test(this.sequence + key) ? "" : this.sequence + key;
      return "";
    }
    if (ERASERS.includes(key)) return this.erase(1);
    if (KILLERS.includes(key)) return this.erase(this.keys.length);
    if (key !== "\t" && /\p{Cc}/u.test(key)) return "";
    const shown = !this.secret && !this.hidden;
    const typed = key === "\t" ? " " : key;
    this.keys.push({ key: typed, shown });
    this.text += typed;
    this.review();
    return shown ? typed : "";
  }

  /** The line without what was typed unseen. */
  get visible(): string {
    return this.keys.map(({ key, shown }) => (shown ? key : "")).join("");
  }

  private erase(count: number): string {
    const gone = this.keys.splice(Math.max(0, this.keys.length - count));
    this.text = this.text.slice(0, this.text.length - gone.map(({ key }) => key).join("").length);
    this.review();
    return "\b \b".repeat(gone.filter(({ shown }) => shown).length);
  }

  /** A password on a LOGIN line starts near its beginning, so a long line costs no more for each key. */
  private review(): void {
    if (this.text.length < 80) this.hidden = reachesPassword(this.text);
  }
}
