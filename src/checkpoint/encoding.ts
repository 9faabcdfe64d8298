// Plain data as JSON, for checkpoints and for a cluster's messages. What JSON lacks becomes `{ "$": [type, text] }`:
// a number that is not finite, a BigInt, `undefined` in an array, or a typed array (its little-endian bytes in base64).

const ARRAY_TYPES = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};

interface Tagged {
  readonly $: readonly [type: string, text: string];
}

/** One line of JSON. Throws for anything that would not come back as it was. */
export function encode(value: unknown): string {
  return JSON.stringify(toJson(value));
}

export function decode<T>(text: string): T {
  return fromJson(JSON.parse(text)) as T;
}

/** The same memory, as bytes. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

const tagged = (type: string, text: string): Tagged => ({ $: [type, text] });

function toJson(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : tagged('number', String(value));
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'bigint') return tagged('bigint', String(value));
  if (value === undefined) return tagged('undefined', '');
  if (Array.isArray(value)) return Array.from(value, toJson);
  const type = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (Object.hasOwn(ARRAY_TYPES, type)) return tagged(type, bytesOf(value as ArrayBufferView).toString('base64'));
  if (type !== 'Object' || '$' in (value as object)) throw new TypeError(`this ${type} is not plain data`);
  const fields = Object.entries(value as object).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([name, field]) => [name, toJson(field)]));
}

function fromJson(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(fromJson);
  if ('$' in value) return untagged(value as Tagged);
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, fromJson(field)]));
}

function untagged({ $: [type, text] }: Tagged): unknown {
  if (type === 'number') return Number(text);
  if (type === 'bigint') return BigInt(text);
  if (type === 'undefined') return undefined;
  if (!Object.hasOwn(ARRAY_TYPES, type)) throw new TypeError('an unknown type of value');
  return new ARRAY_TYPES[type as keyof typeof ARRAY_TYPES](new Uint8Array(Buffer.from(text, 'base64')).buffer);
}
