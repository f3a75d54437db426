#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";

// Each command is imported when it is called, so that `inspect` starts without the database and web code.
const program = new Command("postroom")
  .description("An EDI operations console with its own store-and-forward mailbox network")
  .exitOverride()
  .showHelpAfterError("Add --help to see how it is used.");

const roleOption = (): Option =>
  new Option("--role <role>", "what it may do").choices(["admin", "desk", "auditor", "partner"]).makeOptionMandatory();
const partnerOption = (): Option =>
  new Option("--partner <code>", "for the partner role: the code of any of that partner's mailboxes");

program
  .command("serve")
  .description("run the hub")
  .option("--demo", "load a network of invented companies, if there are no partners yet")
  .option("--role <roles>", "the parts that this process runs", "web,worker,listeners")
  .addOption(new Option("--dev", "compile the pages as they are edited").hideHelp())
  .action(async (options) => (await import("./serve-command")).runServe(options));

program
  .command("inspect <file>")
  .description("read and check a file; exits 0 with no errors, 1 with errors, 2 if it could not run")
  .option("--json", "print JSON")
  .option("--segments", "include every segment or record")
  .option("--profile <name>", "a built-in profile's id, none, or a JSON file exported from the console")
  .action(async (file: string, options) => {
    process.exitCode = await (await import("./inspect-command")).runInspect(file, options);
  });

program
  .command("backup [file]")
  .description("write the whole installation, keys included, to one file; works while serving")
  .action(async (file?: string) => (await import("./backup-commands")).runBackup(file));

program
  .command("restore <file>")
  .description("put a backup into this installation")
  .option("--replace", "go ahead even if the installation has data of its own, which is lost")
  .action(async (file: string, options) => (await import("./backup-commands")).runRestore(file, options));

program
  .command("doctor")
  .description("check the settings, ports, database and disk; exits 1 if anything is at fault")
  .action(async () => {
    process.exitCode = await (await import("./doctor/doctor-command")).runDoctor();
  });

const user = program.command("user").description("manage console users");

user
  .command("add <email>")
  .description("add a user")
  .addOption(roleOption())
  .addOption(partnerOption())
  .option("--name <name>", "the name to show")
  .option("--password-stdin", "read the password from standard input; without it, print a one-time link")
  .action(async (email: string, options) => (await import("./access-commands")).runUserAdd(email, options));

user
  .command("reset <email>")
  .description("end a user's password and sessions, and print a one-time link for a new password")
  .action(async (email: string) => (await import("./access-commands")).runUserReset(email));

user
  .command("reset-two-step <email>")
  .description("remove a user's authenticator app and recovery codes")
  .action(async (email: string) => (await import("./access-commands")).runTwoStepReset(email));

program
  .command("token")
  .description("manage API tokens")
  .command("add <name>")
  .description("add a token and print it")
  .addOption(roleOption())
  .addOption(partnerOption())
  .action(async (name: string, options) => (await import("./access-commands")).runTokenAdd(name, options));

const audit = program.command("audit").description("check the audit log");

audit
  .command("verify")
  .description("check the hash chain; exits 0 if the log is intact, 1 if it is not, 2 if it could not run")
  .option("--head <head>", "a head that was exported earlier, or the file that holds it")
  .action(async (options) => {
    process.exitCode = await (await import("./audit-command")).runAuditVerify(options);
  });

audit
  .command("head")
  .description("print the head of the hash chain, to keep elsewhere")
  .action(async () => (await import("./audit-command")).runAuditHead());

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    const { isRefusal } = await import("@/lib/platform/errors");
    console.error(isRefusal(error) ? error.message : error);
    process.exit(1);
  }
}
