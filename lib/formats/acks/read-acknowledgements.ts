import { formatOf } from "../documents/document-checker";
import { DIALECTS, valueOf } from "../edi/dialects";
import { SYNTAX_ERRORS } from "../edifact/service-segments";
import { scanFile } from "../file-scanner";
import { keep } from "../grammar/report";
import { lookUp } from "../grammar/tables";
import type { Segment, Separators } from "../scan-types";
import { NOTES } from "../x12/service-segments";
import { field, type InterchangeEnvelope } from "./envelopes";
import type { AcknowledgementKind } from "./write-acknowledgement";

/** `received` says only that it arrived. */
export type AcknowledgementStatus = "accepted" | "partly-accepted" | "rejected" | "received";

export interface Verdict {
  status: AcknowledgementStatus;
  reasons: string[];
}

export interface MessageVerdict extends Verdict {
  type: string;
  reference: string;
  group?: string;
}

export interface Acknowledgement extends Verdict {
  kind: AcknowledgementKind;
  /** One of the `acknowledgementKeys` of the interchange that it answers. */
  key: string;
  /** The parties of what was sent, not of the acknowledgement. */
  sender: string;
  receiver: string;
  /** The interchange's control reference or, for a 997, the group's. */
  control: string;
  /** Those that it names. The others share its own status. */
  messages: MessageVerdict[];
  segmentIndex: number;
}

/** X12's control numbers are the same with or without leading zeros. */
function keyOf(kind: AcknowledgementKind, sender: string, receiver: string, control: string, groupCode = ""): string {
  return JSON.stringify([
    kind,
    sender,
    receiver,
    groupCode,
    kind === "CONTRL" ? control : control.replace(/^0+(?=.)/, ""),
  ]);
}

/** Store these when an interchange is sent, and look up an incoming acknowledgement's `key` among them. */
export function acknowledgementKeys(sent: InterchangeEnvelope): { kind: AcknowledgementKind; key: string }[] {
  if (sent.format === "tradacoms") return [];
  if (sent.format === "edifact")
    return [{ kind: "CONTRL", key: keyOf("CONTRL", field(sent, 1), field(sent, 2), sent.reference) }];
  const parties = [field(sent, 5), field(sent, 7)] as const;
  return [
    { kind: "TA1", key: keyOf("TA1", ...parties, sent.reference) },
    ...sent.groups.map((group) => ({
      kind: "997" as const,
      key: keyOf("997", ...parties, group.reference, field(group, 0)),
    })),
  ];
}

const STATUSES: Record<string, AcknowledgementStatus> = {
  A: "accepted",
  E: "accepted",
  P: "partly-accepted",
  1: "accepted",
  2: "accepted",
  7: "accepted",
  8: "received",
};

const statusOf = (code: string): AcknowledgementStatus => lookUp(STATUSES, code) ?? "rejected";
const explain = (notes: Record<string, string>, ...codes: string[]): string[] =>
  codes.filter(Boolean).map((code) => lookUp(notes, code) ?? `Error code ${code}`);

/** Gathers CONTRL, 997 and TA1 from a scan's `onSegment`. One that is cut short is left out. */
export class AcknowledgementReader {
  readonly acknowledgements: Acknowledgement[] = [];
  private separators: Separators | undefined = undefined;
  private dialect = DIALECTS.x12;
  private header: string[][] = [];
  private open: Acknowledgement | undefined = undefined;
  private group: string | undefined = undefined;
  private groupRejected = false;
  /** The segment that the element notes after it are about. */
  private place = "";

  add(segment: Segment): void {
    if (segment.separators !== this.separators) {
      this.separators = segment.separators;
      this.dialect = DIALECTS[formatOf(segment)];
      this.open = undefined;
    }
    if (segment.tag === this.dialect.interchange.header) this.header = segment.elements;
    const value = (at: number, component = 0): string => keep(segment.elements[at]?.[component]?.trim() ?? "");
    if (this.dialect === DIALECTS.x12) this.readX12(segment, value);
    else if (this.dialect === DIALECTS.edifact) this.readContrl(segment, value);
  }

  private start(
    kind: AcknowledgementKind,
    { index }: Segment,
    sender: string,
    receiver: string,
    control: string,
    groupCode?: string,
  ): Acknowledgement {
    const key = keyOf(kind, sender, receiver, control, groupCode);
    return { kind, key, sender, receiver, control, status: "received", reasons: [], messages: [], segmentIndex: index };
  }

