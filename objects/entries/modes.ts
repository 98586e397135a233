// Number formats, angles, and the clock. A date is a real in the calculator's date format, and a time is H.MMSS.
export const MODES = `
DOSTD           16707   2605D   a   ( -- )
DOFIX           166E3   26053   a   ( digits:# -- )
DOSCI           166EF   26058   a   ( digits:# -- )
DOENG           166FB   2604E   a   ( digits:# -- )
DPRADIX?        167BF   25EBA   -   ( -- isPoint:flag )
SETDEG          2A5D2   2FFBD   -   ( -- )
SETRAD          2A5F0   2FFDB   -   ( -- )
SETGRAD         2A604   2FFEF   -   ( -- )
RAD?            53BDD   25EF3   -   ( -- flag )
DATE            0CC0E   2EED0   amo ( -- % )
TOD             0CBFA   2EECF   amo ( -- % )
DDAYS           0CC39   2EED1   aro ( from:% to:% -- days:% )
DATE+DAYS       0CC5B~  2EED2   aro ( date:% days:% -- date:% )
Date>d$         0CFD9   2F329   aro ( date:% -- $ )
TOD>t$          0D06A   2F381   aro ( time:% -- $ )
TIMESTR         0D304   2EED3   aro ( date:% time:% -- $ )
`;
