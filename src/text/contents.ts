// Tools that compare, freeze or clone objects see only their own properties. A value keeps its data private, and shows
// its text to them through one such property.

interface Owner {
  toJSON(): string;
}

class Contents {
  readonly #owner: Owner;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  /** The text is printed each time that it is read, so that a value which was compared or frozen does not grow. */
  static reveal(contents: Contents): Contents {
    if (Object.hasOwn(contents, 'text')) return contents;
    return Object.defineProperty(contents, 'text', { enumerable: true, get: () => contents.#owner.toJSON() });
  }
}

const revealing: ProxyHandler<Contents> = {
  get: (contents, key) => Reflect.get(Contents.reveal(contents), key),
  has: (contents, key) => Reflect.has(Contents.reveal(contents), key),
  ownKeys: (contents) => Reflect.ownKeys(Contents.reveal(contents)),
  getOwnPropertyDescriptor: (contents, key) => Reflect.getOwnPropertyDescriptor(Contents.reveal(contents), key),
  preventExtensions: (contents) => Reflect.preventExtensions(Contents.reveal(contents)),
};

/**
 * An object whose one property is the owner's text. Defining that getter at once would cost a small operation half as
 * much again, and a proxy costs a tenth of that. It also makes `structuredClone` refuse what it could only half copy.
 */
export const contentsOf = (owner: Owner): object => new Proxy(new Contents(owner), revealing);
