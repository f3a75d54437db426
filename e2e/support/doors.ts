import fs from "node:fs";
import ts from "typescript";

const METHODS = ["GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE"];

/** Each of a file's exports, with the permission that it gives to `wrapper`, if it is made by a call of that. */
function exportsOf(file, wrapper) {
  const { statements } = ts.createSourceFile(file, fs.readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
  const permissionIn = (node) =>
    node && ts.isCallExpression(node) && node.expression.text === wrapper && ts.isStringLiteral(node.arguments[0])
      ? node.arguments[0].text
      : undefined;
  const entries = statements.flatMap((statement) => {
    if (ts.isExportAssignment(statement)) return [["default", permissionIn(statement.expression)]];
    // `export *` could bring in any method.
    if (ts.isExportDeclaration(statement))
      return (statement.exportClause?.elements?.map(({ name }) => name.text) ?? METHODS).map((name) => [name]);
    if (!statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
    if (!ts.isVariableStatement(statement)) return [[statement.name?.text]];
    return statement.declarationList.declarations.flatMap(({ name, initializer }) =>
      name.elements ? name.elements.map((each) => [each.name.text]) : [[name.text, permissionIn(initializer)]],
    );
  });
  return new Map(entries);
}

/** Every page, route and server action. `permission` is undefined for one that declares none. */
export function findDoors() {
  const files = fs.readdirSync("app", { recursive: true }).map((file) => `app/${file.replaceAll("\\", "/")}`);
  const named = (name) => files.filter((file) => new RegExp(`/${name}\\.[jt]sx?$`).test(file));
  const pathOf = (file) => file.replace(/^app|\/\([^/]*\)|\/[^/]*$/g, "") || "/";
  const pages = named("page").map((file) => {
    const [path, permission] = [pathOf(file), exportsOf(file, "page").get("default")];
    return { kind: "page", name: path, method: "GET", path, permission };
  });
  const routes = named("route").flatMap((file) =>
    [...exportsOf(file, "api")]
      .filter(([method]) => METHODS.includes(method))
      .map(([method, permission]) => ({
        kind: "route",
        name: `${method} ${pathOf(file)}`,
        method,
        path: pathOf(file),
        permission,
      })),
  );
  // The build knows every action, wherever it was written.
  const built = JSON.parse(fs.readFileSync(".next/server/server-reference-manifest.json", "utf8")).node;
  const sources = files
    .filter((file) => file.startsWith("app/_actions/"))
    .map((file) => [file, exportsOf(file, "action")]);
  const actions = Object.entries(built).map(([id, { exportedName: name, filename }]) => {
    const declared = sources.find(([file]) => `app/${filename}`.endsWith(file))?.[1].get(name);
    return { kind: "action", name, id, permission: declared === "public" ? undefined : declared };
  });
  return [...pages, ...routes, ...actions];
}

/** The path with `value` for each of its parameters. */
export const filled = (path, value) => path.replace(/\[[^\]]*\]/g, value);
