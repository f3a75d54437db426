import {
  checkCpsFile,
  type CpsFile as ReadFile,
  parseBillingFileName,
  parseCpsFileName,
  readBillingFile,
  type Verdict,
  writeHandshakeFile,
  writeRejectionFile,
} from "@/lib/formats/cps";
import type { RecordReading } from "@/lib/formats/records";
import { insertRows } from "@/lib/platform/database/insert-rows";
import type { CpsFile } from "@/lib/platform/generated/client";
import { billFaults, findSameBill, saveBill } from "../billing/save-bill";
import { codesAsSent } from "../codes";
import { applyNotifications } from "../desk/apply-notifications";
import { applyStatuses } from "../desk/apply-statuses";
import { applyReturn } from "../desk/returns";
import { applyAnswers } from "../gateway/apply-answers";
import { takeOrders } from "../gateway/take-orders";
import { type Operator, partiesOf, type Site } from "../site";
import { dispatch, nextFile } from "./dispatch";
import { applyHandshake } from "./handshakes";
import type { StoredFile } from "./stored";

export interface Arrival extends StoredFile {
  source: string;
  receivedAt: Date;
  /** Its line in the log, if it was held and is being looked at again. */
  logged?: CpsFile;
  /** A person has said to use whatever can be read of it. */
  force?: boolean;
}

export type Outcome = Pick<CpsFile, "state"> &
  Partial<Pick<CpsFile, "note" | "recordCount" | "handshakeFileId" | "rejectedAs" | "errorCodes">>;

const heldIf = (note: string | undefined): Outcome => (note ? { state: "held", note } : { state: "processed" });

/** The sound records of a file, each with its place. */
function placed<Value>(records: { value?: Value }[], fileId: number): (Value & { fileId: number; record: number })[] {
  return records.flatMap(({ value }, at) => (value ? [{ ...value, fileId, record: at + 1 }] : []));
}

/** What a person could not use of a held file may be a cease or a Cancel Other, so each such record is kept in view. */
async function raiseUnread(
  site: Site,
  peer: Operator,
  records: RecordReading<{ cli: string }>[],
  fileId: number,
): Promise<void> {
  const about = { owner: site.me.mailbox, peer: peer.mailbox, fileId, at: site.now };
  const strays = records.flatMap(({ value, partial, findings }, at) => {
    if (value) return [];
    const why = findings.find(({ severity }) => severity === "error")?.message ?? "";
    const summary = `It could not be read, so it was left out. ${why}`.trim();
    return { ...about, cli: partial.cli ?? "", record: at + 1, summary };
  });
  await insertRows(site.db, "CpsStray", strays);
}

/** Returns why the file needs a person, if it does. */
async function apply(site: Site, peer: Operator, file: ReadFile, arrival: Arrival): Promise<string | undefined> {
  const { fileId, force } = arrival;
  if (file.type === "H" || file.type === "F") {
    if (!file.header?.value) return "Its one record cannot be read.";
    if (file.type === "H") return applyHandshake(site, peer, file.header.value, fileId);
    const { rejectedNumber: number, errorCodes } = file.header.value;
    return applyReturn(site, peer, { number, errorCodes, fileId, force });
  }
  if (file.type === "R") await takeOrders(site, peer, file.records, fileId);
  else if (!file.records.some(({ value }) => value)) return "None of its records can be read.";
  else if (file.type === "S") await applyStatuses(site, peer, placed(file.records, fileId));
  else if (file.type === "N") await applyNotifications(site, peer, placed(file.records, fileId));
  else await applyAnswers(site, peer, placed(file.records, fileId));
  if (file.type !== "R") await raiseUnread(site, peer, file.records, fileId);
  return undefined;
}

