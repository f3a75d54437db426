import { LockKeyhole, ShieldBan } from "lucide-react";
import type { ReactNode } from "react";
import { unblockAddressAction, unlockMailboxAction } from "@/app/_actions/listeners";
import type { Lockout } from "@/lib/listeners/guard/lockouts";
import { FAILURES_TO_LOCK } from "@/lib/listeners/guard/schemas";
import type { Offender } from "@/lib/platform/generated/client";
import { counted } from "@/lib/platform/words";
import { Task } from "../overview/task";
import { Act } from "../ui/act";
import { Link } from "../ui/link";
import { pathTo, withQuery } from "../ui/links";
import { Time } from "../ui/viewer";

function AddressLink({ address }: { address: string }): ReactNode {
  return (
    <Link href={withQuery("/connections/past", { address })} className="link underline">
      {address}
    </Link>
  );
}

export function UnlockButton({ mailbox }: { mailbox: string }): ReactNode {
  return (
    <Act action={unlockMailboxAction} input={{ mailbox }} needs="connections.manage" small>
      Unlock
    </Act>
  );
}

export function LockoutTasks({ lockouts }: { lockouts: Lockout[] }): ReactNode {
  return lockouts.map(({ mailbox, partnerId, partner, lockedAt, address }) => (
    <Task
      key={mailbox}
      icon={LockKeyhole}
      tone="bad"
      title={`${mailbox} is locked`}
      detail={
        <>
          <Link href={pathTo.partner(partnerId)}>{partner}</Link> · <Time at={lockedAt} />
        </>
      }
      actions={<UnlockButton mailbox={mailbox} />}
    >
      It was given {FAILURES_TO_LOCK} wrong passwords in a row, the last from <AddressLink address={address} />. A new
      password unlocks it too.
    </Task>
  ));
}

export function BlockTasks({ blocked }: { blocked: Offender[] }): ReactNode {
  return blocked.map(({ address, violations, lastReason, blockedAt }) => (
    <Task
      key={address}
      icon={ShieldBan}
      tone="warn"
      title={`${address} is blocked`}
      detail={<Time at={blockedAt} />}
      actions={
        <Act action={unblockAddressAction} input={{ address }} needs="connections.manage" small>
          Unblock
        </Act>
      }
    >
      {counted(violations, "violation")} came from <AddressLink address={address} />. The last: {lastReason}
    </Task>
  ));
}
