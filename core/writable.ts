/** For an object that is being built, or that is used over again. */
export type Writable<Value> = { -readonly [Field in keyof Value]: Value[Field] };
