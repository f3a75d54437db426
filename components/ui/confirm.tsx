"use client";

import { createContext, type ReactNode, use, useState } from "react";
import { ConfirmDialog, type Question } from "./dialog";

const Ask = createContext<(question: Question) => void>(() => undefined);

/** One dialog for the whole console, so that a question outlives a row that a live refresh redraws. */
export function ConfirmProvider({ children }: { children: ReactNode }): ReactNode {
  const [question, setQuestion] = useState<Question>();
  return (
    <Ask value={setQuestion}>
      {children}
      {question && <ConfirmDialog question={question} onClose={() => setQuestion(undefined)} />}
    </Ask>
  );
}

export function useConfirm(): (question: Question) => void {
  return use(Ask);
}
