import type { Entity, Fields } from "@/lib/formats/as2/mime";
import type { Refusal } from "@/lib/platform/errors";

export interface Reply extends Entity {
  status: number;
  /** For the connection's transcript. */
  told?: string;
}

export function textReply(status: number, told: string, fields: Fields = {}): Reply {
  return {
    status,
    told,
    fields: { "Content-Type": "text/plain; charset=utf-8", ...fields },
    body: Buffer.from(`${told}\n`),
  };
}

/** For what is no fault of the message. It gets no receipt, so its sender tries again. */
export function refusalReply({ httpStatus, message }: Refusal): Reply {
  return textReply(httpStatus, message, [429, 503].includes(httpStatus) ? { "Retry-After": "30" } : {});
}
