import { z } from 'zod';
import { valueAt } from './data.js';
import type { KeyPath } from './errors.js';

/** Questions put to a schema, whose answers make up both the error messages and the key reference. */

/** The schema and, outermost first, those it wraps to add a default or to allow absence. */
export function layersOf(schema: z.ZodType): z.ZodType[] {
  return 'innerType' in schema.def ? [schema, ...layersOf(schema.def.innerType as z.ZodType)] : [schema];
}

/** The forms a value may take, with wrappers and unions taken apart. */
export function formsOf(schema: z.ZodType): z.ZodType[] {
  const core = layersOf(schema).at(-1) as z.ZodType;
  return core instanceof z.ZodUnion ? (core.options as z.ZodType[]).flatMap(formsOf) : [core];
}

export function childOf(form: z.ZodType, part: string | number): z.ZodType | undefined {
  if (form instanceof z.ZodObject) return valueAt(form.shape, [part]) as z.ZodType | undefined;
  if (form instanceof z.ZodRecord) return form.valueType as z.ZodType;
  if (form instanceof z.ZodTuple) return form.def.items[part as number] as z.ZodType | undefined;
  return form instanceof z.ZodArray ? (form.element as z.ZodType) : undefined;
}

/** The forms that the value at `key` may take. `data` chooses among sections that differ by their `kind`. */
export function formsAt(schema: z.ZodType, key: KeyPath, data: unknown): z.ZodType[] {
  const all = formsOf(schema);
  const chosen = all.filter((form) => childOf(form, 'kind')?.safeParse(valueAt(data, ['kind'])).success);
  const forms = chosen.length > 0 ? chosen : all;
  if (key.length === 0) return forms;
  const [part, ...rest] = key;
  return forms
    .flatMap((form) => childOf(form, part) ?? [])
    .flatMap((child) => formsAt(child, rest, valueAt(data, [part])));
}

export const meaningOf = (schema: z.ZodType): string | undefined =>
  layersOf(schema).find(({ description }) => description !== undefined)?.description;

export const keysOf = (form: z.ZodType): string[] => (form instanceof z.ZodObject ? Object.keys(form.shape) : []);

export function choicesOf(form: z.ZodType): unknown[] {
  if (form instanceof z.ZodEnum) return form.options;
  return form instanceof z.ZodLiteral ? [...form.values] : [];
}

export interface KeyEntry {
  /** `NAME` stands for any key of a record, and 0 for any item of a list. */
  readonly key: KeyPath;
  readonly schema: z.ZodType;
}

/** Every key that a schema knows, each section before its contents. */
export function listKeys(schema: z.ZodType, above: KeyPath = []): KeyEntry[] {
  return formsOf(schema).flatMap((form) => {
    if (form instanceof z.ZodArray) return listKeys(form.element as z.ZodType, [...above, 0]);
    return (form instanceof z.ZodRecord ? ['NAME'] : keysOf(form)).flatMap((name) => {
      const entry = { key: [...above, name], schema: childOf(form, name) as z.ZodType };
      return [entry, ...listKeys(entry.schema, entry.key)];
    });
  });
}

const figure = (value: unknown): string => ((value as number) >= 1e5 ? Number(value).toExponential() : String(value));

function describeForm(form: z.ZodType): string[] {
  const { minimum, maximum, unit } = form.meta() ?? {};
  if (minimum !== undefined) return [`${figure(minimum)} to ${figure(maximum)} ${unit}`.trim()];
  if (form instanceof z.ZodNumber) {
    const bounded = Number.isFinite(form.minValue) && Number.isFinite(form.maxValue);
    const kind = form.isInt ? 'a whole number' : 'a number';
    return [bounded ? `${kind} from ${form.minValue} to ${form.maxValue}` : kind];
  }
  if (form instanceof z.ZodTemplateLiteral) {
    return [form.def.parts.map((part) => (typeof part === 'object' ? 'NAME' : part)).join('')];
  }
  if (form instanceof z.ZodTuple) return [`a list of ${form.def.items.length}`];
  if (form instanceof z.ZodArray) return ['a list'];
  if (form instanceof z.ZodString) return ['text'];
  if (form instanceof z.ZodBoolean) return ['true', 'false'];
  if (form instanceof z.ZodObject || form instanceof z.ZodRecord) return ['keys and values'];
  return choicesOf(form).map(String);
}

/** What may be written, in words: `0.001 to 1000 mm or a list`, `2, 4, 8 or 16`. */
export function describeForms(forms: readonly z.ZodType[]): string {
  const words = [...new Set(forms.flatMap(describeForm))];
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}
