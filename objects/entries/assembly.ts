// Subroutines, jump targets and RAM addresses for assembly, where they are written `=NAME`.
export const ASSEMBLY = `
SAVPTR          0679B   0679B   -   code
GETPTR          067D2   067D2   -   code
GETPTRLOOP      05143   05143   -   code
Loop            2D564   05149   -   code
POP#            06641   06641   -   code
PUSH#LOOP       0357F   0357F   a   code
PUSH%LOOP       2A23D   2F899   a   code
GPErrjmpC       10F40~  266DB   r   code
ATTNFLG         807F7~  80EAB   g   ram
`;
