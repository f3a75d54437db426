import { isRecordFormat } from "@/lib/formats";
import { type Address, type Directory, refusesExchange, type Resolution } from "@/lib/partners/directory";
import { counted } from "@/lib/platform/words";
import { type HoldCode, holdFor, type HoldReason, isWithholding, type Mend, withhold } from "../holds/reasons";
import type { Envelope, Part, RoutedFile } from "./parts";

export interface Route {
  source: Address;
  destination: Address;
  test: boolean;
}

interface Question {
  directory: Directory;
  file: RoutedFile;
  part: Part;
  /** The mailbox that handed the file in. */
  sending: Address;
  /** The mailbox that the sender or a member of staff named, if either did. */
  to: string | null;
  waives(code: HoldCode): boolean;
}

const TRAILERS: Record<string, string> = {
  tradacoms: "END segment",
  edifact: "UNZ segment",
  x12: "IEA segment",
  vda: "trailer record",
};

export function isHeld(answer: object): answer is HoldReason {
  return "cause" in answer;
}

export function nameInterchange({ control }: Pick<Envelope, "control">): string {
  return control ? `Interchange ${control}` : "The interchange";
}

function partyOf(envelope: Envelope, side: "sender" | "receiver"): { id: string; qualifier: string; words: string } {
  const [id, qualifier, name] = [envelope[side], envelope[`${side}Qualifier`], envelope[`${side}Name`]];
  const notes = [name, qualifier && `qualifier ${qualifier}`].filter(Boolean);
  return { id, qualifier, words: notes.length > 0 ? `${id} (${notes.join(", ")})` : id };
}

function unknownParty(envelope: Envelope, side: "sender" | "receiver", sending: Address): HoldReason {
  const { id, qualifier, words } = partyOf(envelope, side);
  const about = [side === "sender" ? sending.code : "", id.toUpperCase(), qualifier.toUpperCase()];
  if (!id) return holdFor(`unknown-${side}`, about, `The envelope gives no ID for its ${side}.`);
  const mend: Mend = {
    kind: "add-identity",
    value: id,
    qualifier,
    use: envelope.test ? "test" : "live",
    name: envelope[`${side}Name`],
    mailbox: side === "sender" ? sending.code : undefined,
  };
  const reason =
    side === "sender"
      ? `The sender ${words} is not an identity of ${sending.code}, nor of a mailbox that it acts for.`
      : `No mailbox has the identity ${words}, which the envelope gives as its receiver.`;
  return holdFor(`unknown-${side}`, about, reason, { mend });
}

function suspension({ suspended, partner, partnerId }: Address): HoldReason | undefined {
  if (!suspended) return undefined;
  const mend: Mend = { kind: "resume-partner", id: partnerId, name: partner };
  return holdFor("suspended", [partnerId], `${partner} is suspended, so it can neither send nor receive.`, { mend });
}

function checkContent({ file, part, to, waives }: Question): HoldReason | undefined {
  if (file.refusal !== null) {
    // What was not read cannot be routed or found whole, so only a person's choice of mailbox sends it on.
    return part.hold?.routedTo ? undefined : holdFor("unreadable", [file.id], file.refusal);
  }
  if (to === null && part.envelopes.length === 0) {
    const kind = file.format === "binary" ? "binary data" : isRecordFormat(file.format) ? "a file of records" : "text";
    const reason = `The file is ${kind} with no TRADACOMS, EDIFACT or X12 envelope, so it does not say whom it is for.`;
    return holdFor("not-edi", [file.id], reason);
  }
  const cut = part.envelopes.find(({ complete }) => !complete);
  if (!cut || waives("cut-short")) return undefined;
  const reason = `${nameInterchange(cut)} is cut short: it has no closing ${TRAILERS[cut.format]}.`;
  return holdFor("cut-short", [file.id, cut.position], `${reason} Ask the sender for the whole file.`);
}