async function act(site: Site, peer: Operator, verdict: Verdict, arrival: Arrival): Promise<Outcome> {
  const note = verdict.findings[0]?.message;
  switch (verdict.action) {
    case "ignore":
      return { state: "ignored", note };
    case "repeat":
      return { state: "repeat", note };
    case "returned": {
      const { number, status } = verdict.name;
      return heldIf(await applyReturn(site, peer, { number, status, fileId: arrival.fileId, force: arrival.force }));
    }
    case "reject": {
      const { name } = verdict;
      const errorCodes = codesAsSent(site.settings.sentCodes, "file", verdict.errorCodes);
      await dispatch(site, peer, { name: verdict.returnAs, bytes: arrival.bytes });
      const options = { ...(await nextFile(site, peer, "F")), rejectedNumber: name.number, errorCodes };
      await dispatch(site, peer, writeRejectionFile(options));
      return { state: "rejected", note, rejectedAs: verdict.status, errorCodes };
    }
    case "hold":
      if (!arrival.force || verdict.file?.type !== verdict.name.type) return { state: "held", note };
      return { note, ...heldIf(await apply(site, peer, verdict.file, arrival)) };
    case "accept":
      return { ...heldIf(await apply(site, peer, verdict.file, arrival)), recordCount: verdict.file.records.length };
  }
}

/** A held file does not use up its name, so that a sound copy of it can follow. */
async function findEarlier(site: Site, { source, name, sha256, logged }: Arrival): Promise<CpsFile | undefined> {
  const earlier = await site.db.cpsFile.findMany({
    where: {
      owner: site.me.mailbox,
      peer: source,
      outgoing: false,
      name,
      id: { not: logged?.id },
      OR: [{ state: "processed" }, { state: "rejected", rejectedAs: "R" }, { state: "held", sha256 }],
    },
    orderBy: { id: "asc" },
  });
  return earlier.find((file) => file.sha256 === sha256) ?? earlier[0];
}

async function judgeCpsFile(site: Site, peer: Operator, arrival: Arrival): Promise<Outcome> {
  const earlier = await findEarlier(site, arrival);
  const verdict = checkCpsFile({
    ...partiesOf(site, peer),
    filename: arrival.name,
    bytes: arrival.bytes,
    receiver: site.me.role,
    earlier: earlier && (earlier.sha256 === arrival.sha256 ? "same-bytes" : "different-bytes"),
    knownOperators: site.peers.map(({ operatorId }) => operatorId),
    forgiveResend: site.settings.forgiveResend && earlier?.state !== "rejected",
  });
  let handshakeFileId = arrival.logged?.handshakeFileId;
  if (verdict.handshake && !handshakeFileId) {
    const options = await nextFile(site, peer, "H", verdict.handshake.type);
    const handshake = writeHandshakeFile({ ...options, of: verdict.handshake, receivedAt: arrival.receivedAt });
    handshakeFileId = (await dispatch(site, peer, handshake)).fileId;
  }
  return { ...(await act(site, peer, verdict, arrival)), handshakeFileId };
}

async function judgeBill(site: Site, peer: Operator, arrival: Arrival): Promise<Outcome> {
  const bill = await readBillingFile(arrival.bytes);
  const [fault] = billFaults(site, bill, arrival.name);
  if (fault) return { state: "held", note: `${fault.message} Download it, and import it under Billing.` };
  if (await findSameBill(site, peer, bill)) return { state: "repeat", note: "The same bill was reconciled before." };
  await saveBill(site, peer, bill, arrival);
  return { state: "processed", recordCount: bill.charges.length };
}

/** Does all that a file calls for: its handshake, then its rejection or its records. */
export async function judgeFile(site: Site, arrival: Arrival): Promise<Outcome> {
  const isBill = site.me.role === "cpsOperator" && parseBillingFileName(arrival.name) !== undefined;
  const name = parseCpsFileName(arrival.name);
  if (!isBill && !name.ok) return { state: "ignored", note: name.problem };
  const peer = site.peers.find(({ mailbox }) => mailbox === arrival.source);
  if (peer) return (isBill ? judgeBill : judgeCpsFile)(site, peer, arrival);
  const wanted = site.me.role === "cpsOperator" ? "access operator" : "CPS operator";
  const note = site.me.sandbox
    ? `It came from ${arrival.source}, which is no ${wanted} of the sandbox, so it is neither read nor answered.`
    : `It came from ${arrival.source}, which is not set up as a live ${wanted}.`;
  return { state: "held", note };
}
