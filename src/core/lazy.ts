// Parts of a result that take long to make, and that few callers read.

/**
 * Makes a function that gives an object a property, which is worked out when it is first read. The property is own and
 * enumerable, so spreading, JSON and structuredClone all keep it. All objects share its accessors, and so one shape.
 */
export function lazyProperty<Key extends string>(
  key: Key,
): <Owner extends object, Value>(owner: Owner, compute: () => Value) => Owner & Record<Key, Value> {
  const hidden = Symbol(key);
  type Holder = Record<typeof hidden, (given?: unknown) => unknown>;
  const accessors = {
    get(this: Holder): unknown {
      return this[hidden]();
    },
    set(this: Holder, given: unknown): void {
      this[hidden](given);
    },
    enumerable: true,
    configurable: true,
  };
  return (owner, compute) => {
    let value: unknown;
    Object.defineProperty(owner, hidden, { value: (given?: unknown) => (value = given ?? value ?? compute()) });
    return Object.defineProperty(owner, key, accessors) as never;
  };
}
