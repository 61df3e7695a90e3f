let a = 1;
class C {
  /** @type {typeof a} */
  field = a;
}
