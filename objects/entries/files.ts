// What saving, opening and finding things needs.
export const FILES = ``;
