/** For objects with private fields, which do not work through a `Proxy`. */
export abstract class Unproxied {
  /** Vue's `reactive` and `ref` leave such an object as it is. */
  get __v_skip(): true {
    return true;
  }
}
