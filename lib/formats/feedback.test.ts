import { describe, expect, it } from "vitest";
import { FEEDBACK_MESSAGES, readFeedback, writeFeedback, type Feedback, type FeedbackCode } from "./index";
import { scan } from "./testing/fixtures";

const FEEDBACK: Feedback = {
  name: "ORDERS",
  reference: "F1042",
  control: 318,
  date: "03/02/2026",
  time: "09:15:00",
  destination: "QUAYSIDE",
  size: 2048,
  code: "010",
};

describe("feedback files", () => {
  it("puts each field in its columns", () => {
    expect(writeFeedback(FEEDBACK).split("\r\n")).toEqual([
      "ORDERS     F1042 000000318 03/02/2026 09:15:00 QUAYSIDE          0002048 PRM    ",
      "010-FILE MAILBOXED, WAITING FOR PICKUP".padEnd(80),
      "",
    ]);
  });

  it("keeps its layout when values do not fit", () => {
    const text = writeFeedback({ ...FEEDBACK, name: "CAFÉ\nORDERS.EDI", reference: "PO-7654321", size: 10_000_000 });
    expect(Buffer.byteLength(text)).toBe(164);
    expect(readFeedback(text)).toMatchObject({ name: "CAF??ORDER", reference: "54321", size: 9_999_999 });
  });

  it("says where a file went off the network", () => {
    expect(writeFeedback({ ...FEEDBACK, code: "012" })).toContain("012-FILE DELIVERED OFFNET TO QUAYSIDE ");
  });

  it.each(Object.keys(FEEDBACK_MESSAGES) as FeedbackCode[])("reads back and recognises %s", (code) => {
    const text = writeFeedback({ ...FEEDBACK, code });
    for (const form of [text, text.replace(/ *\r/g, ""), text.replaceAll("\r\n", "")]) {
      expect(readFeedback(form)).toMatchObject({ ...FEEDBACK, code, region: "PRM" });
      expect(scan(form).format).toBe("feedback");
    }
  });

  it("is not fooled by a note that quotes a status", () => {
    expect(scan("We were told:\n011-FILE NOT DELIVERED\n").format).toBe("text");
  });
});
