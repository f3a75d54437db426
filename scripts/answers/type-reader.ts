import ts from "typescript";
import { REF_PREFIX, type Schema } from "@/app/_openapi/json-schema";

const { TypeFlags: Is } = ts;

/** Types that JSON writes in a way of their own. */
const WRITTEN_AS: Record<string, Schema> = {
  Date: { type: "string", format: "date-time" },
  Decimal: { type: "string" },
  JsonObject: { type: "object" },
  JsonArray: { type: "array" },
};

const NULL = JSON.stringify({ type: "null" });

const capitalised = (word: string): string => word.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());

/** Describes what `JSON.stringify` makes of a value of a TypeScript type. */
export class TypeReader {
  /** The interfaces of lib/ that it has met. */
  readonly schemas: Record<string, Schema> = {};
  private readonly reading = new Set<ts.Type>();
  private readonly names = new Map<ts.Type, string>();

  constructor(private readonly checker: ts.TypeChecker) {}

  read(type: ts.Type): Schema {
    if (type.flags & (Is.Any | Is.Unknown)) return {};
    if (type.flags & Is.Null) return { type: "null" };
    if (type.flags & Is.BooleanLike) return { type: "boolean" };
    if (type.isStringLiteral()) return { type: "string", enum: [type.value] };
    if (type.flags & Is.StringLike) return { type: "string" };
    if (type.flags & Is.NumberLike) return { type: "number" };
    if (type.flags & Is.NonPrimitive) return { type: "object" };
    if (type.isUnion()) return this.readUnion(type.types);
    if (!(type.flags & (Is.Object | Is.Intersection)))
      throw new Error(`JSON has no ${this.checker.typeToString(type)}.`);
    const name = (type.aliasSymbol ?? type.getSymbol())?.name ?? "";
    if (WRITTEN_AS[name]) return WRITTEN_AS[name];
    if (this.checker.isArrayLikeType(type))
      return { type: "array", items: this.readUnion([type.getNumberIndexType()!]) };
    if (/^(Map|Set|Uint8Array|Buffer)$/.test(name)) throw new Error(`JSON would mangle a ${name}.`);
    return this.readNamed(type) ?? this.readObject(type);
  }

  private readUnion(types: ts.Type[]): Schema {
    const given = types.filter(({ flags }) => !(flags & (Is.Undefined | Is.Never)));
    const words = given.flatMap((type) => (type.isStringLiteral() ? type.value : [])).sort();
    const others = given.filter((type) => !type.isStringLiteral()).map((type) => JSON.stringify(this.read(type)));
    // The compiler's own order changes with what it happened to read first.
    const choices = [...new Set(others)].sort((a, b) => +(a === NULL) - +(b === NULL) || a.localeCompare(b, "en"));
    const anyOf = [
      ...(words.length > 0 ? [{ type: "string", enum: words }] : []),
      ...choices.map((text) => JSON.parse(text) as Schema),
    ];
    return anyOf.length > 1 ? { anyOf } : (anyOf[0] ?? {});
  }

  /** Each is named with its area, as `CpsOrderView` is, because areas use the same words for different things. */
  private readNamed(type: ts.Type): Schema | undefined {
    const symbol = type.isClassOrInterface() ? type.symbol : undefined;
    const folder = symbol?.declarations?.[0]
      ?.getSourceFile()
      .fileName.match(/\/lib\/(?!.*node_modules)([\w/-]+)\.ts$/)?.[1];
    if (!symbol || !folder) return undefined;
    if (!this.names.has(type)) {
      const area = /^(cps|trade)\//.exec(folder)?.[1] ?? "";
      const short = symbol.name.toLowerCase().startsWith(area) ? symbol.name : capitalised(area) + symbol.name;
      const name = short in this.schemas ? capitalised(folder.split("/").at(-2)!) + symbol.name : short;
      if (name in this.schemas) throw new Error(`Two types are named ${name}. Rename the one in lib/${folder}.ts.`);
      this.names.set(type, name);
      this.schemas[name] = {};
      this.schemas[name] = this.readObject(type);
    }
    return { $ref: REF_PREFIX + this.names.get(type) };
  }

  private readObject(type: ts.Type): Schema {
    // A type that holds itself, and has no name to refer to it by.
    if (this.reading.has(type)) return { type: "object" };
    this.reading.add(type);
    const properties: Record<string, Schema> = {};
    const required: string[] = [];
    for (const property of type.getProperties().toSorted((a, b) => a.name.localeCompare(b.name, "en"))) {
      const value = this.checker.getTypeOfSymbol(property);
      const choices = value.isUnion() ? value.types : [value];
      if (
        choices.every(({ flags }) => flags & Is.Undefined) ||
        choices.some((each) => each.getCallSignatures().length > 0)
      )
        continue;
      const description = ts.displayPartsToString(property.getDocumentationComment(this.checker)).replace(/\s+/g, " ");
      properties[property.name] = { ...this.read(value), ...(description && { description }) };
      if (!choices.some(({ flags }) => flags & (Is.Undefined | Is.Unknown))) required.push(property.name);
    }
    const rest = type.getStringIndexType() ?? type.getNumberIndexType();
    const additionalProperties = rest && this.read(rest);
    this.reading.delete(type);
    return { type: "object", properties, required, additionalProperties };
  }
}
