import { expect, test } from "vitest";
import { collect } from "@/lib/mail/store/read-content";
import { downloadAtConsole, runAtConsole, setPasswordAtConsole, uploadAtConsole } from "./console";
import { terminalNetwork } from "./testing/dial";

/** Keeps the state between commands, as the browser does. */
function typist(ctx) {
  const type = async (line) => {
    const { lines, next, ...state } = await runAtConsole(ctx, { ...type.state, line });
    type.state = state;
    return [...lines, ...(next ? [`(${next})`] : [])].join("\n");
  };
  return type;
}

test("the console runs the same commands, under the user's own role", async () => {
  const { admin, desk, auditor, visitor, pending, done, dial, logIn } = await terminalNetwork();
  const [clerk, looker] = [typist(desk), typist(auditor)];
  await expect(typist(visitor)("HELP")).rejects.toThrow("Sign in first.");
  expect(await clerk("LOGIN")).toBe("(login)");
  expect(await clerk("LOGIN NOWHERE")).toContain("There is no mailbox NOWHERE.");
  expect(await clerk("LOGIN shop")).toContain("SHOP logged on successfully");
  await logIn("SHOP");

  const sending = { mailbox: "SHOP", line: "SEND A.TXT/NAME=NOTE/DEST=MILL" };
  const upload = { bytes: [Buffer.from("Hello\x1a")], filename: "note.txt" };
  expect(await clerk(sending.line)).toBe("CONTINUE\n(upload)");
  expect((await uploadAtConsole(desk, sending, upload)).lines).toEqual(["RECEIVED"]);
  expect((await uploadAtConsole(desk, sending, { ...upload, size: 99 })).lines.at(-1)).toBe("ABORTED");
  await expect(uploadAtConsole(auditor, sending, upload)).rejects.toThrow("The auditor role may not send");
  const [{ number }] = await pending("MILL");

  await looker("LOGIN MILL");
  expect(await looker("SHOW ACTIVITY")).toContain("1 entry found");
  await looker("RECEIVE X");
  expect(await looker("CONTINUE")).toBe("(download)");
  const { offer } = looker.state;
  expect(String(await collect((await downloadAtConsole(auditor, looker.state)).bytes))).toBe("Hello\x1a");
  const changes = ["RECEIVED", "ABORTED", "DELETE/ALL", `DELETE/ENTRY=${number}`, `RELOAD/ENTRY=${number}`];
  for (const line of [...changes, sending.line, "SET PASSWORD"]) {
    looker.state.offer = { ...offer, stage: "downloaded" };
    expect(await looker(line)).toContain("The auditor role may not");
  }

  // State that names another mailbox's entry gets nothing of it.
  clerk.state.offer = { ...offer, stage: "downloaded" };
  await expect(downloadAtConsole(desk, clerk.state)).rejects.toThrow(`There is no entry ${number}.`);
  expect(await clerk("RECEIVED")).toContain(`There is no entry ${number}.`);
  expect(await pending("MILL")).toMatchObject([{ number, attempts: 0 }]);

  await clerk("LOGIN MILL");
  expect(await clerk("RECEIVE X/ZMODEM/ALL")).toBe("(download)");
  const batch = await downloadAtConsole(desk, clerk.state);
  expect([batch.filename, (await collect(batch.bytes)).includes("NOTE.001")]).toEqual(["MILL.zip", true]);
  clerk.state.offer.stage = "downloaded";
  await clerk("RECEIVED");
  expect(await done("MILL")).toMatchObject([{ status: "Xmt Done", completedBy: "desk@example.com" }]);

  const change = { mailbox: "MILL", password: "chosen by an admin" };
  expect(await clerk("SET PASSWORD")).toContain("The desk role may not");
  await expect(setPasswordAtConsole(desk, change)).rejects.toThrow("The desk role may not");
  expect((await setPasswordAtConsole(admin, { ...change, password: "short" })).lines[0]).toContain("at least 8");
  expect((await setPasswordAtConsole(admin, change)).lines[0]).toContain("PSWDCHG");
  expect(await (await dial()).type(`LOGIN MILL/${change.password}`)).toContain("LOCLOGON");
  expect(await clerk("LOGOFF")).toContain("MILL logged off");
  expect(await clerk("SHOW ACTIVITY")).toContain("NOTLOGGED");
});
