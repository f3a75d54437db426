import { counted } from "../counted";
import type { Node } from "../grammar/node";
import type { Report, Watcher } from "../grammar/report";
import { FILE_KINDS, type FileKind } from "./grammar";

const KINDS: FileKind[] = Object.values(FILE_KINDS);

/** The element in which each file trailer counts its documents. */
const DOCUMENT_COUNTS = {
  OFT: { element: "FTOR", noun: "order" },
  DFT: { element: "FTDE", noun: "delivery note" },
  TOT: { element: "FTNI", noun: "invoice" },
};

/** Checks that messages make whole files, and the counts in OTR, DTR, OFT, DFT, PVT and TOT. */
export class FileChecker implements Watcher {
  private file: FileKind | undefined = undefined;
  private summarised = false;
  private details = 0;
  private products = 0;
  private lines = 0;

  constructor(private readonly report: Report) {}

  openMessage(type: string, header: Node): void {
    this.lines = 0;
    const kind = KINDS.find((k) => [k.header, k.detail, k.summary, k.trailer].includes(type));
    if (!kind) return this.closeInterchange(header);
    if (type === kind.header || kind !== this.file) {
      this.closeInterchange(header);
      if (type !== kind.header) this.missing(header, kind.header, `${type} is in no ${kind.noun} file`);
      this.file = kind;
      this.summarised = false;
      this.details = this.products = 0;
    }
    if (type === kind.detail) {
      this.details++;
      if (this.summarised) {
        const message = `${type} comes after ${kind.summary}, but is expected before it.`;
        this.report.add(header, { code: "file.order", message, expected: kind.trailer, found: type });
      }
    }
    if (type === kind.summary) this.summarised = true;
    if (type !== kind.trailer) return;
    if (this.details === 0) this.missing(header, kind.detail, `the ${kind.noun} file is empty`, "warning");
    // The invoice guide's own example leaves it out.
    else if (kind.summary && !this.summarised)
      this.missing(header, kind.summary, "the file has no VAT summary", "warning");
    this.file = undefined;
  }

  segment(node: Node): void {
    const { report, lines, details, products } = this;
    switch (node.tag) {
      case "OLD":
      case "DLD":
        return void this.lines++;
      case "PRN":
        return void this.products++;
      case "OTR":
      case "DTR":
        return report.count(
          node,
          node.tag === "OTR" ? "LORD" : "LDEL",
          "totals.line-count",
          lines,
          `it has ${counted(lines, "line")}`,
        );
      case "OFT":
      case "DFT":
      case "TOT": {
        const { element, noun } = DOCUMENT_COUNTS[node.tag];
        return report.count(node, element, "totals.document-count", details, `the file has ${counted(details, noun)}`);
      }
      case "PVT":
        return report.count(
          node,
          "NOPR",
          "totals.product-count",
          products,
          `the file has ${counted(products, "product")}`,
        );
    }
  }

  closeInterchange(next: Node): void {
    if (this.file) this.missing(next, this.file.trailer, `the ${this.file.noun} file is not closed`);
    this.file = undefined;
  }

  private missing(next: Node, type: string, problem: string, severity?: "warning"): void {
    const message = `${problem}: the message ${type} is expected before this ${next.tag}.`;
    this.report.add(next, {
      severity,
      code: "file.missing-message",
      message,
      expected: type,
      found: next.raw("TYPE") || next.tag,
    });
  }
}
