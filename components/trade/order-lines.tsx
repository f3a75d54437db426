import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { showAmount } from "@/lib/formats/grammar/decimal";
import { formatDay } from "@/lib/platform/time";
import type { Difference, FollowedLine } from "@/lib/trade/orders/model";
import { ANSWERS } from "@/lib/trade/words";
import { Badge } from "../ui/badge";
import { Table } from "../ui/table";
import { LineGoods } from "./parts";

function Marked({
  line,
  about,
  children,
}: {
  line: FollowedLine;
  about: Difference["about"];
  children: ReactNode;
}): ReactNode {
  if (!line.differences.some((difference) => difference.about === about)) return children;
  return (
    <Badge tone="warn" icon={TriangleAlert}>
      {children}
    </Badge>
  );
}

const under = (text: string | false | undefined): ReactNode =>
  text && <span className="block text-xs text-soft">{text}</span>;

function Price({ line }: { line: FollowedLine }): ReactNode {
  const { unitPrice, retailPrice, invoices, answer } = line;
  const charged = invoices.at(-1)?.unitPrice ?? answer?.unitPrice;
  const shown = unitPrice ?? charged;
  return (
    <>
      <Marked line={line} about="price">
        {shown ? showAmount(shown) : retailPrice && `${showAmount(retailPrice)} retail`}
      </Marked>
      {under(
        charged && charged !== shown && `${invoices.length > 0 ? "invoiced" : "answered"} at ${showAmount(charged)}`,
      )}
    </>
  );
}

/** Ordered, delivered and invoiced for each line. A figure that differs is marked, and the difference is said in words. */
export function OrderLines({ lines }: { lines: FollowedLine[] }): ReactNode {
  const any = (of: (line: FollowedLine) => unknown): boolean => lines.some(of);
  return (
    <Table
      label="Lines"
      rows={lines}
      keyOf={({ id }) => id}
      columns={[
        { title: "Line", cell: ({ reference, number }) => reference ?? number },
        {
          title: "Product",
          wraps: true,
          cell: (line) => (
            <>
              <LineGoods line={line} />
              {line.differences.map(({ text }, at) => (
                <span key={at} className="block text-xs text-warn">
                  {text}.
                </span>
              ))}
            </>
          ),
        },
        any(({ location }) => location !== lines[0]!.location) && { title: "To", cell: ({ location }) => location },
        {
          title: "Ordered",
          right: true,
          cell: ({ quantity, original, cancelled, unit }) => (
            <>
              {cancelled ? <Badge>Cancelled</Badge> : [quantity, unit !== "EA" && unit].filter(Boolean).join(" ")}
              {under(quantity !== original && `was ${original}`)}
            </>
          ),
        },
        any(({ answer }) => answer) && {
          title: "Answer",
          cell: (line) =>
            line.answer && (
              <>
                <Marked line={line} about="answer">
                  {line.answer.reason ?? ANSWERS[line.answer.status]}
                </Marked>
                {under(line.answer.deliveryDate && formatDay(line.answer.deliveryDate))}
              </>
            ),
        },
        {
          title: "Delivered",
          right: true,
          cell: (line) => (
            <>
              <Marked line={line} about="delivered">
                {line.delivered}
              </Marked>
              {under(
                line.deliveries.length > 1 &&
                  line.deliveries
                    .slice(0, 4)
                    .map(({ quantity }) => quantity)
                    .join(" + ") + (line.deliveries.length > 4 ? " + …" : ""),
              )}
            </>
          ),
        },
        {
          title: "Invoiced",
          right: true,
          cell: (line) => (
            <Marked line={line} about="invoiced">
              {line.invoiced}
            </Marked>
          ),
        },
        any(({ returned }) => returned) && { title: "To return", right: true, cell: ({ returned }) => returned },
        { title: "Outstanding", right: true, cell: ({ outstanding }) => outstanding },
        { title: "Price", right: true, cell: (line) => <Price line={line} /> },
      ]}
    />
  );
}
