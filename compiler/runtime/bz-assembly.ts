// BZ on the calculator, in Saturn assembly. None of these allocates while it runs, so they work from covered ports.

/** ( $ -- # ) The size that a BZ string declares; 0 for another string, or for a size that no memory can hold. */
export const BZ_SIZE = `
        A=DAT1  A
        D1=D1+  5
        D=D+1   A
        GOSBVL  =SAVPTR
        D1=A
        D1=D1+  10
        A=0     A
        A=DAT1  4
        LC(5)   #5A42           "BZ"
        ?A#C    A
        GOYES   .none
        D1=D1+  4
        A=DAT1  A
        C=A     A
        C=C+C   A
        GONC    .push
.none   A=0     A
.push   R0=A
        GOVLNG  =PUSH#LOOP`;

/** ( room:hxs packed:$ -- room:hxs flag ) Fills the room, which has the declared size, and writes nothing outside it. */
export const BZ_DECODE = `
Start   REGISTER R0             of the output
Limit   REGISTER R1             the end of the output
Pool    REGISTER R2             the next literal
Last    REGISTER R3             the end of the string

* D0 and D[S] are the nibble and the bit of the next code, and D1 is the end of the output so far.
* B[A] is the length of the token in hand. A distance has B[S] bits, and D[A] is their mask.

* Reads $1 bits.
TAKE    MACRO
        LC(3)   2^$1-1
        P=      $1
        GOSUB   $2
        ENDM

        GOSBVL  =SAVPTR
        A=DAT1  A
        D1=D1+  5
        C=DAT1  A
        D1=C
        D1=D1+  10
        C=C+CON A,10
        Start=C
        D0=A
        D0=D0+  5
        A=A+CON A,5
        C=DAT0  A
        C=C+A   A
        Last=C
        D0=D0+  9
        A=DAT0  A
        C=Start
        C=C+A   A
        Limit=C
        D0=D0+  5
        A=DAT0  A
        CD0EX
        D0=C
        C=C+A   A
        Pool=C
        D0=D0+  5
        B=0     W
        D=0     W

Token   GOSUB   Left
        GOC     Whole
        TAKE    1,Bits
        GOC     Match
        TAKE    4,Bits
        GOC     .run
        TAKE    6,Longer
        C=C+CON A,15
.run    B=C     A
        A=Pool
        C=C+A   A
        GOC     Damaged
        Pool=C
        A=Last
        ?C>A    A
        GOYES   Damaged
        C=C-B   A
        GOSUB   Copy
        GONC    Damaged
        GOSUB   Left
        GONC    Match

Whole   LA(5)   =TRUE
        GOC     Leave
Damaged LA(5)   =FALSE
Leave   GOSBVL  =GETPTR
        DAT1=A  A
        GOVLNG  =Loop

Match   TAKE    5,Bits
        GOC     .short
        TAKE    7,Longer
        LA(5)   31
        C=C+A   A
.short  C=C+CON A,5
        B=C     A
        A=Start
        CD1EX
        D1=C
        C=C-A   A
        RSTK=C                  the position
        LA(5)   #FFF
        ?C<=A   A
        GOYES   .widen
        C=A     A
.widen  ?D>=C   A
        GOYES   .wide
        D=D+D   A
        D=D+1   A
        B=B+1   S
        GONC    .widen
.wide   C=B     S
        P=C     15
        C=D     A
        GOSUB   Bits
        A=C     A
        C=RSTK
        GONC    .bad
        ?A>C    A
        GOYES   .bad
        CD1EX
        D1=C
        C=C-A   A
        GOSUB   Copy
        GONC    .bad
        GOTO    Token
.bad    GOTO    Damaged

* Out: C[A], the room that is left; carry if there is none. Uses A.
Left    AD1EX
        D1=A
        C=Limit
        C=C-A   A
        ?C=0    A
        RTNYES
        RTN

* Copies B[A] nibbles from C[A] to the output. Out: carry, unless they do not fit. Uses A, B[A] and C.
Copy    CD0EX
        RSTK=C
        GOSUB   Left
        C=C-B   A
        C=RSTK
        GOC     .full
.nibble B=B-1   A
        GOC     .done
        A=DAT0  P
        DAT1=A  P
        D0=D0+  1
        D1=D1+  1
        GONC    .nibble
.done   D0=C
        RTNSC
.full   RTNCC

* As Bits, but if they are all 0, gives the next 20. Also uses B[A].
Longer  GOSUB   Bits
        RTNC
        TAKE    12,Bits
        B=C     A
        TAKE    8,Bits
        CSL     A
        CSL     A
        CSL     A
        C=C+B   A
        RTN

* In: P, a number of bits up to 12; C[X], their mask. Out: C[A], their value; carry unless it is 0; P=0. Uses A.
Bits    A=DAT0  A
        C=D     S
.shift  C=C-1   S
        GOC     .mask
        ASRB.F  A
        GONC    .shift
.mask   A=A&C   X
        C=P     15
        D=D+C   S
        P=      4
        C=P     15
        P=      0
.step   D0=D0+  1
        D=D-C   S
        GONC    .step
        D0=D0-  1
        D=D+C   S
        C=0     A
        C=A     X
        ?C#0    A
        RTNYES
        RTN`;

