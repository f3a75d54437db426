import type { ReactNode } from "react";
import type { EdiDocument } from "@/lib/formats";
import { counted } from "@/lib/platform/words";
import type { OrderView, StepView } from "@/lib/trade/orders/get-order";
import { titleOf } from "../documents/document-words";
import { EventLine, LinkedText, Story } from "../files/timeline";
import { Link } from "../ui/link";
import { Time } from "../ui/viewer";
import { pathToDocument, pathToSegment } from "./parts";

const CHANGES_SHOWN = 8;

export function PalletSheets({ id, className }: { id: number; className: string }): ReactNode {
  return Object.entries({ labels: "Labels", manifest: "Manifest" }).map(([sheet, label]) => (
    <a key={sheet} href={`/api/v1/trade/documents/${id}/${sheet}`} download className={className}>
      {label}
    </a>
  ));
}

function Step({ step, by }: { step: StepView; by: string }): ReactNode {
  const { document, documentId, fileId, segment, changes, setAside, pallets } = step;
  const title = titleOf(document as EdiDocument);
  return (
    <>
      <p className="flex flex-wrap gap-x-3">
        <Link href={pathToDocument(documentId)} className="font-medium link">
          {title} {document.kind !== "order" && document.number}
        </Link>
        {pallets > 0 && !setAside && (
          <>
            <span className="text-soft">{counted(pallets, "pallet")}</span>
            <PalletSheets id={documentId} className="link" />
          </>
        )}
      </p>
      {setAside && (
        <p className="text-soft">
          <LinkedText>{setAside}</LinkedText>
        </p>
      )}
      {changes.slice(0, CHANGES_SHOWN).map(({ text, segment: at }, index) => (
        <p key={index}>
          {at === undefined ? (
            text
          ) : (
            <Link href={pathToSegment(fileId, at)} className="hover:underline" title="Show this segment">
              {text}
            </Link>
          )}
        </p>
      ))}
      {changes.length > CHANGES_SHOWN && (
        <p className="text-soft">And {counted(changes.length - CHANGES_SHOWN, "more line")}</p>
      )}
      <p className="text-xs text-soft">
        {by} · <Time at={step.at} /> ·{" "}
        <Link href={pathToSegment(fileId, segment)} className="link underline">
          file {fileId}
          {segment !== undefined && `, segment ${segment + 1}`}
        </Link>
      </p>
    </>
  );
}

/** Each document with what it changed, and what people did, oldest first. */
export function OrderStory({ order }: { order: OrderView }): ReactNode {
  const sends = order.events.filter(({ action }) => action.endsWith(".document-sent"));
  const items = [
    ...order.steps.map((step) => {
      const side = step.document.kind === "order" ? order.buyer : order.supplier;
      const sender = sends.find(({ fileId }) => fileId === step.fileId)?.actorName;
      return { at: step.at, body: <Step step={step} by={sender ? `${sender} for ${side.name}` : side.name} /> };
    }),
    ...order.events
      .filter((event) => !sends.includes(event))
      .map((event) => ({ at: event.at, body: <EventLine {...event} /> })),
  ].sort((a, b) => a.at.getTime() - b.at.getTime());
  return <Story>{items.map(({ body }) => body)}</Story>;
}
