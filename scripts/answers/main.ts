// Writes app/_openapi/answers.json from the types of the API's answers. With --check, fails if that file is stale.
import fs from "node:fs";
import { format, resolveConfig } from "prettier";
import ts from "typescript";
import type { Answers } from "@/app/_openapi/document";
import type { Schema } from "@/app/_openapi/json-schema";
import { TypeReader } from "./type-reader";

const AREAS = "app/_openapi/areas.ts";
const WEBHOOKS = "app/_openapi/webhooks.ts";
const TARGET = "app/_openapi/answers.json";

const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
  ts.sys,
  ".",
);
const program = ts.createProgram([AREAS, WEBHOOKS], { ...options, incremental: false, pathsBasePath: process.cwd() });
const checker = program.getTypeChecker();
const reader = new TypeReader(checker);

function exported(file: string, name: string): ts.Symbol {
  return checker.tryGetMemberInModuleExports(name, checker.getSymbolAtLocation(program.getSourceFile(file)!)!)!;
}

function members(type: ts.Type): [string, ts.Type][] {
  return type.getProperties().map((member) => [member.name, checker.getTypeOfSymbol(member)]);
}

function answerOf(operation: ts.Type): Schema | null {
  const [useCase] = checker.getTypeOfSymbol(operation.getProperty("answer")!).getCallSignatures();
  const result = useCase && checker.getAwaitedType(useCase.getReturnType());
  if (!result || result.flags & ts.TypeFlags.Void) return null;
  const schema = reader.read(result);
  if (schema.type !== "array") return schema;
  return { type: "object", properties: { items: schema, next: { type: "null" } }, required: ["items", "next"] };
}

const operations = members(checker.getTypeOfSymbol(exported(AREAS, "AREAS"))).flatMap(([, area]) => members(area));
const calls = members(checker.getDeclaredTypeOfSymbol(exported(WEBHOOKS, "Calls"))).sort(([a], [b]) =>
  a.localeCompare(b, "en"),
);
const answers: Answers = {
  routes: Object.fromEntries(operations.map(([route, operation]) => [route, answerOf(operation)])),
  calls: Object.fromEntries(calls.map(([topic, call]) => [topic, reader.read(call)])),
  schemas: reader.schemas,
};

const text = await format(JSON.stringify(answers), { ...(await resolveConfig(TARGET)), filepath: TARGET });
if (!process.argv.includes("--check")) fs.writeFileSync(TARGET, text);
else if (fs.readFileSync(TARGET, "utf8") !== text) {
  console.error(`The type of an answer has changed. Run "npm run answers" to bring ${TARGET} up to date.`);
  process.exitCode = 1;
}
