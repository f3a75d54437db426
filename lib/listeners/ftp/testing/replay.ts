import { expect } from "vitest";

const VERBS = { cd: "CWD", pwd: "PWD", quit: "QUIT", dir: "LIST", ls: "NLST" };

/** Types a line as a command-line client would, in active mode, and returns what that client would show. */
async function type(client, line, files) {
  const [word, ...rest] = line.split(" ");
  const transfer = (command, bytes) => client.transfer(command.trim(), bytes, { mode: "active" });
  async function get(remote, local) {
    const { replies, text } = await transfer(`RETR ${remote}`);
    files[local] = text;
    return replies;
  }
  if (word === "quote") return [await client.send(rest.join(" "))];
  if (word === "type") return [await client.send(`TYPE ${rest[0] === "ascii" ? "A" : "I"}`)];
  if (word === "put") return (await transfer(`STOR ${rest.at(-1)}`, files[rest[0]] ?? `text of ${rest[0]}`)).replies;
  if (word === "get") return get(rest[0], rest.at(-1));
  if (word === "mget") {
    const shown = [await client.send("TYPE A")];
    for (const name of (await transfer(`NLST ${rest[0]}`)).lines) {
      shown.push(`mget ${name}`, ...(rest[1] === "(no)" ? [] : await get(name, name)));
    }
    return shown;
  }
  const command = [VERBS[word], ...rest].join(" ");
  if (word !== "dir" && word !== "ls") return [await client.send(command)];
  const { replies, lines = [] } = await transfer(command);
  return [...replies.slice(0, 2), ...lines, ...replies.slice(2)];
}

const OPENED = "200 PORT Command Successful\n150 Opening data connection";
const CLOSED = "226 Transfer completed successfully. Data connection closed.";

/**
 * Plays a dialogue, in which `> ` starts what is typed and all else must come back. `[open]` stands for the replies
 * that begin a transfer, and `[done]` for the one that ends it. `files` is the client's own folder.
 */
export async function replay(client, dialogue, files = {}) {
  const expected = dialogue.trim().replace(/^ {4}/gm, "").replaceAll("[open]", OPENED).replaceAll("[done]", CLOSED);
  const shown = [];
  for (const line of expected.split("\n"))
    if (line.startsWith("> ")) shown.push(line, ...(await type(client, line.slice(2), files)));
  expect(shown.join("\n")).toBe(expected);
  return files;
}

/** Types lines whose replies the guide does not print. None may be refused. */
export async function typeAll(client, lines, files = {}) {
  for (const line of lines) expect((await type(client, line, files)).at(-1), line).toMatch(/^2/);
}
