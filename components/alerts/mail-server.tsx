"use client";

import { type ReactNode, useState } from "react";
import { removeMailServerAction, saveMailServerAction, sendTestEmailAction } from "@/app/_actions/alerts";
import type { MailServerView } from "@/lib/oversight/email/mail-server";
import { mailServer, SECURITY, testEmail } from "@/lib/oversight/email/schemas";
import { Act, announce } from "../ui/act";
import { Button } from "../ui/button";
import { choicesOf } from "../ui/choices";
import { Dialog } from "../ui/dialog";
import { SelectField, TextArea, TextField } from "../ui/fields";
import { Form } from "../ui/form";
import { Card, Facts } from "../ui/layout";
import { useForm } from "../ui/use-form";
import { useCan, useViewer } from "../ui/viewer";
import { NoMailServer } from "./alerts-header";

const BLANK: MailServerView = { host: "", port: 587, security: "starttls", user: "", from: "", authority: "" };

const REMOVAL = {
  title: "Remove the mail server?",
  description: "No email is sent until another is set. Its password is forgotten.",
  danger: true,
};

interface DialogProps {
  onClose(): void;
  onDone(result: unknown): void;
}

function ServerDialog({ server, onClose, onDone }: DialogProps & { server: MailServerView | null }): ReactNode {
  const initial = { ...(server ?? BLANK), password: "" };
  const form = useForm({ schema: mailServer, initial, action: saveMailServerAction, onDone });
  return (
    <Dialog wide title="Mail server" description="Postroom hands each email to it over SMTP." onClose={onClose}>
      <Form form={form} submit="Save">
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField label="Host" {...form.field("host")} />
          <TextField label="Port" inputMode="numeric" {...form.field("port")} />
          <SelectField label="Encryption" choices={choicesOf(SECURITY)} {...form.field("security")} />
          <TextField label="From address" hint="Partners' replies come here." {...form.field("from")} />
          <TextField label="User" hint="Blank if it needs no login." {...form.field("user")} />
          <TextField
            label="Password"
            type="password"
            autoComplete="new-password"
            hint={server?.user ? "Blank keeps the one that is stored." : undefined}
            {...form.field("password")}
          />
        </div>
        <TextArea
          label="Certificate to trust"
          rows={2}
          className="font-mono text-xs"
          hint="In PEM form. Only for a server whose certificate no public authority has signed."
          {...form.field("authority")}
        />
      </Form>
    </Dialog>
  );
}

function TestDialog({ onClose, onDone }: DialogProps): ReactNode {
  const form = useForm({ schema: testEmail, initial: { to: useViewer().email }, action: sendTestEmailAction, onDone });
  return (
    <Dialog
      title="Send a test email"
      description="It is tried once, and you see the server's answer."
      onClose={onClose}
    >
      <Form form={form} submit="Send">
        <TextField label="To" {...form.field("to")} />
      </Form>
    </Dialog>
  );
}

export function MailServerCard({ server }: { server: MailServerView | null }): ReactNode {
  const [open, setOpen] = useState<"server" | "test">();
  const onClose = (): void => setOpen(undefined);
  function onDone(result: unknown): void {
    announce(result);
    onClose();
  }
  const buttons = useCan("settings.manage") && (
    <div className="flex flex-wrap gap-1.5">
      {server && (
        <>
          <Act
            small
            variant="quiet"
            needs="settings.manage"
            action={removeMailServerAction}
            input={undefined}
            ask={REMOVAL}
          >
            Remove
          </Act>
          <Button small onClick={() => setOpen("test")}>
            Send a test
          </Button>
        </>
      )}
      <Button small variant={server ? undefined : "primary"} onClick={() => setOpen("server")}>
        {server ? "Edit" : "Set the mail server"}
      </Button>
    </div>
  );
  return (
    <Card title="Mail server" aside={buttons} padded>
      {server ? (
        <Facts
          facts={{
            Server: `${server.host}, port ${server.port}`,
            Encryption:
              SECURITY[server.security].split(",")[0] + (server.authority && ", with a certificate of its own"),
            User: server.user,
            From: server.from,
          }}
        />
      ) : (
        <NoMailServer />
      )}
      {open === "server" && <ServerDialog {...{ server, onClose, onDone }} />}
      {open === "test" && <TestDialog {...{ onClose, onDone }} />}
    </Card>
  );
}
