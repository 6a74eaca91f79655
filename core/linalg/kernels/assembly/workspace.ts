/** `reserve` of ../../workspace.ts: the address of room for `count` numbers, until the workspace is freed. */
declare function reserve(count: i32): i32;

/** Before an object stand its class and its size, at the end of this many bytes. */
const HEADER = 16;

function zeros(bytes: i32): i32 {
  const address = reserve((bytes + 7) >> 3);
  memory.fill(address, 0, bytes);
  return address;
}

/** What `new` calls, so that objects too lie in the workspace. */
export function create(size: usize, id: u32): usize {
  const address = zeros(HEADER + i32(size)) + HEADER;
  store<u32>(address - 8, id);
  store<u32>(address - 4, u32(size));
  return address;
}

/** A view of numbers. Nothing checks an index. */
export class Vector {
  readonly address: i32;
  readonly length: i32;

  constructor(address: i32, length: i32) {
    this.address = address;
    this.length = length;
  }

  @inline @operator('[]') get(i: i32): f64 {
    return load<f64>(this.address + (i << 3));
  }

  @inline @operator('[]=') set(i: i32, value: f64): void {
    store<f64>(this.address + (i << 3), value);
  }

  part(first: i32, length: i32): Vector {
    return new Vector(this.address + (first << 3), length);
  }

  copyFrom(other: Vector): void {
    for (let i = 0; i < other.length; i++) this[i] = other[i];
  }
}

export class Matrix {
  readonly address: i32;
  readonly rows: i32;
  readonly cols: i32;
  readonly rowBytes: i32;

  constructor(address: i32, rows: i32, cols: i32, rowBytes: i32) {
    this.address = address;
    this.rows = rows;
    this.cols = cols;
    this.rowBytes = rowBytes;
  }

  @inline get(i: i32, j: i32): f64 {
    return load<f64>(this.address + i * this.rowBytes + (j << 3));
  }

  @inline set(i: i32, j: i32, value: f64): void {
    store<f64>(this.address + i * this.rowBytes + (j << 3), value);
  }

  row(i: i32): Vector {
    return new Vector(this.address + i * this.rowBytes, this.cols);
  }

  block(i: i32, j: i32, rows: i32, cols: i32): Matrix {
    return new Matrix(this.address + i * this.rowBytes + (j << 3), rows, cols, this.rowBytes);
  }
}

// These, like `part`, `row` and `block`, take room that lasts: call them only when a chain opens.

export function vector(length: i32): Vector {
  return new Vector(zeros(length << 3), length);
}

export function matrix(rows: i32, cols: i32): Matrix {
  return new Matrix(zeros((rows * cols) << 3), rows, cols, cols << 3);
}
