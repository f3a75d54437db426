import type { ReactNode } from "react";
import type { FollowedLine } from "@/lib/trade/orders/model";
import { productCode } from "@/lib/trade/keys";
import { RETURN_STAGES, type ReturnStage, type Stage, STAGES } from "@/lib/trade/words";
import { Badge } from "../ui/badge";
import { Mono } from "../ui/layout";
import { pathTo, withQuery } from "../ui/links";
import type { Tone } from "../ui/tones";

export const pathToSegment = (fileId: number, segment?: number): string => withQuery(pathTo.file(fileId), { segment });
export const pathToDocument = (id: number): string => `/trade/documents/${id}`;

const TONES: Record<Stage | ReturnStage, Tone> = {
  new: "info",
  acknowledged: "info",
  "part-delivered": "info",
  delivered: "good",
  invoiced: "good",
  rejected: "bad",
  cancelled: "plain",
  requested: "info",
  authorised: "info",
  refused: "bad",
  confirmed: "good",
};

interface StandingProps {
  stage: Stage | ReturnStage;
  late?: boolean;
  mismatched?: boolean;
  test?: boolean;
}

export function Standing({ stage, late, mismatched, test }: StandingProps): ReactNode {
  return (
    <span className="inline-flex gap-1">
      <Badge tone={TONES[stage]}>{{ ...STAGES, ...RETURN_STAGES }[stage]}</Badge>
      {late && <Badge tone="bad">Late</Badge>}
      {mismatched && <Badge tone="warn">Mismatched</Badge>}
      {test && <Badge>Test</Badge>}
    </span>
  );
}

export function Goods({ name, code, children }: { name?: string; code: string; children?: ReactNode }): ReactNode {
  return (
    <>
      {name || <Mono>{code}</Mono>}
      <span className="block text-xs text-soft">
        {name && name !== code && <Mono>{code}</Mono>} {children}
      </span>
    </>
  );
}

export function LineGoods({ line, children }: { line: FollowedLine; children?: ReactNode }): ReactNode {
  const { product, packSize = "1" } = line;
  return (
    <Goods name={product.description} code={productCode(product)}>
      {packSize !== "1" && `· Pack of ${packSize}`} {children}
    </Goods>
  );
}

export function FieldGrid({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid grid-cols-1 gap-4 sm:grid-cols-2 lg:grid-cols-4">{children}</div>;
}
