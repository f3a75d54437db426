import { Calendar, dayOf } from "@/lib/cps/calendar";
import { findCpsReceiver } from "@/lib/cps/files/find-receiver";
import { readCpsSettings } from "@/lib/cps/settings";
import { cpsLabels, isReadyCpsName, staleFrom } from "@/lib/mail/conventions/cps";
import { CPS_FOLDERS } from "@/lib/mail/conventions/cps-folders";
import { transact } from "@/lib/platform/database/transact";
import { recordOnLink } from "../control-link";
import { isFault } from "../faults";
import type { Run } from "../transfers/run";
import { pathOf, type Transport } from "../transports/transport";
import { byAge, deleteFile, inOrder, type Steps, type Wanted } from "./plan";

/** Section 5.1.8: what has no valid name, such as an A file whose transfer failed, goes after a whole working day. */
async function keepHouse({ ctx, link, log }: Run, transport: Transport, strays: Wanted[]): Promise<void> {
  const calendar = new Calendar(await readCpsSettings(ctx));
  for (const { folder, name } of strays) {
    const path = pathOf(folder, name);
    const modified = (await transport.stat(path))?.modified;
    if (!modified || dayOf(ctx.clock.now()) < staleFrom(dayOf(modified), calendar)) continue;
    await transport.remove(path);
    log.note(`Deleted the stale file ${path}`);
    await transact(ctx, (work) =>
      recordOnLink(work, link, "stale-file-deleted", `Deleted by # the stale file ${path}`),
    );
  }
}

/** For an operator whose own folders, into which its partner pushes, are on a server other than Postroom. */
export async function cpsPlan(run: Run): Promise<Steps> {
  const { to, role } = await findCpsReceiver(run.ctx.db, run.link.mailbox.code, run.link.options.deliverTo);
  const strays: Wanted[] = [];
  return {
    async find(transport) {
      const files: Wanted[] = [];
      for (const usual of CPS_FOLDERS[role]) {
        const folder = run.link.options.cpsFolders[usual] ?? usual;
        // Bulk transfer was never supported, so many operators have no folders for it.
        const listed = await transport
          .list(folder)
          .catch((fault: unknown) =>
            usual.startsWith("CPSB") && isFault(fault) && fault.details.missing ? [] : Promise.reject(fault),
          );
        for (const file of inOrder(folder, listed)) {
          if (!isReadyCpsName(file.name)) strays.push(file);
          else {
            const modified = file.modified ?? (await transport.stat(pathOf(folder, file.name)))?.modified;
            files.push({ ...file, modified, sending: { to, ...cpsLabels(file.name) } });
          }
        }
      }
      // Section 6.7: in order of receipt, across the folders.
      return files.sort(byAge);
    },
    clear: deleteFile,
    finish: (transport) => keepHouse(run, transport, strays),
  };
}
