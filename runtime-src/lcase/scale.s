* ( sum source factor pattern -- sum source factor pattern )
* Adds factor times source to sum, two matrices of one shape, with 14 digits and one rounding. The factor is not 0.
* The pattern has a hex digit for each column: 1 leaves it alone, and 2 adds to it.

Factor          REGISTER R0
Pattern         REGISTER R1
Columns         REGISTER R2     ; what is left of the pattern in this row
Header          REGISTER R3     ; the last 16 nibbles before the first cell of sum
Exponent        REGISTER R4     ; with 1000 added

NEGATIVE        EQU     0
OVERFLOW        EQU     #303

        GOSBVL  =SAVPTR
        GOSUB   NextBody
        A=DAT0  A
        Pattern=A.F A
        GOSUB   NextBody
        A=DAT0  W
        Factor=A
        GOSUB   NextBody
        A=DAT0  A
        B=A     A               ; the length of either matrix
        AD0EX
        A=A+B   A
        C=DAT1  A
        D0=A
        C=C+CON A,14
        Header=C.F A
        C=C-CON A,9
        C=C+B   A
        D1=C                    ; both point past their last cell, and go backwards

.row    C=Pattern.F A
.cell   D0=D0-  16
        D1=D1-  16
        B=C     P
        CSR     A
        Columns=C.F A
        C=Header.F A
        AD1EX
        D1=A
        ?A=C    A
        GOYES   .done
        A=B     P
        C=DAT0  W
        ?ABIT=1 0
        GOYES   .next
        ?C=0    M
        GOYES   .next
        SETDEC
        GOSUB   AddProduct
        SETHEX
.next   C=Columns.F A
        ?C#0    A
        GOYES   .cell
        GONC    .row
.done   GOVLNG  =GETPTRLOOP

* Out: D0 at the body of the stack level at D1, and D1 at the level above.
NextBody
        A=DAT1  A
        D1=D1+  5
        D0=A
        D0=D0+  5
        RTN

* In: C, a real.  Out: C, its 12 digits times 100; A[A], its exponent plus 500.
Split   A=0     A
        A=C     X
        LC(3)   #500
        A=A+C   X
        C=0     X
        C=0     S
        CSR     W
        RTN

* In: C, a real that is not 0. Adds Factor times that to the real at D1.
AddProduct
        A=Factor
        ST=0    NEGATIVE
        ?A=C    S
        GOYES   .split
        ST=1    NEGATIVE
.split  GOSUB   Split
        B=C     W
        C=A     A
        RSTK=C
        C=Factor
        GOSUB   Split
        D=C     W
        C=RSTK
        C=C+A   A
        Exponent=C.F A
        A=0     W
.digit  ASR     W
.times  D=D-1   P
        GOC     .shift
        A=A+B   W
        GONC    .times
.shift  DSR     W
        ?D#0    W
        GOYES   .digit
        B=A     W

* B has the digits of the product and D those of the old sum; C[A] and A[A] have their exponents.
        C=DAT1  W
        GOSUB   Split
        D=C     W
        LC(5)   #500
        A=A+C   A
        C=Exponent.F A
.align  ?D=0    W
        GOYES   .add
        ?B=0    W
        RTNYES
        ?A=C    A
        GOYES   .add
        ?A<C    A
        GOYES   .old
        BSR     W
        C=C+1   A
        GONC    .align
.old    DSR     W
        A=A+1   A
        GONC    .align

.add    A=C     A
        ?ST=0   NEGATIVE
        GOYES   .other
        B=-B    W
.other  C=DAT1  W
        ?C=0    S
        GOYES   .sum
        D=-D    W
.sum    C=D     W
        C=C+B   W
        ?C=0    W
        GOYES   .store
        A=0     S               ; the sign
        B=C     S
        B=B+B   S
        GONC    .scale
        C=-C    W
        A=A-1   S
.scale  A=A+1   A
        A=A+1   A
.left   ?C#0    S
        GOYES   .round
        CSL     W
        A=A-1   A
        GONC    .left
.round  CSR     W
        B=C     W
        C=0     W
        LC(3)   #500
        B=B+C   W
        ?B=0    S
        GOYES   .range
        BSR     W
        A=A+1   A
.range  ?A>C    A
        GOYES   .large
        C=0     W
.store  DAT1=C  W
        RTN
.large  LC(4)   #1500
        ?A>=C   A
        GOYES   .overflow
        A=B     M
        DAT1=A  W
        RTN
.overflow
        SETHEX
        LC(5)   OVERFLOW
        GOVLNG  =GPErrjmpC
