// Functions, complex numbers and units.
export const SCIENCE = ``;
