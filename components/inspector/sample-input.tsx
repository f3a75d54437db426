import { type ReactNode, useEffect, useRef, useState } from "react";
import { DropZone } from "../ui/drop-zone";
import { TextArea } from "../ui/fields";

const PAUSE_MS = 300;
/** A longer text would make the box slow, so it is inspected without being put there. */
const LONGEST_TEXT = 200_000;

const asFile = (text: string): File | undefined => (text ? new File([text], "pasted.txt") : undefined);

/** Takes a file by dropping, choosing or pasting. It sends it nowhere. */
export function SampleInput({ onFile }: { onFile(file?: File): void }): ReactNode {
  const [text, setText] = useState("");
  const pause = useRef<number>(undefined);
  useEffect(() => () => clearTimeout(pause.current), []);

  function take(file: File | undefined, typed = ""): void {
    setText(typed);
    clearTimeout(pause.current);
    pause.current = window.setTimeout(() => onFile(file), typed ? PAUSE_MS : 0);
  }

  return (
    <div className="@container">
      <div className="grid items-end gap-3 @xl:grid-cols-[minmax(0,1fr)_16rem]">
        <TextArea
          label="Paste a file's text"
          rows={3}
          spellCheck={false}
          className="font-mono text-xs [font-variant-ligatures:none]"
          value={text}
          onChange={(typed) => take(asFile(typed), typed)}
          onPaste={(event) => {
            const pasted = event.clipboardData.getData("text/plain");
            if (pasted.length <= LONGEST_TEXT) return;
            event.preventDefault();
            take(asFile(pasted));
          }}
        />
        <DropZone
          compact
          title="Or drop a file"
          hint="It stays in your browser"
          onFiles={([file]) => file && take(file)}
        />
      </div>
    </div>
  );
}
