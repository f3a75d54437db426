import fc from "fast-check";
import { expect, test } from "vitest";
import { isRefusal } from "@/lib/platform/errors";
import { fillArguments } from "./commands";
import { pushField } from "./onboard-partner";
import { nextPull } from "./options";
import { inOrder } from "./pull/plan";
import { readTrigger } from "./pull/read-trigger";
import { linkInput } from "./schemas";
import { StepLog } from "./step-log";
import { backOff } from "./transfers/states";
import { passivePort } from "./transports/ftp-login";

const SEEDED = { seed: 6, numRuns: 300 };
const read = (text) => readTrigger(Buffer.from(text), "utf-8");

function faultOf(primary, more) {
  const link = {
    mailbox: "MILL",
    name: "Mill",
    kind: "sftp",
    push: true,
    primary: { host: "edi.example", user: "u", ...primary },
  };
  return linkInput.safeParse({ ...link, ...more }).error?.issues[0].message;
}

test.each([
  [{ host: "169.254.10.1" }, {}, "link-local"],
  [{ host: "[FE80::1]" }, {}, "link-local"],
  [{ host: "::ffff:169.254.0.9" }, {}, "link-local"],
  [{ host: "ftp://edi.example" }, {}, "no ftp://"],
  [{ user: "a\r\nDELE b" }, {}, "control characters"],
  [{ pin: "ab".repeat(32) }, {}, "starts with SHA256:"],
  [{}, { push: false }, "must push, pull or take"],
  [{}, { pull: true }, "straight back"],
  [{}, { options: { pushFolder: "a/../../b" } }, "without .."],
  [{}, { options: { template: "{entry}/{Date}" } }, "cannot have /"],
  [{}, { options: { template: "{serial}" } }, "no variable {serial}"],
  [{}, { options: { naming: "editeur", template: "{date}" } }, "include {entry}"],
  [{}, { options: { schedule: "* * * * * *" } }, "five cron fields"],
  [{}, { options: { schedule: "0 0 31 2 *" } }, "five cron fields"],
])("a link with %j %j is refused: %s", (primary, more, words) => {
  expect(faultOf({})).toBeUndefined();
  expect(faultOf(primary, more)).toContain(words);
});

test.each([
  ["ftp://u:50%@edi.example/in/box", "ftp", { password: "50%", folder: "in/box", port: undefined }],
  ["ftps://u:p@edi.example//srv/in", "ftps", { folder: "/srv/in" }],
  ["ftps://u:p@[2001:db8::1]:990", "ftps-implicit", { host: "2001:db8::1", port: 990, folder: "" }],
  ["sftp://u:p@EDI.example:2222/srv/in", "sftp", { host: "edi.example", folder: "/srv/in" }],
  ["sftp://u:p@edi.example/~/in", "sftp", { folder: "in" }],
])("the push URL %s", (url, kind, primary) => {
  expect(pushField.parse({ url })).toMatchObject({ kind, primary });
});

test("a passive reply gives its port, and never an address", () => {
  const replies = ["229 OK (|||6446|)", "229 (!!!6446!)", "229 Passive (10,0,0,7,25,46)", "227 =192,0,2,1,25,46"];
  expect(replies.map(passivePort)).toEqual([6446, 6446, 6446, 6446]);
  expect(["229 (|||0|)", "229 (|||99999|)", "227 OK"].map(passivePort)).toEqual([undefined, undefined, undefined]);
});

test("the waits grow to an hour, and a schedule follows the installation's clock", () => {
  expect([1, 2, 3, 4, 5, 6, 7, 8].map((tries) => backOff(tries) / 1000)).toEqual([
    5, 15, 60, 300, 900, 1800, 3600, 3600,
  ]);
  expect(nextPull("0 6 * * *", new Date("2026-03-28T12:00:00Z"), "Europe/London")).toEqual(
    new Date("2026-03-29T05:00:00Z"),
  );
});

test("a server's names cannot leave their folder, pass for an option, or flood the log", () => {
  const names = ["f10", "../up", "a\\b", "..", "x\r\nDELE y", "f9"].map((name) => ({ name }));
  expect(inOrder("in", names).map(({ name }) => name)).toEqual(["f9", "f10"]);
  expect(fillArguments(["{name}", "--as={name}", "{link}"], { name: "-rf", link: "{name}" })).toEqual([
    "./-rf",
    "--as=-rf",
    "{name}",
  ]);
  const log = new StepLog();
  for (let line = 1; line <= 5000; line++) log.heard(`${line}\0`);
  const texts = log.lines.map(({ text }) => text.trim());
  expect([texts.length, texts[0], texts[1000], texts.at(-1)]).toEqual([
    2001,
    "1",
    "(3000 lines are left out.)",
    "5000",
  ]);
});

test("a trigger file is read in any case and spacing, each fetch with the terms before it", () => {
  const text = `\ufeff User  shop/a/B c \r\n\r\nSITE SID = mill ,RID=depot\ncd /out\ncd new\nMGET *.EDI\rquote site fnm=X nodelete, dirempty ERROR 550 Nothing, sorry\nget "/a b"\n\x1a`;
  expect(read(text)).toMatchObject({
    login: { user: "shop", password: "a/B c" },
    keep: true,
    emptyReply: "550 Nothing, sorry",
    fetches: [
      { folder: "/out/new", name: "*.EDI", many: true, sid: "mill", rid: "depot" },
      { folder: "/", name: "a b", many: false, fnm: "X" },
    ],
  });
  expect(readTrigger(Buffer.from(text.slice(1), "utf16le"), "utf-16le")).toEqual(read(text));
});

test.each([
  ["get a", "no USER line"],
  ["USER a/b", "no get or mget"],
  ["USER a\nget a", "on line 1, USER needs a name and a password"],
  ["USER a/b\nhunter2\nget a", "on line 2, it is not a command"],
  ["USER a/b\nsite as1.5", "proprietary encryption"],
  ["USER a/b\nsite lrecl=wide", "lrecl needs a number"],
  ["USER a/b\nsite failmail=desk", "needs an email address"],
  ["x".repeat(70_000), "larger than 64 KiB"],
])("trigger file %# is refused with its cause", (text, words) => {
  expect(() => read(text)).toThrow(words);
});

test("any trigger file is read or refused, and yields no control character to send", () => {
  const word = fc.oneof(
    fc.constantFrom("USER a/b\n", "get ", "mget ", "cd ", "site ", "rid=", "dirempty", "\n", "\r", "\0", "\u2028"),
    fc.string(),
  );
  fc.assert(
    fc.property(fc.array(word), (words) => {
      try {
        expect(JSON.stringify(read(`${words.join("")}\nget z`))).not.toMatch(/(?<!\\)\\([rn]|u00[01])/);
      } catch (error) {
        if (!isRefusal(error)) throw error;
      }
    }),
    SEEDED,
  );
});
