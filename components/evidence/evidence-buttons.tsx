"use client";

import { FolderArchive } from "lucide-react";
import type { ReactNode } from "react";
import type { PackKind } from "@/lib/oversight/evidence/schemas";
import { buttonStyle } from "../ui/button-style";
import { useCan } from "../ui/viewer";
import { PlaceLegalHold } from "./place-hold";

/** For the header of a file's or an order's page. A purged file has nothing left to hold. */
export function EvidenceButtons({ kind, id, purged }: { kind: PackKind; id: number; purged?: boolean }): ReactNode {
  return (
    <>
      {!purged && <PlaceLegalHold kind={kind} id={id} />}
      {useCan("evidence.export") && (
        <a href={`/api/v1/evidence/${kind}/${id}`} download className={buttonStyle()}>
          <FolderArchive /> Evidence pack
        </a>
      )}
    </>
  );
}
