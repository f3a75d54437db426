import { DIALECTS, type Dialect } from "../edi/dialects";
import { Role, tagId } from "../edi/tags";
import type { Token } from "../edi/token";
import { EdifactChecker } from "../edifact/totals-checker";
import type { Finding } from "../finding";
import { checkElements, type Strictness } from "../grammar/check-elements";
import { isPlainlySound } from "../grammar/plainly-sound";
import { LayoutChecker } from "../grammar/layout-checker";
import { Node } from "../grammar/node";
import { keep, quote, Report, type Watcher } from "../grammar/report";
import type { Grammar, MessageSpec, SegmentSpec, Variant } from "../grammar/tables";
import { grammarFor, weigh } from "../profiles/overlay";
import { RuleChecker } from "../profiles/rule-checker";
import type { Profile } from "../profiles/schema";
import type { EdiFormat, Segment } from "../scan-types";
import { FileChecker } from "../tradacoms/file-checker";
import { InvoiceChecker } from "../tradacoms/invoice-checker";
import { X12Checker } from "../x12/totals-checker";

const WATCHERS: Record<EdiFormat, (report: Report) => Watcher[]> = {
  tradacoms: (report) => [new FileChecker(report), new InvoiceChecker(report)],
  edifact: (report) => [new EdifactChecker(report)],
  x12: (report) => [new X12Checker(report)],
};

export interface InterchangeOptions {
  format: EdiFormat;
  profile: Profile | undefined;
  onFinding: (finding: Finding) => void;
  /** Given each whole message of a known type, as a tree under its header. Without it, no segment is kept. */
  onMessage?: (type: string, message: Node, interchangeHeader: Node | undefined) => void;
  documentSegments: number;
}

/** For each tag's id: its table if only its elements need checking, or else `null`. */
type Unwatched = (SegmentSpec | null | undefined)[];

interface OpenMessage {
  spec: MessageSpec;
  unwatched: Unwatched;
  header: Node;
  layout: LayoutChecker;
  strictness: Strictness;
  kept: boolean;
}

/** Takes one interchange's segments through its grammar, its totals and its profile. */
export class InterchangeChecker {
  private readonly dialect: Dialect;
  private readonly grammar: Grammar;
  private readonly report: Report;
  private readonly watchers: Watcher[];
  private readonly rules: RuleChecker | undefined;
  private header: Node | undefined = undefined;
  private message: OpenMessage | undefined = undefined;
  private readonly unwatched = new Map<MessageSpec, Unwatched>();
  private type = "";
  private groupVersion = "";
  private fileCurrency = "GBP";

  constructor(private readonly options: InterchangeOptions) {
    const { format, profile, onFinding } = options;
    this.dialect = DIALECTS[format];
    this.grammar = grammarFor(format, profile);
    this.report = new Report((raw) => {
      const finding = weigh(raw, profile, this.type);
      if (finding) onFinding(finding);
    });
    this.rules = profile && new RuleChecker(profile, this.report);
    this.watchers = [...WATCHERS[format](this.report), ...(this.rules ? [this.rules] : [])];
  }

  segment(segment: Segment): void {
    const { message, interchange, group } = this.dialect;
    const node = new Node(segment, this.grammar);
    switch (node.tag) {
      case message.header:
        return this.open(node);
      case message.trailer:
        return this.close(node);
      case interchange.header:
        this.header ??= node;
        return this.rules?.segment(node);
      case group.header:
        this.groupVersion = node.raw("GS08");
        return this.leave();
      case group.trailer:
        return this.leave();
      case interchange.trailer:
        this.leave();
        return this.watchers.forEach((watcher) => watcher.closeInterchange?.(node));
      default:
        if (this.message) this.check(node, this.message);
    }
  }

  /** Whether `segment` would do nothing with this one, which then need not be built. About half of them are so. */
  passesOver(token: Token): boolean {
    const open = this.message;
    if (!open || open.kept || !token.plain || token.role !== Role.data) return false;
    const id = tagId(token.code);
    let spec = open.unwatched[id];
    if (spec === undefined) spec = open.unwatched[id] = this.unwatchedSpec(token.tag, open.spec);
    return spec !== null && isPlainlySound(token, token.source(), spec, open.strictness);
  }

