import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { readDocuments } from "../../lib/formats/documents/index";
import type { Finding } from "../../lib/formats/finding";

interface Prediction {
  profile: string;
  lines: number;
  /** Each as `code segment`. These are all its errors, and some of its warnings. */
  errors?: string[];
  warnings: string[];
}

/** What the list of the guides' misprints leads one to expect. */
// prettier-ignore
const SAMPLES: Record<string, Prediction> = {
  "bic-orders.edi": { profile: "bic", lines: 2, warnings: ["element.check-digit OLD", "element.version MHD"] },
  "bic-price-availability.edi": { profile: "bic", lines: 1, warnings: ["element.misplaced PRN"] },
  "bic-invoice.edi": { profile: "bic", lines: 1, warnings: ["file.missing-message MHD", "element.misplaced STL", "element.misplaced PYT", "profile.required SDT"] },
  "bq-asn.edi": { profile: "bq-asn", lines: 2, warnings: ["element.check-digit CDT"] },
  "bq-store-order.edi": { profile: "bq-store-orders", lines: 1, warnings: ["element.check-digit CDT"] },
  "ms-customer-order.edi": { profile: "ms", lines: 1, warnings: [] },
  "ms-depot-split.edi": { profile: "ms", lines: 3, warnings: [] },
  "ms-final-order.edi": { profile: "ms", lines: 2, errors: ["totals.document-count OFT"], warnings: [] },
};

/** The real faults inside the corpus's messages. Any other error there is a false one. */
const CORPUS: Record<string, string[]> = {
  // Two DNA segments are both numbered 1.
  "oboe/Tradacoms.ORDER": ["segment.sequence DNA"],
  // A date in month 97.
  "staedi/invoic_d93a_una.edi": ["element.date DTM"],
  // A letter in a quantity, a dollar sign in a price, and UNS twice.
  "staedi/invoic_d97b_bad.edi": ["element.number QTY", "element.number PRI", "segment.repeat UNS"],
  // The second invoice repeats the total of the first.
  "staedi/simple810.edi": ["totals.invoice TDS"],
  "staedi/invoice810_po850_dual.edi": ["totals.invoice TDS"],
};

/** The scan's own findings, which are checked against the corpus's list of envelope facts. */
const ENVELOPE = /^(envelope|structure|header|syntax|encoding)\./;

function named(findings: Finding[], severity: Finding["severity"]): string[] {
  return findings.filter((finding) => finding.severity === severity).map(({ code, segment }) => `${code} ${segment}`);
}

function differs(what: string, found: unknown, expected: unknown): string[] {
  const [is, should] = [JSON.stringify(found), JSON.stringify(expected)];
  return is === should ? [] : [`${what} ${is}, not ${should}`];
}

function checkSample(bytes: Uint8Array, prediction: Prediction | undefined): string[] {
  if (!prediction) return ["nothing is predicted for it"];
  const { findings, profiles, documents } = readDocuments(bytes);
  const warnings = named(findings, "warning");
  return [
    ...differs("profile", profiles, [prediction.profile]),
    ...differs(
      "lines",
      documents.map(({ lines }) => lines.length),
      [prediction.lines],
    ),
    ...differs("errors", named(findings, "error"), prediction.errors ?? []),
    ...prediction.warnings.filter((warning) => !warnings.includes(warning)).map((warning) => `no warning ${warning}`),
  ];
}

/** Checks the guides' worked examples under their profiles, and the messages of other parsers' test files. */
export async function checkSamples(sharedDir: string): Promise<{ passed: number; failures: string[] }> {
  const result = { passed: 0, failures: [] as string[] };
  const record = (name: string, problems: string[]): void => {
    if (problems.length === 0) result.passed++;
    else result.failures.push(`${name}: ${problems.join("; ")}`);
  };
  const samples = path.join(sharedDir, "samples");
  const present = (await readdir(samples)).filter((name) => name.endsWith(".edi"));
  for (const name of new Set([...present, ...Object.keys(SAMPLES)])) {
    record(
      `samples/${name}`,
      present.includes(name) ? checkSample(await readFile(path.join(samples, name)), SAMPLES[name]) : ["it is missing"],
    );
  }
  const corpus = path.join(sharedDir, "corpus");
  for (const folder of await readdir(corpus, { withFileTypes: true })) {
    for (const file of folder.isDirectory() ? await readdir(path.join(corpus, folder.name)) : []) {
      const name = `${folder.name}/${file}`;
      const { findings } = readDocuments(await readFile(path.join(corpus, name)));
      const errors = named(
        findings.filter(({ code }) => !ENVELOPE.test(code)),
        "error",
      );
      record(`corpus/${name}`, differs("errors", errors, CORPUS[name] ?? []));
    }
  }
  return result;
}
