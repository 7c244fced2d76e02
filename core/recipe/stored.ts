import * as v from 'valibot';
import { WarpError } from '../errors.ts';
import { findJsonFault } from './json-fault.ts';

/**
 * Validates a record of any version from 1 to `newest`, which may also be given as its JSON text. The version is read
 * first, so that data from a newer release is refused for what it is. Each message in the schema says what its field
 * must be.
 */
export function parseStored<Schema extends v.GenericSchema>(
  what: string,
  newest: number,
  schema: Schema,
  data: unknown,
): v.InferOutput<Schema> {
  const record = readRecord(what, data);
  const found = (record as { version?: unknown }).version;
  if (typeof found === 'number' && Number.isInteger(found) && found > newest) {
    throw new WarpError(
      `The ${what} is in format version ${found}, from a newer Cage Warp; this one reads up to version ${newest}. ` +
        'Update Cage Warp to open it.',
    );
  }
  if (typeof found !== 'number' || !Number.isInteger(found) || found < 1) {
    throw new WarpError(`The ${what} needs the field "version": 1 or ${newest}, as a number without quotes.`);
  }

  const result = v.safeParse(schema, record, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path, input, message, received }] = result.issues;
  const field = (path ?? [])
    .map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .slice(1);
  if (input === undefined) throw new WarpError(`The ${what} has no "${field}". Add that field.`);
  throw new WarpError(`The ${what}'s "${field}" must be ${message}, not ${received.slice(0, 40)}.`);
}

/** A JSON object, from itself or its text. */
export function readRecord(what: string, data: unknown): object {
  const record = typeof data === 'string' ? parseJson(what, data) : data;
  if (typeof record === 'object' && record !== null && !Array.isArray(record)) return record;
  throw new WarpError(`The ${what} must be a JSON object.`);
}

function parseJson(what: string, text: string): unknown {
  if (text.trim() === '') throw new WarpError(`The ${what} is empty.`);
  try {
    return JSON.parse(text.trim());
  } catch {
    const { line, cause } = findJsonFault(text);
    throw new WarpError(`The ${what} is not valid JSON at line ${line}: ${cause}.`);
  }
}
