"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import type { ReactNode } from "react";
import { Button } from "./button";

interface DialogProps {
  title: string;
  description: ReactNode;
  onClose(): void;
  wide?: boolean;
  children: ReactNode;
}

/** Open for as long as it is rendered. A stray click outside does not close it, so nothing typed or shown is lost. */
export function Dialog({ title, description, onClose, wide, children }: DialogProps): ReactNode {
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 bg-veil" />
        <Radix.Content
          onInteractOutside={(event) => event.preventDefault()}
          className={clsx(
            "fixed inset-x-4 top-[12vh] popup mx-auto grid max-h-[80vh] gap-4 overflow-y-auto p-5",
            wide ? "max-w-2xl" : "max-w-md",
          )}
        >
          <div className="min-w-0 pr-6 wrap-anywhere">
            <Radix.Title className="text-base font-semibold">{title}</Radix.Title>
            <Radix.Description className="mt-1 text-soft">{description}</Radix.Description>
          </div>
          {children}
          <Button variant="quiet" small aria-label="Close" className="absolute top-3 right-3" onClick={onClose}>
            <X />
          </Button>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

export interface Question {
  title: string;
  description: ReactNode;
  /** The words on the button that goes ahead. */
  confirm: string;
  danger?: boolean;
  onConfirm(): void;
}

export function ConfirmDialog({ question, onClose }: { question: Question; onClose(): void }): ReactNode {
  return (
    <Dialog title={question.title} description={question.description} onClose={onClose}>
      <div className="flex justify-end gap-2">
        <Button onClick={onClose}>Cancel</Button>
        <Button
          variant={question.danger ? "danger" : "primary"}
          onClick={() => {
            onClose();
            question.onConfirm();
          }}
        >
          {question.confirm}
        </Button>
      </div>
    </Dialog>
  );
}