  private unwatchedSpec(tag: string, { tags, number }: MessageSpec): SegmentSpec | null {
    const { grammar } = this;
    const placed = !grammar.open || tags.has(tag) || tag === number?.[0] || grammar.variants?.has(tag);
    const watched = this.watchers.some((watcher) => watcher.tags?.has(tag) ?? true);
    return placed || watched ? null : (grammar.segments.get(tag) ?? null);
  }

  private leave(): void {
    this.message = undefined;
    this.report.subject = "";
  }

  private open(header: Node): void {
    const { grammar, report } = this;
    this.leave();
    const type = (this.type = (header.valueAt(this.dialect.messageType.at) ?? "").trim());
    const spec = grammar.messages.get(type);
    if (!spec) return;
    const version = this.versionOf(header);
    const strictness = !grammar.open ? "error" : version === spec.version ? "warning" : "ignore";
    if (!grammar.open && version !== spec.version) {
      const message = `${type} is marked as version ${quote(version)}, but ${spec.version} is expected. It was read as version ${spec.version}.`;
      report.add(header, {
        severity: "warning",
        code: "element.version",
        message,
        at: "TYPE.version",
        expected: spec.version,
        found: version,
      });
    }
    report.currency = grammar.open ? "" : this.fileCurrency;
    for (const watcher of this.watchers) watcher.openMessage?.(type, header);
    this.rules?.segment(header);
    const layout = new LayoutChecker(header, spec, grammar, report);
    let unwatched = this.unwatched.get(spec);
    if (!unwatched) this.unwatched.set(spec, (unwatched = []));
    this.message = { spec, unwatched, header, layout, strictness, kept: this.options.onMessage !== undefined };
  }

  private versionOf(header: Node): string {
    if (this.grammar.format === "x12") return this.groupVersion.slice(0, 6);
    const version = header.valueAt(1, 1) ?? "";
    const release = this.grammar.open ? header.valueAt(1, 2) : undefined;
    return release === undefined ? version : `${version}:${release}`;
  }

  private check(node: Node, open: OpenMessage): void {
    const { report } = this;
    const { spec, header } = open;
    if (node.tag === spec.number?.[0]) {
      const number = keep(node.raw(spec.number[1]));
      report.subject = number === "" ? spec.name : `${spec.name} ${number}`;
    }
    if (node.tag === "TYP") report.currency = this.fileCurrency = "GBP";
    if (node.tag === "DNA") {
      report.currency = keep(node.raw("RTEX#073")) || report.currency;
      if (!spec.number) this.fileCurrency = report.currency;
    }
    const parent = open.layout.place(node);
    if (this.grammar.open || spec.tags.has(node.tag)) {
      if (node.variants) this.reportVariants(node, node.variants);
      const { plain } = node;
      const sound = plain && node.spec && isPlainlySound(plain, plain.source, node.spec, open.strictness);
      if (!sound) checkElements(node, open.strictness, report);
      for (const watcher of this.watchers) watcher.segment(node);
    }
    if (!open.kept) return;
    (parent.children ??= []).push(node);
    const limit = this.options.documentSegments;
    if (node.segment.index - header.segment.index < limit) return;
    const message = `the message has more than ${limit} segments, which is the limit for reading one as a document. Send it in several messages.`;
    report.add(header, { code: "limit.document", message });
    open.kept = false;
    header.children = undefined;
  }

  private reportVariants(node: Node, variants: readonly Variant[]): void {
    for (const { says, element } of variants) {
      const message = `${node.tag} ${says}, as an example in the partner's guide does. It was read as the guide's table has it.`;
      this.report.add(node, { severity: "warning", code: "element.misplaced", message, at: element });
    }
  }

  private close(trailer: Node): void {
    const open = this.message;
    if (!open) return;
    open.layout.close(trailer);
    for (const watcher of this.watchers) watcher.closeMessage?.(trailer);
    this.leave();
    if (!open.kept) return;
    (open.header.children ??= []).push(trailer);
    this.options.onMessage?.(this.type, open.header, this.header);
  }
}
