import { MAX_RECORD_LENGTH } from "@/lib/formats";
import { loadForms } from "@/lib/mail/delivery/load-forms";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import type { Layout } from "@/lib/mail/intake/examiner";
import type { Database } from "@/lib/platform/context";
import type { Target } from "../uploads";
import { tally } from "./reports";
import { DEFAULT_REFERENCE, LINE_MODES, type Route, VERBS } from "./route";

/** What Appendix A of the guide does with lines. FTP's binary type leaves a file as it is. */
async function layoutOf(db: Database, { sender, receiver, lines, lrecl }: Route, ascii?: boolean): Promise<Layout> {
  if (ascii === false) return {};
  const handling = LINE_MODES[lines];
  // Records of one byte need no padding, so all that they do is drop the line ends.
  const recordLength = lrecl ?? (handling === "stream" ? 1 : undefined);
  if (!recordLength) return { longestLine: ascii && handling === "strip" ? MAX_RECORD_LENGTH : undefined };
  const truncate = [...(await loadForms(db, [sender, receiver])).values()].some((form) => form.truncate);
  const longestLine = handling === "strip" && !truncate ? recordLength : undefined;
  return { records: { recordLength, handling, truncate }, longestLine };
}

export async function addressingOf(
  db: Database,
  route: Route,
  { ascii, ...given }: { filename: string; feedback?: string; ascii?: boolean },
): Promise<Target["addressing"]> {
  const { sender: mailbox, receiver, name, reference } = route;
  const layout = await layoutOf(db, route, ascii);
  if (!VERBS.includes(receiver)) return { ...given, mailbox, to: receiver, name, reference, layout };
  // The data gives each document its name, and its reference unless one was chosen.
  const chosen = reference === DEFAULT_REFERENCE || reference === "." ? undefined : reference;
  return { ...given, mailbox, reference: chosen, layout: { ...layout, unwrap: true } };
}

/** What the reply to the acknowledging command says of an upload. */
export function ackedWords({ name, receiver, reference }: Route, filename: string, receipt: Receipt): string {
  const sent = [name, receiver, reference, filename].join(".");
  if (VERBS.includes(receiver)) return `${sent}${tally(receipt)} Acked.`;
  return `${sent} Acked.${receipt.held.map(({ reason }) => ` It is held for the operator: ${reason}`).join("")}`;
}