  private readX12(segment: Segment, value: (at: number) => string): void {
    const start = (kind: AcknowledgementKind, control: string, groupCode?: string) =>
      this.start(
        kind,
        segment,
        keep(valueOf(this.header, this.dialect.receiver.id)),
        keep(valueOf(this.header, this.dialect.sender.id)),
        control,
        groupCode,
      );
    const { open } = this;
    const message = open?.messages.at(-1);
    switch (segment.tag) {
      case "TA1":
        return void this.acknowledgements.push({
          ...start("TA1", value(0)),
          status: statusOf(value(3)),
          reasons: value(4) === "000" ? [] : explain(NOTES.interchange, value(4)),
        });
      case "AK1":
        return void (this.open = start("997", value(1), value(0)));
      case "AK2":
        return void open?.messages.push({
          type: value(0),
          reference: value(1),
          group: open.control,
          status: "received",
          reasons: [],
        });
      // A 999 is laid out as a 997, with IK for AK.
      case "AK3":
      case "IK3":
        this.place = `Segment ${value(1)} (${value(0)})`;
        return void (
          value(3) !== "8" &&
          message?.reasons.push(`${this.place}: ${explain(NOTES.segment, value(3))[0] ?? "In error"}`)
        );
      case "AK4":
      case "IK4":
        return void message?.reasons.push(
          `${this.place}, element ${value(0)}: ${explain(NOTES.element, value(2))[0] ?? "In error"}`,
        );
      case "AK5":
      case "IK5":
        if (message) message.status = statusOf(value(0));
        return void message?.reasons.push(...explain(NOTES.set, ...[1, 2, 3, 4, 5].map((at) => value(at))));
      case "AK9":
        if (open)
          this.acknowledgements.push({
            ...open,
            status: statusOf(value(0)),
            reasons: explain(NOTES.group, ...[4, 5, 6, 7, 8].map((at) => value(at))),
          });
        this.open = undefined;
    }
  }

  private readContrl(segment: Segment, value: (at: number, component?: number) => string): void {
    const reasons = (at: number, place = value(at + 1)): string[] =>
      explain(SYNTAX_ERRORS, value(at)).map((reason) => (place ? `${place}: ${reason}` : reason));
    if (segment.tag === "UCI") {
      this.open = {
        ...this.start("CONTRL", segment, value(1), value(2), value(0)),
        status: statusOf(value(3)),
        reasons: reasons(4),
      };
      this.group = undefined;
      this.groupRejected = false;
    }
    const { open } = this;
    if (!open) return;
    switch (segment.tag) {
      case "UCF":
        this.group = value(0);
        if (statusOf(value(3)) !== "rejected") return;
        this.groupRejected = true;
        return void open.reasons.push(`Group ${this.group} is rejected`, ...reasons(4));
      case "UCM":
        return void open.messages.push({
          type: value(1),
          reference: value(0),
          ...(this.group && { group: this.group }),
          status: statusOf(value(2)),
          reasons: reasons(3),
        });
      case "UCS":
        this.place = `Segment ${value(0)}`;
        return void open.messages.at(-1)?.reasons.push(...reasons(1, this.place));
      case "UCD":
        return void open.messages.at(-1)?.reasons.push(...reasons(0, `${this.place}, element ${Number(value(1)) - 1}`));
      case "UNT": {
        const partly =
          open.status === "accepted" &&
          (this.groupRejected || open.messages.some(({ status }) => status === "rejected"));
        this.acknowledgements.push(partly ? { ...open, status: "partly-accepted" } : open);
        this.open = undefined;
      }
    }
  }
}

export function readAcknowledgements(bytes: Uint8Array): Acknowledgement[] {
  const reader = new AcknowledgementReader();
  scanFile(bytes, { onSegment: (segment) => reader.add(segment) });
  return reader.acknowledgements;
}

/** CONTRL need not name the messages that it accepts, so only the number sent shows whether any was accepted. */
export function outcomeOf(acknowledgement: Acknowledgement, messagesSent: number): AcknowledgementStatus {
  const rejected = acknowledgement.messages.filter(({ status }) => status === "rejected").length;
  return rejected > 0 && rejected >= messagesSent ? "rejected" : acknowledgement.status;
}
