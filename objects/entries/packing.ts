// What the linker itself emits for packed words and optimised code.
export const PACKING = ``;
