import { FEEDBACK_MESSAGES } from "@/lib/formats";
import type { Receipt } from "@/lib/mail/intake/commit-file";
import { TRANSITIONS } from "@/lib/mail/queues/states";
import { formatDay, wallClock } from "@/lib/platform/time";
import type { Parcel } from "../pickups";
import { controlOf, nameOf } from "./naming";

const sizeOf = ({ size }: Parcel): string => String(size).padStart(8, "0");

const statusOf = ({ state, statusText }: Parcel): string =>
  state === "waiting" ? "OBTAINABLE" : statusText.toUpperCase();

function timeOf({ createdAt }: Parcel, zone: string): string {
  const { day, time } = wallClock(createdAt, zone);
  return `${day.slice(5, 7)}/${day.slice(8)}/${day.slice(0, 4)} ${time.slice(0, 5)}`;
}

/** A value that is too wide for its column moves the rest along, and is never cut. */
function columns(widths: number[], values: string[]): string {
  return values.map((value, at) => value.padEnd(widths[at] ?? 0)).join(" ");
}

/** `dir` */
export function directory(parcels: Parcel[], zone: string): string[] {
  return parcels.map((parcel) => {
    const [date, month, year] = formatDay(wallClock(parcel.createdAt, zone).day).split(" ");
    const day = `${month} ${date!.padStart(2, "0")} ${year}`;
    return columns([0, 8, 10], ["-r-------- 1", parcel.source, parcel.name, sizeOf(parcel), day, nameOf(parcel)]);
  });
}

/** `dir sn` */
export function statusList(parcels: Parcel[], zone: string): string[] {
  const heading = ["Filename", "Status", "Sender", "Receiver", "Ctl#", "RefNo", "Deliver Date"];
  const rows = parcels.map((parcel) => {
    const { name, source, destination, reference } = parcel;
    return [name, statusOf(parcel), source, destination, controlOf(parcel), reference.slice(-5), timeOf(parcel, zone)];
  });
  return [heading, ...rows].map((row) => columns([10, 10, 8, 8, 5, 9], row));
}

/** `dir c=` */
export function details(parcel: Parcel, zone: string): string[] {
  const code = Object.values(TRANSITIONS).find(({ to }) => to === parcel.state)?.feedback;
  const facts = {
    Source: parcel.source,
    Dest: parcel.destination,
    FileName: parcel.name,
    DSN: parcel.filename,
    Size: sizeOf(parcel),
    RefNo: parcel.reference,
    "Date/Time": timeOf(parcel, zone),
    Status: statusOf(parcel),
    NetStatus: code ? `${code}-${FEEDBACK_MESSAGES[code]}` : parcel.status,
  };
  const lines = Object.entries(facts).map(([label, value]) => columns([9], [label, "->", value]));
  return [`===== Information for Control# ${controlOf(parcel)} =====`, ...lines];
}

export function tally({ entries, held }: Pick<Receipt, "entries" | "held">): string {
  return `(${entries.length} Accepted - ${held.length} Rejected)`;
}

/** `dir fd` */
export function documents(receipt: Pick<Receipt, "entries" | "held"> = { entries: [], held: [] }): string[] {
  const delivered = receipt.entries.map(({ interchange, number, source, destination }) => ({
    interchange,
    row: [String(number).padStart(9, "0"), source, destination, "Delivered"],
  }));
  const held = receipt.held.map(({ interchange, reason }) => ({
    interchange,
    row: ["0".repeat(9), "-", "-", `Rejected, and held for the operator: ${reason}`],
  }));
  const rows = [...delivered, ...held]
    .sort((a, b) => (a.interchange ?? 0) - (b.interchange ?? 0))
    .map(({ row }, at) => [String(at + 1).padStart(4), ...row]);
  const heading = ["Doc#", "Control#", "Sender", "Receiver", `Status ${tally(receipt)}`];
  return [heading, ...rows].map((row) => columns([4, 9, 8, 8], row));
}
