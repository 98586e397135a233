// The printer and the serial port.
export const PRINTING = ``;
