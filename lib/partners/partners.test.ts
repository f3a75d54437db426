import { describe, expect, it } from "vitest";
import { order } from "@/lib/mail/testing/network";
import { passwordMatches } from "@/lib/platform/access/secrets";
import { race, testHub } from "@/lib/platform/testing/test-hub";
import { resetMailboxPassword, setSuspended } from "./adjust-partner";
import { getPartner, listPartners } from "./read-partners";
import { readSample } from "./read-sample";
import { addPartner, editPartner } from "./save-partner";

const partner = (mailbox, name = "Wren Foods") => ({ name, mailboxes: [{ code: "wren", ...mailbox }] });
const opens = async (db, code, password) =>
  passwordMatches((await db.mailbox.findUnique({ where: { code } })).passwordHash, password);

describe("onboarding", () => {
  it("fills in the defaults, and gives a generated password once", async () => {
    const { admin, db } = await testHub();
    const added = await addPartner(admin, {
      name: "Wren",
      mailboxes: [
        { code: "wren", ediIds: ["W1"] },
        { code: "#79", password: "chosen-by-them", switcher: "WREN" },
      ],
    });
    expect(added.mailboxes).toMatchObject([
      {
        code: "WREN",
        retentionDays: 14,
        exchangeWith: null,
        actsFor: ["#79"],
        ediIds: [{ value: "W1", qualifier: "", use: "live" }],
      },
      { code: "#79", switcher: "WREN", password: undefined },
    ]);
    const { password } = added.mailboxes[0];
    expect([
      await opens(db, "WREN", password),
      await opens(db, "#79", "chosen-by-them"),
      await opens(db, "#79", "CHOSEN-BY-THEM"),
    ]).toEqual([true, true, false]);

    const kept = JSON.stringify([await getPartner(admin, added), await db.event.findMany({ omit: { id: true } })]);
    for (const secret of [password, "chosen-by-them", "argon2"]) expect(kept).not.toContain(secret);
  });

  it.each([
    [{ code: "AB" }, "code", /3 to 17/],
    [{ code: "A".repeat(18) }, "code", /3 to 17/],
    [{ code: "A/B C" }, "code", /letters, digits/],
    [{ code: "fromdata" }, "code", /reserved/],
    [{ code: "Taken" }, "code", /belongs to First/],
    [{ password: "short" }, "password", /at least 8/],
    [{ retentionDays: 0 }, "retentionDays", /from 1 to 3,650/],
    [{ ediIds: ["t1"] }, "ediIds.0.value", /already belongs to TAKEN/],
    [{ ediIds: ["A", "a"] }, "ediIds.1.value", /given twice/],
    [{ exchangeWith: ["GHOST"] }, "exchangeWith", /no mailbox GHOST/],
    [{ switcher: "wren" }, "switcher", /another mailbox/],
  ])("refuses %j on its field, and keeps none of it", async (mailbox, field, message) => {
    const { admin, db } = await testHub();
    await addPartner(admin, partner({ code: "TAKEN", ediIds: ["T1"] }, "First"));
    await expect(addPartner(admin, partner(mailbox))).rejects.toMatchObject({
      fields: { [`mailboxes.0.${field}`]: expect.stringMatching(message) },
    });
    expect([await db.partner.count(), await db.event.count()]).toEqual([1, 1]);
  });

  it("gives a code to only one of two admins", async () => {
    const { admin } = await testHub();
    const { won, lost } = await race([addPartner(admin, partner({})), addPartner(admin, partner({}))]);
    expect([won.length, lost[0].code]).toEqual([1, "conflict"]);
  });

  it("reads a sample's parties, and says which are known", async () => {
    const { admin } = await testHub();
    await addPartner(admin, partner({ ediIds: ["KNOWN"] }));
    const sample = order(1, { format: "x12", from: { id: "NEWCO", qualifier: "01" }, to: "KNOWN", test: true });
    expect(await readSample(admin, [Buffer.from(sample)])).toMatchObject([
      { side: "sender", value: "NEWCO", qualifier: "01", use: "test", knownAs: undefined },
      { side: "receiver", knownAs: "WREN" },
    ]);
    await expect(readSample(admin, [Buffer.from("a,b,c")])).rejects.toThrow(/no TRADACOMS, EDIFACT or X12/);
  });
});

describe("editing", () => {
  it("moves an identity to a new mailbox, keeps the old password, and records before and after", async () => {
    const { admin, db } = await testHub();
    const { id, version, mailboxes } = await addPartner(admin, partner({ ediIds: ["W1"] }));
    const edited = await editPartner(admin, {
      id,
      version,
      partner: { name: "Wren plc", mailboxes: [{ code: "WREN" }, { code: "WREN2", ediIds: ["W1"] }] },
    });
    expect(edited.mailboxes).toMatchObject([
      { ediIds: [], password: undefined },
      { ediIds: [{ value: "W1" }], password: expect.any(String) },
    ]);
    expect(await opens(db, "WREN", mailboxes[0].password)).toBe(true);
    expect(await db.event.findFirst({ where: { action: "partner.edited" } })).toMatchObject({
      before: { name: "Wren Foods" },
      after: { name: "Wren plc" },
    });
    expect((await listPartners(admin, { q: "w1" })).items).toMatchObject([{ id }]);
  });

  it("refuses a stale form, and the removal of a mailbox", async () => {
    const { admin } = await testHub();
    const { id, version } = await addPartner(admin, partner({}));
    await expect(editPartner(admin, { id, version, partner: partner({ code: "OTHER" }) })).rejects.toThrow(
      /WREN cannot be removed/,
    );
    await setSuspended(admin, { id, suspended: true });
    await expect(editPartner(admin, { id, version, partner: partner({}) })).rejects.toThrow(/Someone else changed/);
  });

  it("replaces a password, for an admin only", async () => {
    const { admin, desk, db } = await testHub();
    const [{ password: old }] = (await addPartner(admin, partner({}))).mailboxes;
    await expect(resetMailboxPassword(desk, { mailbox: "WREN" })).rejects.toMatchObject({ code: "forbidden" });
    const fresh = await resetMailboxPassword(admin, { mailbox: "WREN" });
    expect([await opens(db, "WREN", old), await opens(db, "WREN", fresh)]).toEqual([false, true]);
  });
});
