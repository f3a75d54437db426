import { unzip } from "@/lib/formats/sheets/zip";
import { collect } from "@/lib/mail/store/read-content";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { exportPack } from "../evidence/export-pack";
import { evidenceJobs } from "../evidence/jobs";
import { indexBacklog } from "../search/index-backlog";
import { searchJobs } from "../search/jobs";
import { search } from "../search/search";

/** A zip's members by their paths. */
export async function membersOf(zip) {
  const members = await unzip(zip, /./, 2 ** 26);
  return Object.fromEntries(members.map(({ name, data }) => [name, Buffer.from(data)]));
}

/** Adds an auditor's tools to any test hub. */
export function withOversight(rig) {
  const results = async (filter, ctx = rig.auditor) =>
    (await search(ctx, typeof filter === "string" ? { q: filter } : filter)).items;
  return {
    ...rig,
    results,
    /** Runs the purges that were asked for, and indexes all that waits. */
    async catchUp() {
      await indexBacklog(rig.admin);
      await runDueJobs(rig.hub, [...searchJobs, ...evidenceJobs]);
    },
    /** Each result but the events, as its title and why it matched. */
    found: async (...asked) =>
      (await results(...asked))
        .filter(({ kind }) => kind !== "event")
        .map(({ title, matches }) => [title, ...matches.map(({ label }) => label)].join(" / ")),
    pack: async (kind, id) => membersOf(await collect((await exportPack(rig.auditor, { kind, id })).bytes)),
  };
}
