/** Throws a `LimitError` in JavaScript, and so does not return. */
export declare function outOfMemory(mebibytes: i32): void;
