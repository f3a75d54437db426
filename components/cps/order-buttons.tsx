import type { ReactNode } from "react";
import { sendOrdersAction, tidyOrdersAction } from "@/app/_actions/cps";
import type { OrderDetail } from "@/lib/cps/desk/get-order";
import { isOpen } from "@/lib/cps/desk/lifecycle";
import { withQuery } from "../ui/links";
import { Act, Go } from "./act";
import { Ask } from "./ask";
import { SEND_NOW } from "./order-fields";

export function OrderButtons({ order }: { order: OrderDetail }): ReactNode {
  const { id, desk, gateway, orderNumber, cli, stage, amendments } = order;
  const draft = stage === "draft";
  const about = { desk, gateway, orderNumber, cli, send: !draft };
  const cancelling = amendments.some(({ suffix, state }) => suffix === 0 && (state === "draft" || state === "sent"));
  const amendable = isOpen(stage) && !cancelling;
  const unsent = draft ? !order.cpsFileId : amendments.some(({ state, cpsFileId }) => state === "draft" && !cpsFileId);
  const ids = [id];
  return (
    <>
      {order.review && (
        <Act action={tidyOrdersAction} input={{ ids, action: "seen" }}>
          Mark as seen
        </Act>
      )}
      {amendable && (draft || !order.kind.endsWith("migration")) && (
        <Ask
          form="order"
          title={`Change the date of ${orderNumber}`}
          description={
            draft
              ? "It has not been sent, so the draft itself is edited."
              : "If the change is rejected, the order keeps its date."
          }
          submit="Change the date"
          initial={{ ...about, kind: "change" }}
          fields={[{ name: "switchDate", label: "New switch date", type: "date" }, ...(draft ? [] : [SEND_NOW])]}
        >
          Change date
        </Ask>
      )}
      {amendable && !draft && (
        <Ask
          form="order"
          title={`Cancel ${orderNumber}?`}
          description="The order stands until the access operator accepts the cancel. After that it cannot be brought back."
          submit="Cancel the order"
          initial={{ ...about, kind: "cancel" }}
          fields={[SEND_NOW]}
        >
          Cancel order
        </Ask>
      )}
      {draft && (
        <Act
          action={tidyOrdersAction}
          input={{ ids, action: "discard" }}
          ask={{
            title: `Discard ${orderNumber}?`,
            description: "It is kept as cancelled, and never sent.",
            danger: true,
          }}
        >
          Discard
        </Act>
      )}
      {unsent && (
        <Act variant="primary" action={sendOrdersAction} input={{ desk, ids }}>
          Send now
        </Act>
      )}
      {!isOpen(stage) && stage !== "switched" && (
        <Go variant="primary" href={withQuery("/cps/orders/new", { like: id })}>
          Order again
        </Go>
      )}
    </>
  );
}
