import clsx from "clsx";
import { Fragment, type ReactNode } from "react";
import type { Finding } from "@/lib/formats";
import type { SegmentView } from "@/lib/formats/viewing";
import { TONES } from "../ui/tones";
import { FindingNote, SEVERITY_TONES } from "./finding-note";

/** Control characters as the pictures that Unicode has for them, so that they can be seen. */
export function visible(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (mark) =>
    mark < " " ? String.fromCharCode(0x2400 + mark.charCodeAt(0)) : "·",
  );
}

function Separator({ mark }: { mark: string }): ReactNode {
  return (
    <span className="px-px text-soft">
      {visible(mark.replace(/[\r\n]/g, ""))}
      <wbr />
    </span>
  );
}

function titleOf({ tag, values }: SegmentView, at: number, component: number): string {
  const label = values.find(({ elementIndex, componentIndex }) => elementIndex === at && componentIndex === component);
  if (!label?.name) return `${tag} element ${at + 1}`;
  return `${label.name} (${label.element}, ${label.picture})${label.decoded ? `: ${label.decoded}` : ""}`;
}

export function SegmentRow({ segment, findings }: { segment: SegmentView; findings: Finding[] }): ReactNode {
  const { tag, elements } = segment;
  // UNA's one value is the list of separators itself.
  const separators = tag === "UNA" ? { ...segment.separators, tag: "", terminator: "" } : segment.separators;
  return (
    <>
      <span title={segment.name} className="font-semibold text-accent">
        {visible(tag)}
      </span>
      {elements.map((components, at) => {
        const finding = findings.find(({ elementIndex }) => elementIndex === at);
        const Element = finding ? "mark" : "span";
        const marking =
          finding && clsx("rounded-xs px-0.5 underline decoration-wavy", TONES[SEVERITY_TONES[finding.severity]].style);
        return (
          <Fragment key={at}>
            <Separator mark={at === 0 ? separators.tag : separators.element} />
            <Element className={marking}>
              {components.map((value, index) => (
                <Fragment key={index}>
                  {index > 0 && <Separator mark={separators.component} />}
                  <span title={titleOf(segment, at, index)} className="hover:underline">
                    {visible(value)}
                  </span>
                </Fragment>
              ))}
            </Element>
          </Fragment>
        );
      })}
      {segment.clipped ? (
        <span className="font-sans text-soft"> … the Raw view has the rest</span>
      ) : (
        <Separator mark={separators.terminator} />
      )}
      {findings.map((finding, at) => (
        <FindingNote key={at} finding={finding} className="my-1" />
      ))}
    </>
  );
}
