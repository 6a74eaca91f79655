/**
 * Returns a source of working space that is kept from call to call, since a large model summarises thousands
 * of columns of one length. Each array is valid until the same source is asked again, and is not cleared.
 */
export function scratch<T extends Float64Array | Int32Array>(
  kind: new (length: number) => T,
): (length: number) => T {
  let space = new kind(0);
  return (length) => {
    if (space.length < length) space = new kind(length);
    return space.length === length ? space : (space.subarray(0, length) as T);
  };
}
