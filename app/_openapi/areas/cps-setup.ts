import { importOptions, type ImportReport } from "@/lib/cps/imports";
import { codeImport, deleteCode, readCodes, saveCode } from "@/lib/cps/lists/code-lists";
import { deleteReseller, listResellers, resellerFilter, saveReseller } from "@/lib/cps/lists/resellers";
import { listOperators, removeOperator, saveOperator } from "@/lib/cps/operators";
import { advance, advanceSandbox, readSandbox, SANDBOX } from "@/lib/cps/sandbox";
import {
  codeInput,
  codeKey,
  holidayInput,
  operatorInput,
  resellerInput,
  resellerKey,
  sentCodeInput,
} from "@/lib/cps/schemas";
import { changeCpsRules, readCpsSettings, setHoliday, setSentCode } from "@/lib/cps/settings";
import { cpsRules } from "@/lib/cps/settings-schema";
import { byMailbox } from "@/lib/partners/schemas";
import { type Details, op, type Operations, shaped } from "../operation";
import { IMPORT } from "./cps-desk";

const ADMIN_IMPORT: Details = { ...IMPORT, needs: "cps.manage" };

export const cpsSetup = {
  "GET /cps/operators": op("cps.read", "List operators", listOperators),
  "POST /cps/operators": op("cps.manage", "Add or change an operator", saveOperator, operatorInput),
  "DELETE /cps/operators": op("cps.manage", "Remove an operator", removeOperator, byMailbox),
  "GET /cps/rules": op("cps.read", "Read the rules, holidays and sent codes", readCpsSettings),
  "PUT /cps/rules": op("cps.manage", "Replace the rules", changeCpsRules, cpsRules, {
    notes: "Give prices in pounds, as text. They are read back in pence.",
    example: { equivalents: "0O 1I", completePrice: "3.50", rejectedPrice: "1.25", amendmentPrice: "0.75" },
  }),
  "PUT /cps/holidays": op("cps.manage", "Make a day a holiday or a working day", setHoliday, holidayInput, {
    notes: "With a `name` of null it is a working day.",
  }),
  "GET /cps/codes": op("cps.read", "List error and reason codes", readCodes),
  "PUT /cps/codes": op("cps.manage", "Add or change a code", saveCode, codeInput),
  "DELETE /cps/codes": op("cps.manage", "Delete a code, or restore its built-in meaning", deleteCode, codeKey),
  "POST /cps/imports/codes": op("cps.work", "Import codes", shaped<ImportReport>, codeImport, ADMIN_IMPORT),
  "PUT /cps/sent-codes": op("cps.manage", "Send an industry code in place of a local one", setSentCode, sentCodeInput),
  "GET /cps/resellers": op("cps.read", "List resellers", listResellers, resellerFilter),
  "PUT /cps/resellers": op("cps.manage", "Add or rename a reseller", saveReseller, resellerInput),
  "DELETE /cps/resellers": op("cps.manage", "Delete a reseller", deleteReseller, resellerKey),
  "POST /cps/imports/resellers": op("cps.work", "Import resellers", shaped<ImportReport>, importOptions, ADMIN_IMPORT),
  "GET /cps/sandbox": op("cps.read", "Read the sandbox's clock", readSandbox),
  "POST /cps/sandbox": op("cps.manage", "Create the sandbox", shaped<typeof SANDBOX>, undefined, { status: 201 }),
  "POST /cps/sandbox/advance": op("cps.work", "Move the sandbox's clock on", advanceSandbox, undefined, {
    body: advance,
  }),
} satisfies Operations;
