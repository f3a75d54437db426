import { LineEditor } from "@/lib/listeners/terminal/language/line-editor";

const [UP, DOWN, CTRL_C, CTRL_U] = ["\x1b[A", "\x1b[B", "\x03", "\x15"];
const STEPS = new Map([
  [UP, -1],
  [DOWN, 1],
]);

/** Makes lines of keys. What is typed or pasted while a command runs waits its turn. */
export class Keyboard {
  private readonly history: string[] = [];
  private keys: string[] = [];
  private wake?: () => void;
  /** Is told of Ctrl-C while no line is being asked for. */
  onInterrupt?: () => void;

  constructor(private readonly write: (text: string) => void) {}

  feed(data: string): void {
    if (data === CTRL_C && this.onInterrupt) return this.onInterrupt();
    this.keys = this.keys.concat(STEPS.has(data) ? [data] : [...data]);
    this.wake?.();
  }

  /** Nothing, if Ctrl-C is pressed. */
  async ask(prompt: string, secret = false): Promise<string | undefined> {
    const editor = new LineEditor(secret);
    const type = (text: string): void => this.write([...text].map((key) => editor.press(key)).join(""));
    this.write(prompt);
    for (let recalled = this.history.length; ;) {
      const key = await this.nextKey();
      if (key === CTRL_C) return void this.write("^C\r\n");
      if (key === "\r") break;
      if (!STEPS.has(key)) type(key);
      else if (!secret) {
        recalled = Math.min(Math.max(recalled + STEPS.get(key)!, 0), this.history.length);
        type(CTRL_U + (this.history[recalled] ?? ""));
      }
    }
    this.write("\r\n");
    if (editor.visible.trim() && editor.visible !== this.history.at(-1)) this.history.push(editor.visible);
    // A password on a LOGIN line is not needed here, so it never leaves the browser.
    return secret ? editor.text : editor.visible;
  }

  private async nextKey(): Promise<string> {
    while (this.keys.length === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    return this.keys.shift()!;
  }
}
