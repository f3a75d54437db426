import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { browserContext, nextPage, withNextPage } from "@/app/_server/caller";
import { Doorway } from "@/components/access/doorway";
import { RequiredTwoStep } from "@/components/access/two-step";

/** It stays put once the user has their role, because it is then showing their recovery codes. */
export default async function TwoStepPage(props: { searchParams: Promise<{ next?: unknown }> }): Promise<ReactNode> {
  const { actor } = await browserContext();
  const next = nextPage((await props.searchParams).next);
  if (actor.kind !== "user") redirect(withNextPage("/sign-in", next));
  return (
    <Doorway title="Set up two-step sign-in" summary="Everyone here signs in with a password and a code from an app.">
      <RequiredTwoStep done={actor.role !== null} next={next} />
    </Doorway>
  );
}
