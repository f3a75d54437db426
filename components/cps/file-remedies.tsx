import type { ReactNode } from "react";
import { remedyFileAction } from "@/app/_actions/cps";
import type { RemedyName } from "@/lib/cps/files/remedies";
import { WITHOUT_HANDSHAKE } from "@/lib/cps/files/states";
import type { CpsFile } from "@/lib/platform/generated/client";
import { Act } from "./act";

export function FileRemedies({ file: { id, name, type, peer, state, outgoing } }: { file: CpsFile }): ReactNode {
  const offer = (remedy: RemedyName, words: string, description?: string): ReactNode => (
    <Act
      small
      action={remedyFileAction}
      input={{ id, remedy }}
      ask={description ? { title: `${words}: ${name}?`, description } : undefined}
    >
      {words}
    </Act>
  );
  if (state === "held") {
    return (
      <>
        {offer("check", "Check again")}
        {offer(
          "use",
          "Use anyway",
          "Every record that can be read is applied, and the others are left out. This cannot be undone.",
        )}
        {offer("dismiss", "Dismiss", "The file is kept, but nothing in it is applied.")}
      </>
    );
  }
  if (state === "returned") return offer("resubmit", "Resubmit");
  if (!outgoing || state === "resubmitted") return null;
  const caution =
    type === "R" ? " If it already has the file, it may reject the copy, which does the orders no harm." : "";
  return (
    <>
      {offer("resend", "Resend", `The same bytes go to ${peer} under the same name.${caution}`)}
      {WITHOUT_HANDSHAKE.includes(state) &&
        offer("mimic", "Mimic handshake", `Do this once ${peer} has told you that the file arrived.`)}
    </>
  );
}
