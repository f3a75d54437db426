import { CIPHERS, DIGESTS } from "@/lib/formats/as2/algorithms";
import type { Work } from "@/lib/platform/context";
import { refuseField } from "@/lib/platform/errors";
import { loadAs2Partners } from "./load-partner";
import { type As2Field, DEFAULT_OPTIONS } from "./options";
import { readStation } from "./station";
import { type Holder, readCertificate, storeCertificate } from "./store-certificate";

/** Gives a mailbox an AS2 ID and whatever else is given. `path` comes before the name of a field at fault. */
export async function saveAs2(work: Work, mailbox: NonNullable<Holder>, field: As2Field, path = ""): Promise<void> {
  const { id: as2Id, certificate, ...given } = field;
  const known = await loadAs2Partners(work.db, { OR: [{ as2Id }, { mailboxId: mailbox.id }] });
  const rival = known.find(({ mailboxId }) => mailboxId !== mailbox.id)?.mailbox.code;
  const holder = (await readStation(work)).id === as2Id ? "the hub itself" : rival;
  if (holder) throw refuseField("conflict", `${path}id`, `The AS2 ID ${as2Id} belongs to ${holder}.`);

  const changes = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const options = { ...(known[0]?.options ?? DEFAULT_OPTIONS), ...changes };
  for (const [name, { label, weak }] of Object.entries({
    digest: DIGESTS[options.digest],
    cipher: CIPHERS[options.cipher],
  })) {
    if (weak && !options.allowWeak) {
      throw refuseField(
        "invalid",
        path + name,
        `${label} is weak. Allow weak algorithms for ${mailbox.code} to use it.`,
      );
    }
  }
  const [where, data] = [{ mailboxId: mailbox.id }, { as2Id, options }];
  await work.db.as2Partner.upsert({ where, create: { ...where, ...data }, update: data });
  if (!certificate) return;
  const read = readCertificate(certificate, "", `${path}certificate`, work.now);
  await storeCertificate(work, mailbox, read.certificate, { useFrom: work.now });
}
