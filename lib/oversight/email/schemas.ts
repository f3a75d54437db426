import { z } from "zod";
import { email, line, paragraph, wholeNumber } from "@/lib/platform/fields";

const MAX_RECIPIENTS = 50;

export const SECURITY = {
  starttls: "STARTTLS, usually on port 587",
  tls: "TLS from the start, usually on port 465",
  none: "None, for a relay on your own network",
} as const;

/** Without the marks that would make a mail program see a name, a comment or a second address in it. */
export const mailAddress = email.regex(/^[^<>(),;:"\\[\]]*$/, "Give the address alone, such as name@example.com.");

/** A list, or text with commas, semicolons or spaces between its addresses. */
export const recipients = z
  .union(
    [z.array(z.string().trim()), z.string().transform((text) => text.split(/[\s,;]+/))],
    "Give a list of addresses.",
  )
  .transform((given) => [...new Set(given.filter(Boolean).map((address) => address.toLowerCase()))])
  .superRefine((addresses, check) => {
    const bad = addresses.find((address) => !mailAddress.safeParse(address).success);
    const tooMany = addresses.length > MAX_RECIPIENTS && `Give at most ${MAX_RECIPIENTS} addresses.`;
    const message = bad ? `"${bad.slice(0, 60)}" is not an email address such as name@example.com.` : tooMany;
    if (message) check.addIssue({ code: "custom", message });
  });

export const mailServer = z.object({
  host: line(253).refine(
    (host) => z.regexes.hostname.test(host) || z.regexes.ipv6.test(host),
    "Give a host name or an address, with no port, such as mail.example.com.",
  ),
  port: wholeNumber(1, 65_535),
  security: z.enum(["starttls", "tls", "none"], "Give starttls, tls or none.").default("starttls"),
  user: line(254).default(""),
  /** Blank keeps the one that is stored. */
  password: z.string().max(1000, "Use at most 1000 characters.").default(""),
  from: mailAddress,
  /** For a server whose certificate is its own, or its company's. */
  authority: paragraph(20_000)
    .regex(/^$|^-----BEGIN CERTIFICATE-----[^]+-----END CERTIFICATE-----$/, "Paste the certificate in PEM form.")
    .refine((pem) => !pem.includes("PRIVATE KEY"), "Paste the certificate alone, without its private key.")
    .default(""),
});

export const testEmail = z.object({ to: mailAddress });
