"use client";

import type { Terminal } from "@xterm/xterm";
import "@xterm/xterm/css/xterm.css";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { useCan } from "../ui/viewer";
import { Dialogue, type Task } from "./dialogue";

function TaskBar({ task: { words, cancel, choose } }: { task: Task }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  // A browser may refuse to open the picker unasked, so there is a button too.
  useEffect(() => picker.current?.click(), [choose]);
  const buttons = (
    <>
      {choose && (
        <Button small variant="primary" onClick={() => picker.current!.click()}>
          Choose a file
        </Button>
      )}
      <Button small onClick={cancel}>
        Cancel
      </Button>
    </>
  );
  return (
    <Notice tone="info" action={buttons}>
      {words}
      {choose && (
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ target }) => target.files?.[0] && choose(target.files[0])}
        />
      )}
    </Notice>
  );
}

export function TerminalView({ mailbox }: { mailbox?: string }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [task, setTask] = useState<Task>();
  const [said, announce] = useState("");
  const mayWork = useCan("mail.work");

  useEffect(() => {
    const element = host.current!;
    let terminal: Terminal | undefined;
    let gone = false;
    // xterm.js runs only in a browser, and measures its font once, as it opens.
    const font = document.fonts.load(`1em ${getComputedStyle(element).fontFamily}`).catch(() => undefined);
    void Promise.all([import("./open-screen"), font]).then(([{ openScreen }]) => {
      if (gone) return;
      const screen = (terminal = openScreen(element));
      const show = (next: Task | undefined): void => {
        setTask(next);
        if (!next) screen.focus();
      };
      const dialogue = new Dialogue({ write: (text) => screen.write(text), announce, show }, mayWork);
      screen.onData((data) => dialogue.keyboard.feed(data));
      return dialogue.run(mailbox);
    });
    return () => {
      gone = true;
      terminal?.dispose();
    };
  }, [mailbox, mayWork]);

  return (
    <section aria-label="Terminal" className="grid min-w-0 gap-2">
      <div className="overflow-x-auto rounded-lg border bg-surface p-3 focus-within:border-accent">
        <div
          ref={host}
          className="h-[max(20rem,calc(100dvh-15rem))] min-w-2xl font-mono [&_.xterm-rows]:text-ink! [&_.xterm-viewport]:bg-transparent!"
        />
      </div>
      {task ? (
        <TaskBar task={task} />
      ) : (
        <p className="text-soft">
          ↑ recalls a command, Ctrl-C cancels, and Tab leaves the terminal.
          {!mayWork && " Your role can list and download, but not send, confirm or delete."}
        </p>
      )}
      <p aria-live="polite" className="sr-only">
        {said}
      </p>
    </section>
  );
}
