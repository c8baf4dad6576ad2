/** An operation's inputs or outputs, and their form on the wire. */

export type Fields = Record<string, Uint8Array>;

export function encodeFields(fields: Fields): Record<string, string> {
  return Object.fromEntries(Object.entries(fields).map(([name, bytes]) => [name, bytes.toHex()]));
}

export function decodeFields(fields: Record<string, string>): Fields {
  return Object.fromEntries(
    Object.entries(fields).map(([name, hex]) => [name, Uint8Array.fromHex(hex)]),
  );
}
