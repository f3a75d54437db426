import { setPasswordAtConsoleAction } from "@/app/_actions/terminal";
import type { Reply } from "@/lib/listeners/terminal/console";
import { message, MISMATCH, PROMPTS } from "@/lib/listeners/terminal/language/messages";
import { messageOf } from "@/lib/platform/errors";
import { formatSize } from "@/lib/platform/words";
import { saveFile } from "../inspector/exports";
import { attempt } from "../ui/action-result";
import { errorMessage, fetchJson } from "../ui/fetch-json";
import { withQuery } from "../ui/links";
import { Keyboard } from "./keyboard";

const ROUTE = "/api/console/terminal";
const UPLOAD_BROKEN = "The upload was stopped. SHOW ACTIVITY/DONE says whether it had arrived.";

/** A transfer, as the page shows it beside the screen. */
export interface Task {
  words: string;
  cancel(): void;
  /** It waits for the user to choose a file. */
  choose?(file: File): void;
}

export interface Screen {
  write(text: string): void;
  /** What has just been said, for a screen reader. */
  announce(text: string): void;
  show(task: Task | undefined): void;
}

/** The browser's half of a sitting. The server keeps nothing, so its state goes with each command. */
export class Dialogue {
  readonly keyboard: Keyboard;
  private state: Pick<Reply, "mailbox" | "offer"> = {};

  constructor(
    private readonly screen: Screen,
    private readonly mayConfirm: boolean,
  ) {
    this.keyboard = new Keyboard(screen.write);
  }

  async run(mailbox?: string): Promise<never> {
    this.say(["Type LOGIN and a mailbox's code to open it. HELP lists the commands.", ""]);
    if (mailbox) this.keyboard.feed(`LOGIN ${mailbox}\r`);
    for (;;) {
      const line = await this.keyboard.ask(PROMPTS.command);
      if (line?.trim()) await this.carryOut(line).catch((error) => this.say([message("REFUSED", messageOf(error))]));
    }
  }

  private say(lines: string[]): void {
    this.screen.write(lines.map((line) => `${line}\r\n`).join(""));
    this.screen.announce(lines.join("\n"));
  }

  private hear({ lines, mailbox, offer }: Reply): void {
    this.state = { mailbox, offer };
    this.say(lines);
  }

  private async carryOut(line: string): Promise<void> {
    const reply = await fetchJson<Reply>(ROUTE, { method: "POST", body: JSON.stringify({ ...this.state, line }) });
    this.hear(reply);
    if (reply.next === "password") return this.setPassword(reply.mailbox!);
    if (reply.next === "upload") return this.transfer((stop) => this.upload(line, stop));
    if (reply.next === "download") return this.transfer((stop) => this.download(stop));
    const name = reply.next === "login" && (await this.keyboard.ask(PROMPTS.name));
    if (name) await this.carryOut(`LOGIN ${name}`);
  }

  private async setPassword(mailbox: string): Promise<void> {
    const password = await this.keyboard.ask(PROMPTS.newPassword, true);
    if (password === undefined) return;
    if (password !== (await this.keyboard.ask(PROMPTS.newPassword, true))) return this.say([MISMATCH]);
    const result = await attempt(setPasswordAtConsoleAction, { mailbox, password });
    if (!result.ok) throw new Error(result.message);
    this.hear(result.value);
  }

  private async transfer(move: (stop: AbortController) => Promise<void>): Promise<void> {
    const stop = new AbortController();
    this.keyboard.onInterrupt = () => stop.abort();
    await move(stop).finally(() => {
      this.keyboard.onInterrupt = undefined;
      this.screen.show(undefined);
    });
  }

  private async upload(line: string, stop: AbortController): Promise<void> {
    const { signal } = stop;
    const cancel = (): void => stop.abort();
    const file = await new Promise<File | undefined>((choose) => {
      signal.onabort = () => choose(undefined);
      this.screen.show({ words: "Choose the file to send.", cancel, choose });
    });
    if (!file) return this.say(["ABORTED"]);
    this.screen.show({ words: `Sending ${file.name} (${formatSize(file.size)})…`, cancel });
    const url = withQuery(`${ROUTE}/send`, { mailbox: this.state.mailbox, line, filename: file.name });
    const headers = { "content-type": "application/octet-stream" };
    await fetchJson<Reply>(url, { method: "POST", body: file, headers, signal }).then(
      (reply) => this.hear(reply),
      (error) => this.say([message("REFUSED", signal.aborted ? UPLOAD_BROKEN : messageOf(error)), "ABORTED"]),
    );
  }

  /** The whole file is fetched before it is saved, so RECEIVED is never taken for one that broke off. */
  private async download(stop: AbortController): Promise<void> {
    this.screen.show({ words: "Downloading…", cancel: () => stop.abort() });
    const request = { method: "POST", body: JSON.stringify(this.state), signal: stop.signal };
    const response = await fetch(`${ROUTE}/receive`, request).catch(() => undefined);
    if (response && !response.ok) throw new Error(errorMessage(await response.json().catch(() => null)));
    const content = await response?.blob().catch(() => undefined);
    if (!response || !content) throw new Error("The download broke off. Nothing has left the queue.");
    const name = decodeURIComponent(response.headers.get("content-disposition")!.split("UTF-8''").at(-1)!);
    saveFile(new File([content], name));
    this.state.offer = this.mayConfirm ? { ...this.state.offer!, stage: "downloaded" } : undefined;
    const next = this.mayConfirm ? " Type RECEIVED once it is saved, or ABORTED." : "";
    this.say([`Downloaded ${name} (${formatSize(content.size)}).${next}`]);
  }
}