function senderOf({ directory, sending, to, waives }: Question, envelope: Envelope): Resolution | HoldReason {
  const party = partyOf(envelope, "sender");
  const itself = { mailbox: sending, test: false };
  const own = directory.resolve(party, envelope.test, ({ id, switcherId }) => [id, switcherId].includes(sending.id));
  if (own.length > 0) return own.find(({ mailbox }) => mailbox.id === sending.id) ?? own[0]!;

  const owner = directory.resolve(party, envelope.test)[0]?.mailbox;
  // An addressed file needs no identities, but it may not pass itself off as another partner's.
  if (!owner) return to !== null || waives("unknown-sender") ? itself : unknownParty(envelope, "sender", sending);
  if (waives("sender-not-allowed")) return itself;
  return holdFor(
    "sender-not-allowed",
    [sending.code, owner.code],
    `The sender ${party.words} is ${owner.code}, but the file came from ${sending.code}, which is not its switcher.`,
    { mend: { kind: "set-switcher", mailbox: owner.code, other: sending.code } },
  );
}

function findSource(question: Question): Resolution | HoldReason {
  const senders: Resolution[] = [];
  for (const envelope of question.part.envelopes) {
    const sender = senderOf(question, envelope);
    if (isHeld(sender)) return sender;
    const suspended = suspension(sender.mailbox);
    if (suspended) return suspended;
    senders.push({ ...sender, test: sender.test || envelope.test });
  }
  const [first] = senders;
  const agreed = first && senders.every(({ mailbox }) => mailbox.id === first.mailbox.id);
  return { mailbox: agreed ? first.mailbox : question.sending, test: !!first && senders.every(({ test }) => test) };
}

function findDestination({ directory, part, sending, to }: Question, test: boolean): Resolution | HoldReason {
  if (to !== null) {
    const mailbox = directory.mailbox(to);
    if (mailbox) return { mailbox, test };
    return holdFor("unknown-mailbox", [to], `The file is addressed to ${to}, and there is no such mailbox.`);
  }
  const envelope = part.envelopes[0]!;
  const party = partyOf(envelope, "receiver");
  const matches = directory.resolve(party, test);
  if (matches.length <= 1) return matches[0] ?? unknownParty(envelope, "receiver", sending);
  const codes = matches.map(({ mailbox }) => mailbox.code).sort();
  const reason = `The receiver ${party.words} could be ${codes.join(" or ")}: the envelope has no qualifier to tell.`;
  return { ...unknownParty(envelope, "receiver", sending), reason };
}

function checkRules({ file, part, waives }: Question, { source, destination }: Route): HoldReason | undefined {
  const refuser = refusesExchange(source, destination);
  if (refuser) {
    const other = refuser === source ? destination : source;
    return holdFor(
      "exchange-forbidden",
      [refuser.code, other.code],
      `${refuser.code} may exchange only with the mailboxes on its list, and ${other.code} is not one of them.`,
      { mend: { kind: "allow-exchange", mailbox: refuser.code, other: other.code } },
    );
  }
  if (!destination.holdOnErrors || waives("has-errors")) return undefined;
  if (part.errorCount === 0) {
    if (!file.checkPending || waives("unchecked")) return undefined;
    const why = `${destination.code} holds whatever has errors, and this large file is still being checked.`;
    return holdFor("unchecked", [file.id], `${why} It will move on by itself.`);
  }
  const reason = `It has ${counted(part.errorCount, "error")}, and ${destination.code} holds whatever has errors.`;
  return holdFor("has-errors", [destination.code, source.code], reason);
}

/** Where a part goes, or the first reason why it cannot. Duplicates are judged later, under a lock. */
export function decideRoute(directory: Directory, file: RoutedFile, part: Part): Route | HoldReason {
  const question: Question = {
    directory,
    file,
    part,
    sending: directory.mailbox(file.sender)!,
    to: part.hold?.routedTo ?? file.addressedTo,
    waives: (code) => part.hold?.waived.includes(code) ?? false,
  };
  const code = part.hold?.code;
  if (isWithholding(code) && !question.waives(code)) return withhold(code, file.id);
  const obstacle = suspension(question.sending) ?? checkContent(question);
  if (obstacle) return obstacle;
  const from = findSource(question);
  if (isHeld(from)) return from;
  const to = findDestination(question, from.test);
  if (isHeld(to)) return to;
  const route = { source: from.mailbox, destination: to.mailbox, test: from.test || to.test };
  return suspension(route.destination) ?? checkRules(question, route) ?? route;
}
