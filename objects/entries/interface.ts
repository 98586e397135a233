// Display, graphics, keys and menus.
export const INTERFACE = ``;
