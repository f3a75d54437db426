import type { ReactNode } from "react";
import { MAX_ATTEMPTS } from "@/lib/mail/queues/states";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { type EntryActions, nameEntries } from "./use-entry-actions";

interface PickupDialogProps {
  numbers: number[];
  act: EntryActions["act"];
  onClose(): void;
}

/** A browser does not say whether a download was saved, so the person does. */
export function PickupDialog({ numbers, act, onClose }: PickupDialogProps): ReactNode {
  const answer = (action: "receive" | "abort") => () => {
    onClose();
    act(action, numbers);
  };
  return (
    <Dialog
      title={`Did ${nameEntries(numbers)} download whole?`}
      description={`It stays in the queue until you confirm. Aborting counts as one of its ${MAX_ATTEMPTS} tries.`}
      onClose={onClose}
    >
      <div className="flex flex-wrap justify-end gap-2">
        <Button variant="quiet" onClick={onClose}>
          Leave it pending
        </Button>
        <Button onClick={answer("abort")}>Abort pickup</Button>
        <Button variant="primary" onClick={answer("receive")}>
          Confirm received
        </Button>
      </div>
    </Dialog>
  );
}
