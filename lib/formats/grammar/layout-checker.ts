import type { Node } from "./node";
import { keep, type Report } from "./report";
import type { Grammar, MessageSpec, Slot } from "./tables";

/** An open group, or the message itself. */
interface Frame {
  node: Node;
  slots: readonly Slot[];
  /** The slot last filled, and how many times. */
  at: number;
  count: number;
  /** The right sequence numbers of the segment that opened it. */
  numbers: readonly number[];
}

const NO_NUMBERS: readonly number[] = [];
const SEQUENCE = ["SEQA", "SEQB", "SEQC"];

/** Follows one message through its layout: order, repeats, mandatory segments and sequence numbers. */
export class LayoutChecker {
  private readonly frames: Frame[];
  /** Held back, as a segment that seems to be missing may only be late. */
  private missing: Map<string, Node> | undefined = undefined;

  constructor(
    header: Node,
    private readonly spec: MessageSpec,
    private readonly grammar: Grammar,
    private readonly report: Report,
  ) {
    this.frames = [{ node: header, slots: spec.slots, at: -1, count: 0, numbers: NO_NUMBERS }];
  }

  /** Returns the segment whose group it belongs to. */
  place(node: Node): Node {
    const { frames } = this;
    const innermost = frames[frames.length - 1]!.node;
    if (!this.spec.tags.has(node.tag)) {
      if (this.grammar.open) return innermost;
      const message = `${keep(node.tag)} is not a segment that is known in this message. It was not read.`;
      this.report.add(node, { severity: "warning", code: "segment.unknown", message, found: node.tag });
      return innermost;
    }
    for (let depth = frames.length - 1; depth >= 0; depth--) {
      const frame = frames[depth]!;
      const from = frame.at >= 0 && frame.slots[frame.at]!.repeats ? frame.at : frame.at + 1;
      for (let at = from; at < frame.slots.length; at++) {
        if (frame.slots[at]!.tag === node.tag) return this.fill(node, depth, at);
      }
    }
    const home = frames.findLast(({ slots }) => slots.some(({ tag }) => tag === node.tag));
    this.reportMisplaced(node, home);
    return home?.node ?? innermost;
  }

  close(trailer: Node): void {
    this.closeFrames(0, trailer);
    this.missing?.forEach((node, tag) => this.reportMissing(tag, node));
  }

  private fill(node: Node, depth: number, at: number): Node {
    const frame = this.frames[depth]!;
    this.closeFrames(depth + 1, node);
    this.skip(frame, at, node);
    frame.count = at === frame.at ? frame.count + 1 : 1;
    frame.at = at;
    const numbers = this.grammar.open ? frame.numbers : this.checkSequence(node, frame);
    const slots = frame.slots[at]!.children;
    if (slots) this.frames.push({ node, slots, at: -1, count: 0, numbers });
    return frame.node;
  }

  private checkSequence(node: Node, frame: Frame): number[] {
    const numbers = [...frame.numbers, frame.count];
    numbers.forEach((number, level) => {
      if (node.valueAt(level) === String(number)) return;
      const because =
        level < frame.numbers.length
          ? `${node.tag} belongs under number ${number}`
          : `this is ${node.tag} number ${number}`;
      this.report.count(node, SEQUENCE[level] ?? "", "segment.sequence", number, because);
    });
    return numbers;
  }

  private closeFrames(depth: number, next: Node): void {
    while (this.frames.length > depth) {
      const frame = this.frames.pop()!;
      this.skip(frame, frame.slots.length, next);
    }
  }

  private skip(frame: Frame, until: number, next: Node): void {
    for (let at = frame.at + 1; at < until; at++) {
      const { tag, required } = frame.slots[at]!;
      if (!required) continue;
      const earlier = (this.missing ??= new Map<string, Node>()).get(tag);
      if (earlier) this.reportMissing(tag, earlier);
      this.missing.set(tag, next);
    }
  }

  private title(tag: string): string {
    const name = this.grammar.segments.get(tag)?.name;
    return name ? `${tag} (${name.toLowerCase()})` : tag;
  }

  private reportMissing(tag: string, next: Node): void {
    const message = `${this.title(tag)} is missing. It is expected before this ${next.tag}.`;
    this.report.add(next, { code: "segment.missing", message, segment: tag, expected: tag, found: next.tag });
  }

  private reportMisplaced(node: Node, home: Frame | undefined): void {
    const { tag } = node;
    const current = home?.slots[home.at]?.tag;
    if (current === tag) {
      const message = `${this.title(tag)} comes again, but only one is allowed here.`;
      return this.report.add(node, {
        code: "segment.repeat",
        message,
        expected: `one ${tag}`,
        found: `another ${tag}`,
      });
    }
    if (home) this.missing?.delete(tag);
    const expected = current ? `before ${current}` : "after the segment that opens its group";
    const message = `${this.title(tag)} is out of order. It is expected ${expected}.`;
    this.report.add(node, { code: "segment.order", message, expected: `${tag} ${expected}`, found: tag });
  }
}
