import { oneLine } from "@/lib/platform/words";
import { Fault } from "../faults";
import { lineFault } from "./dial";
import type { Call } from "./transport";

const [NO_SUCH_FILE, PERMISSION_DENIED, UNSUPPORTED] = [2, 3, 8];

type Answer<T> = (error: Error | null | undefined, value?: T) => void;

function sftpFault(doing: string, error: Error & { code?: unknown }): Fault {
  if (typeof error.code !== "number") return lineFault(doing, error);
  const reply = oneLine(error.message, 200);
  const severity = [NO_SUCH_FILE, PERMISSION_DENIED, UNSUPPORTED].includes(error.code) ? "lasting" : "passing";
  return new Fault(severity, `Could not ${doing}: the server said "${reply}".`, {
    reply,
    missing: error.code === NO_SUCH_FILE,
  });
}

/** The requests on one SFTP channel. Each ends, with an answer or a `Fault`, even if the line dies or falls silent. */
export class SftpRequests {
  private lost?: Error;
  private readonly waiting = new Set<Answer<never>>();

  constructor(private readonly call: Call) {}

  lose(why: string): void {
    this.lost ??= new Error(why);
    for (const answer of this.waiting) answer(this.lost);
  }

  ask<T>(doing: string, request: (done: Answer<T>) => void): Promise<T> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => this.lose("Timeout"), this.call.timeout);
      const answer: Answer<T> = (error, value) => {
        clearTimeout(timer);
        this.waiting.delete(answer);
        if (error) reject(sftpFault(doing, error));
        else resolve(value!);
      };
      this.waiting.add(answer);
      if (this.lost) answer(this.lost);
      else request(answer);
    });
  }

  /** As `ask`, with a line in the log each way. */
  async tell<T>(said: string, doing: string, request: (done: Answer<T>) => void): Promise<T> {
    this.call.log.sent(said);
    const value = await this.ask(doing, request).catch((fault: Fault) => {
      this.call.log.heard(fault.details.reply ?? "");
      throw fault;
    });
    this.call.log.heard("OK");
    return value;
  }
}
