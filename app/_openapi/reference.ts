import type { Described } from "./describe-operation";
import { describeApi } from "./document";
import { choicesOf, REF_PREFIX, type Schema } from "./json-schema";

export interface Listed extends Described {
  method: string;
  /** A webhook's is its topic. */
  path: string;
  isCall: boolean;
}

export function listOperations(): Listed[] {
  const { paths, webhooks } = describeApi();
  return Object.entries({ ...paths, ...webhooks }).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, described]) => ({
      ...described,
      method: method.toUpperCase(),
      path,
      isCall: path in webhooks,
    })),
  );
}

/** A row of the reference: one field, in words. */
export interface Field {
  name: string;
  required: boolean;
  type: string;
  notes: string;
  fields: Field[];
}

function resolve(schema: Schema): Schema {
  return schema.$ref ? describeApi().components.schemas[schema.$ref.slice(REF_PREFIX.length)]! : schema;
}

const TYPE_WORDS: Record<string, string> = {
  string: "text",
  integer: "whole number",
  boolean: "true or false",
  date: "date",
  "date-time": "time",
};

function typeOf(given: Schema): string {
  const words = choicesOf(given)
    .map(resolve)
    .flatMap((schema) => {
      const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
      if (values) return values.map((value) => `\`${value === "" ? '""' : value}\``);
      if (schema.type === "array")
        return `list of ${typeOf(schema.items ?? {}).replace(/\b(object|number)\b(?!`)/g, "$1s")}`;
      return [schema.type ?? "anything"]
        .flat()
        .map((type) => TYPE_WORDS[schema.format ?? ""] ?? TYPE_WORDS[type] ?? type);
    });
  return [...new Set(words)].join(", ");
}

function notesOn({ description, minimum, maximum, maxLength, maxItems, default: usual }: Schema): string {
  const bounded = minimum !== undefined && maximum !== undefined && maximum < 1e9;
  const notes = [
    description,
    bounded && `From ${minimum} to ${maximum}.`,
    maxLength && `At most ${maxLength} characters.`,
    maxItems && `At most ${maxItems} items.`,
    usual !== undefined && typeof usual !== "object" && usual !== "" && `\`${usual}\` unless given.`,
  ];
  return notes.filter(Boolean).join(" ");
}

/** The fields of an object, of a list's items, or of any of several objects. `within` stops a type that holds itself. */
export function fieldsOf(given: Schema, within: string[] = []): Field[] {
  const choices = choicesOf(given).flatMap((choice): Field[][] => {
    if (choice.$ref && within.includes(choice.$ref)) return [];
    const inside = choice.$ref ? [...within, choice.$ref] : within;
    const { items, properties = {}, required = [] } = resolve(choice);
    const fields = items
      ? fieldsOf(items, inside)
      : Object.entries(properties).map(([name, schema]) =>
          describeField(name, required.includes(name), schema, inside),
        );
    return fields.length > 0 ? [fields] : [];
  });
  return [...new Set(choices.flat().map(({ name }) => name))].map((name) => {
    const alike = choices.flat().filter((field) => field.name === name);
    return {
      ...alike[0]!,
      type: [...new Set(alike.map(({ type }) => type))].join(", "),
      required: alike.length === choices.length && alike.every(({ required }) => required),
    };
  });
}

export function describeField(name: string, required: boolean, schema: Schema, within: string[] = []): Field {
  return { name, required, type: typeOf(schema), notes: notesOn(schema), fields: fieldsOf(schema, within) };
}
