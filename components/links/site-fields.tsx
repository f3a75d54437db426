import { type ReactNode, useState } from "react";
import { factsOf } from "@/lib/links/kinds";
import type { SiteView } from "@/lib/links/link-view";
import { CheckField, TextArea, TextField } from "../ui/fields";
import type { LinkFormState } from "./draft";

export function Row({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid grid-cols-1 gap-4 sm:grid-cols-2 lg:grid-cols-3">{children}</div>;
}

/** For settings that few links need. It opens by itself when one of them is at fault. */
export function More({ title, open, children }: { title: string; open?: boolean; children: ReactNode }): ReactNode {
  const [shown, setShown] = useState(false);
  return (
    <details open={open || shown} onToggle={(event) => setShown(event.currentTarget.open)}>
      <summary className="cursor-pointer text-soft">{title}</summary>
      <div className="mt-3 grid gap-4">{children}</div>
    </details>
  );
}

interface SiteFieldsProps {
  form: LinkFormState;
  role: "primary" | "secondary";
  saved?: SiteView | null;
  folderRoots: string[];
}

export function SiteFields({ form, role, saved, folderRoots }: SiteFieldsProps): ReactNode {
  const { kind } = form.values;
  const { port, folders, identity, listener } = factsOf(kind);
  const field = (name: string): ReturnType<typeof form.field<string>> => form.field(`${role}.${name}`);
  if (!port) {
    const hint = folderRoots[0]
      ? `In or below ${folderRoots.join(", ")}.`
      : "First list folderRoots in the server's configuration file.";
    return <TextField label="Folder" hint={hint} placeholder={folderRoots[0]} {...field("folder")} />;
  }
  const { own } = form.values[role]!;
  const kept = saved?.secret
    ? `Leave it blank to keep the stored ${saved.secret}.`
    : "It is encrypted, and never shown again.";
  return (
    <>
      <Row>
        {!own && <TextField label="Host" placeholder="edi.example.com" {...field("host")} />}
        {!own && <TextField label="Port" placeholder={String(port)} inputMode="numeric" {...field("port")} />}
        <TextField
          label={folders ? "Folder" : "Path"}
          hint={folders ? "Blank is where the login starts." : "Such as /as2."}
          {...field("folder")}
        />
        <TextField label="User name" hint={!folders && "Only if the server asks for one."} {...field("user")} />
        <TextField label="Password" type="password" autoComplete="new-password" hint={kept} {...field("password")} />
      </Row>
      {(identity ?? listener) && (
        <More
          title={identity ? "Keys and trials" : "Trials"}
          open={own || !!(field("pin").error ?? field("privateKey").error)}
        >
          {identity && (
            <TextField
              label={`Fingerprint of the server's ${identity}`}
              hint={
                saved?.pin
                  ? `Blank keeps ${saved.pin}.`
                  : `SHA-256. Left blank, the first ${identity} that it shows is pinned${kind === "sftp" ? "" : ", unless an authority vouches for it"}.`
              }
              className="font-mono text-xs"
              {...field("pin")}
            />
          )}
          {kind === "sftp" && (
            <TextArea
              label="Private key"
              hint="To log in with a key. The password above is then its passphrase, if it has one."
              rows={3}
              className="font-mono text-xs"
              spellCheck={false}
              {...field("privateKey")}
            />
          )}
          {listener && (
            <CheckField
              label="Call Postroom's own listener"
              hint="For trying a link out. The user name is a mailbox's code."
              {...form.field<boolean>(`${role}.own`)}
            />
          )}
        </More>
      )}
    </>
  );
}