/**
 * ( hxs hxs -- any? ) The object that fills a hex string, which is given twice, if it is plain data that is safe to look into: a real, binary
 * integer, name, string, hex string, Library Data, real array, or list of these and of objects in ROM.
 */
export const DATA_INSIDE = `
* Jumps to $2 if the prologue in A[X] ends in $1.
WHEN    MACRO
        LC(3)   $1
        ?A=C    X
        GOYES   $2
        ENDM

* D0 is the next object, R0 the end of the data, and D[A] the number of open lists.
        GOSBVL  =SAVPTR
        A=DAT1  A
        A=A+CON A,5
        D0=A
        C=DAT0  A
        C=C+A   A
        R0=C
        D0=D0+  5
        D=0     A

Object  A=DAT0  A
        D0=D0+  5
        B=0     A
        LC(5)   =SEMI
        ?A<C    A
        GOYES   Body
        ?D=0    A
        GOYES   Refuse
        ?A#C    A
        GOYES   .inRom
        D=D-1   A
.inRom  A=A+A   A
        GOC     Refuse
* Steps over B[A] nibbles.
Skip    AD0EX
        A=A+B   A
        GOC     Refuse
        D0=A
        C=R0
        ?A>C    A
        GOYES   Refuse
        ?D#0    A
        GOYES   Object
        ?A#C    A
        GOYES   Refuse
        GOSBVL  =GETPTR
        D1=D1+  5
        C=DAT1  A
        C=C+CON A,10
        DAT1=C  A
        D1=D1-  5
        LA(5)   =TRUE
        GONC    Give
Refuse  GOSBVL  =GETPTR
        D1=D1+  5
        D=D+1   A
        LA(5)   =FALSE
Give    DAT1=A  A
        GOVLNG  =Loop

Body    LC(5)   #2000
        C=A     X
        ?A#C    A
        GOYES   Refuse
        WHEN    #A74,.list
        WHEN    #933,.real
        WHEN    #911,.bint
        WHEN    #E48,.name
        C=DAT0  A
        B=C     A
        C=C-CON A,5
        GOC     .refuse
        WHEN    #A2C,.skip      a string
        WHEN    #A4E,.skip      a hex string
        WHEN    #B88,.skip      Library Data
        WHEN    #9E8,Array
.refuse GOTO    Refuse
.list   D=D+1   A
        GONC    .skip
.name   A=DAT0  B
        B=A     B
        B=B+1   A
        B=B+B   A
        GONC    .skip
.real   B=B+CON A,11
.bint   B=B+CON A,5
.skip   GOTO    Skip

* Steps over the cells that the dimensions promise, which must end where the length in B[A] says.
Array   AD0EX
        B=B+A   A
        D0=A
        D0=D0+  5
        A=DAT0  A
        LC(5)   #2933
        ?A#C    A
        GOYES   .refuse
        D0=D0+  5
        A=DAT0  A
        LC(5)   2
        ?A=C    A
        GOYES   .matrix
        C=C-1   A
        ?A=C    A
        GOYES   .rows
.refuse GOTO    Refuse
.matrix D0=D0+  5
        C=DAT0  A
.rows   D0=D0+  5
        D1=C                    the rows
        C=DAT0  A
        R1=C                    the columns
        D0=D0+  5
.row    D1=D1-  1
        GOC     .refuse
        C=R1
        C=C-1   A
        GOC     .refuse
.cell   D0=D0+  16
        GOC     .refuse
        C=C-1   A
        GONC    .cell
        CD1EX
        D1=C
        ?C#0    A
        GOYES   .row
        AD0EX
        D0=A
        B=B-A   A
        ?B#0    A
        GOYES   .refuse
        GOTO    Skip`;
