"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { toast } from "sonner";
import type { Permission } from "@/lib/platform/access/roles";
import type { Action } from "./action-result";
import { Button } from "./button";
import { type ButtonLook, buttonStyle } from "./button-style";
import { useConfirm } from "./confirm";
import { Link } from "./link";
import { useAction } from "./use-action";
import { useCan } from "./viewer";

export interface Offer extends ButtonLook {
  /** The words on the button. */
  children: string;
  /** It is left out for a role without this. */
  needs: Permission;
}

/** Shows what a use case says that it did. */
export function announce(result: unknown, otherwise = "Done"): void {
  toast.success(`${(result as { summary?: string } | undefined)?.summary ?? otherwise}.`.replace(/\.\.$/, "."));
}

export interface ActProps<Input, Value> extends Offer {
  action: Action<Input, Value>;
  input: NoInfer<Input>;
  /** For what cannot be undone. */
  ask?: { title: string; description: string; danger?: boolean };
  /** Where to go afterwards. */
  goTo?: string;
  /** What to say afterwards, where the action does not. */
  done?: string;
}

/** A button that runs a server action, which lets a page that is drawn on the server offer one. */
export function Act<Input, Value>(props: ActProps<Input, Value>): ReactNode {
  const { action, input, ask, goTo, done, needs, children, ...look } = props;
  const [confirm, router] = [useConfirm(), useRouter()];
  const { run, busy } = useAction(action, (result) => {
    announce(result, done);
    if (goTo) router.push(goTo);
  });
  if (!useCan(needs)) return null;
  const onConfirm = (): void => run(input);
  return (
    <Button {...look} busy={busy} onClick={ask ? () => confirm({ ...ask, confirm: children, onConfirm }) : onConfirm}>
      {children}
    </Button>
  );
}

/** A link that looks like a button. */
export function Go({ href, needs, children, ...look }: Offer & { href: string }): ReactNode {
  if (!useCan(needs)) return null;
  return (
    <Link href={href} className={buttonStyle(look)}>
      {children}
    </Link>
  );
}
