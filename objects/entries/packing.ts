// What the linker itself emits for interface locks, packed words and optimised code.
export const PACKING = `
ROMPTR@         07E99   07E99   a   ( xlib -- any? )
`;
