import { writeEdifactMessage } from "../edifact/write-documents";
import type { Profile } from "../profiles/schema";
import { writeTradacomsFile, type FileNumbers } from "../tradacoms/write-file";
import { writeInterchange, type InterchangeToWrite } from "../write-interchange";
import { writeX12Message } from "../x12/write-documents";
import type { DocumentToWrite } from "./writing";

export interface WriteOptions extends Omit<InterchangeToWrite, "messages" | "services">, FileNumbers {
  profile?: Profile;
}

/** One interchange, with its counts and totals worked out. Throws, in words for a clerk, if a value does not fit. */
export function writeDocuments(documents: readonly DocumentToWrite[], { profile, ...envelope }: WriteOptions): string {
  if (documents.length === 0) throw new Error("There are no documents to write.");
  if (profile && profile.format !== envelope.format)
    throw new Error(`The profile ${profile.name} is for another standard.`);
  switch (envelope.format) {
    case "tradacoms":
      return writeInterchange(writeTradacomsFile(documents, envelope, profile));
    case "edifact":
      return writeInterchange({ ...envelope, messages: documents.map(writeEdifactMessage) });
    case "x12": {
      const messages = documents.map((document) => writeX12Message(document, envelope.date));
      return writeInterchange({ groupControl: Number(envelope.control), ...envelope, messages });
    }
  }
}
