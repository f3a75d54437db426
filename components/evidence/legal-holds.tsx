import type { ReactNode } from "react";
import { releaseLegalHoldAction } from "@/app/_actions/evidence";
import type { LegalHoldView } from "@/lib/oversight/evidence/legal-holds";
import type { Subject } from "@/lib/oversight/evidence/schemas";
import { pathToFound } from "../search/found";
import { Act } from "../ui/act";
import { Link } from "../ui/link";
import { Notice } from "../ui/notice";
import { type Column, Table } from "../ui/table";
import { Time } from "../ui/viewer";

function HeldThing({ hold: { subject, title } }: { hold: LegalHoldView }): ReactNode {
  return (
    <Link href={pathToFound({ kind: subject.kind, key: subject.id })} className="link">
      {title}
    </Link>
  );
}

function Release({ hold: { id, title } }: { hold: LegalHoldView }): ReactNode {
  const description = "Its files that are past their time go at the next purge, unless another hold keeps them.";
  return (
    <Act
      small
      needs="archive.manage"
      action={releaseLegalHoldAction}
      input={{ id }}
      ask={{ title: `Release the legal hold on ${title}?`, description, danger: true }}
      done="The legal hold is released"
    >
      Release the hold
    </Act>
  );
}

/** The holds that keep something. One that is on another thing is released there. */
export function LegalHoldNotices({ holds, on }: { holds: LegalHoldView[]; on: Subject["kind"] }): ReactNode {
  return holds.map((hold) => (
    <Notice key={hold.id} tone="info" action={hold.subject.kind === on && <Release hold={hold} />}>
      Kept by a legal hold on <HeldThing hold={hold} />, placed by {hold.placedBy} on <Time at={hold.placedAt} />:{" "}
      {hold.reason}
    </Notice>
  ));
}

function ByWhom({ name, at }: { name: string | null; at: Date | null }): ReactNode {
  return (
    <>
      <Time at={at} />
      <p className="text-xs text-soft">{name}</p>
    </>
  );
}

export function LegalHoldTable({ holds, released }: { holds: LegalHoldView[]; released: boolean }): ReactNode {
  const columns: Column<LegalHoldView>[] = [
    { title: "On", wraps: true, cell: (hold) => <HeldThing hold={hold} /> },
    { title: "Reason", wraps: true, cell: ({ reason }) => reason },
    { title: "Placed", cell: ({ placedBy, placedAt }) => <ByWhom name={placedBy} at={placedAt} /> },
    released
      ? { title: "Released", cell: ({ releasedBy, releasedAt }) => <ByWhom name={releasedBy} at={releasedAt} /> }
      : { title: "Actions", head: null, right: true, cell: (hold) => <Release hold={hold} /> },
  ];
  return <Table label="Legal holds" rows={holds} columns={columns} keyOf={({ id }) => id} />;
}
