abstract class Shape<T> {
  static count = 0;
  #id = 1;
  "#id" = 2;
  protected abstract area?(): number;
  accessor size = 1;
  constructor(private readonly name: string, plain: T) {}
  get side() { return 1; }
  set side(value) {}
  [key]() {}
  ["literal"] = 0x10;
  0x10 = 16;
  [index: string]: unknown;
  static {}
}
const A = class {}, B = class Inner {};
