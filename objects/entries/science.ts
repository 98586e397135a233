// What plots and QUERY need beside the common entries.
export const SCIENCE = `
%MANTISSA       2A930   3031B   a   ( % -- % )
`;
