import { z } from "zod";
import { line, optional } from "@/lib/platform/fields";

export const MAX_PEM_LENGTH = 100_000;

const pem = z.string("Choose a file.").max(MAX_PEM_LENGTH, "That file is too large for a certificate or a key.");

export const certificateUpload = z.object({
  /** PEM: the certificate and any intermediates, in any order. It may hold the key too. */
  certificate: pem.min(1, "Choose the certificate's file."),
  key: optional(pem),
  passphrase: optional(line(200)),
});
