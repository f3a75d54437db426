import { once } from "node:events";

/** A connection with no socket behind it, so `address` can be anything. It throws if the guard turns it away. */
export function call(board, given = {}) {
  return new Promise((resolve, reject) => {
    const ended = board.answer(
      { listener: "ftp", address: "127.0.0.1", encrypted: false, ...given },
      async (connection) => {
        const close = () => (connection.hangUp("closed"), ended);
        resolve(Object.assign(connection, { close, ended }));
        await once(connection.signal, "abort");
      },
    );
    ended.then(reject);
  });
}

/** One login on a connection of its own. Returns "in", or the fault that it was refused with. */
export async function tryLogin(board, name, password, given) {
  const connection = await call(board, given);
  const outcome = await connection.door.logInOrChange(name, password).then(
    () => "in",
    (error) => error.fault ?? error,
  );
  await connection.close();
  return outcome;
}
