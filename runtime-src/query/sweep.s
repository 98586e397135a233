* Sweeps along a member: one code object that does one job a call, with the solver's arithmetic. sweep.rpl describes
* its arguments and jobs. Between two places of its terms a diagram is a polynomial, which is kept about the start of
* that piece; so a point costs the same however many loads there are.
*
* Between routines D0 stays inside the variable page, the mode is hex and P is 0.

Factor          REGISTER R0
Program         REGISTER R3
Page            REGISTER R4

NUMBER          EQU     21
POLYNOMIAL      EQU     6*NUMBER
ARGUMENTS       EQU     7

* Status bits.
HAS_MORE        EQU     0       ; a term begins at Next
IS_ROOT         EQU     1       ; the value is the root of the sum of the squares of two polynomials
UNSIGNED        EQU     2       ; the terms count with their magnitudes
DRAWING         EQU     3
IS_FRESH        EQU     4       ; the first point of a piece
HAS_EXTREMES    EQU     5
HAS_COLUMN      EQU     6

* Variables. The first are the arguments, level 1 first: a binary integer's value, or an object's body.
                ABASE   0
Job             ALLOC   5
Scratch         ALLOC   5
AxisRow         ALLOC   5
Row             ALLOC   5
Target          ALLOC   5
Numbers         ALLOC   5
Terms           ALLOC   5
Cell            ALLOC   5       ; the next object of a list
Count           ALLOC   5
Cursor          ALLOC   5
Lowest          ALLOC   5
Goal            ALLOC   5
Column          ALLOC   5
LastColumn      ALLOC   5
LastRow         ALLOC   5
Rounds          ALLOC   5
Noise           ALLOC   5       ; an exponent

                ABASE   256
Multiples       ALLOC   160
One             ALLOC   NUMBER  ; SetConstants fills 160 nibbles from here
Half            ALLOC   160-NUMBER

LowAt           ALLOC   NUMBER
Low             ALLOC   NUMBER
HighAt          ALLOC   NUMBER
High            ALLOC   NUMBER
Length          ALLOC   NUMBER
Step            ALLOC   NUMBER
Left            ALLOC   NUMBER  ; the column is Left + x Stretch
Stretch         ALLOC   NUMBER
Top             ALLOC   NUMBER  ; the row is (value - Top) Scale
Scale           ALLOC   NUMBER

First           ALLOC   POLYNOMIAL
Second          ALLOC   POLYNOMIAL
Origin          ALLOC   NUMBER  ; where the piece begins
Next            ALLOC   NUMBER  ; and ends
Station         ALLOC   NUMBER  ; the next x to stop at
Offset          ALLOC   NUMBER  ; x - Origin
Value           ALLOC   NUMBER
Square          ALLOC   NUMBER
Other           ALLOC   NUMBER
Place           ALLOC   NUMBER
Slope           ALLOC   NUMBER
Nudge           ALLOC   NUMBER  ; over which the slope is taken
Before          ALLOC   NUMBER  ; the offset of the point before
BeforeSlope     ALLOC   NUMBER
Near            ALLOC   NUMBER  ; the offsets between which the slope turns
NearSlope       ALLOC   NUMBER
Far             ALLOC   NUMBER
FarSlope        ALLOC   NUMBER
ScratchEnd      ALLOC   0
                IFGT    ScratchEnd+511-(=SWEEP_SCRATCH)
                SWEEP_SCRATCH_IS_TOO_SMALL
                ENDIF

        INCLUDE "../fem48/solver/macros.s"

        GOLONG  Start

        INCLUDE "../fem48/solver/arithmetic.s"
        INCLUDE "../fem48/solver/formulas.s"
        INCLUDE "pieces.s"
        INCLUDE "extremes.s"
        INCLUDE "drawing.s"

OutOfRange
        SETHEX
        P=      0
        LC(5)   #303            ; Overflow
        GOVLNG  =GPErrjmpC

* Drops the arguments, which stay where they are until the result is pushed.
Start   AD1EX
        LC(5)   5*ARGUMENTS
        C=C+A   A
        D1=C
        D=D+CON A,ARGUMENTS
        GOSBVL  =SAVPTR
        D1=A
        D1=D1+  5
        C=DAT1  A
        B=C     A
        LC(5)   10+511
        C=C+B   A
        C=0     B
        CBIT=0  8
        Page=C.F A
        D0=C
        D1=A
        P=      16-ARGUMENTS
.take   A=DAT1  A
        A=A+CON A,5
        DAT0=A  A
        D0=D0+  5
        D1=D1+  5
        P=P+1
        GONC    .take
        D0=(2)  Job
        GOSUB   .bint
        D0=(2)  AxisRow
        GOSUB   .bint
        GOSUB   .bint
        CLRST
        CALL    SetConstants
        GOSUB   TakeNumber
        AT      Length
        CALL    Store
        B=0     W               ; a single digit, since short factors multiply faster
        P=      14
        B=B+1   P
        P=      0
        SETDEC
        LC(5)   5
        A=A-C   A
        SETHEX
        AT      Nudge
        CALL    Store
        GOTO    Measure
.bint   C=DAT0  A
        D1=C
        C=DAT1  A
        DAT0=C  A
        D0=D0+  5
        RTN

* Out: X, the next of the numbers.
TakeNumber
        GET     C,Numbers
        PUT     C,Cell
        CALL    UnpackItem
        GET     C,Cell
        PUT     C,Numbers
        RTN

* Writes X to the next cell of the table.
Write   GET     C,Target
        C=C+CON A,16
        DAT0=C  A
        D1=C
        D1=D1+  9               ; the first cell is 25 past the body's start
        GOLONG  Pack

* What cancels to less than a part in 1E10 or 1E11 of the terms at Ni is their rounding error, and counts as 0.
Measure CLEAR   Noise
        ST=1    UNSIGNED
        CALL    Restart
        FORMULA
        LOAD    Length
        DONE
        CALL    Evaluate
        SETDEC
        LC(5)   #10
        C=A-C   A
        SETHEX
        GOC     .exact
        PUT     C,Noise
.exact  ST=0    UNSIGNED
        CALL    Restart
        GET     A,Job
        LC(1)   =VALUES_JOB
        ?A=C    P
        GOYES   FillTable
        LC(1)   =DRAW_JOB
        ?A#C    P
        GOYES   .walk
        ST=1    DRAWING
.walk   GOTO    Walk

FillTable
        POINT   Target
        D1=D1+  15
        C=DAT1  A
        PUT     C,Rounds
.row    GOSUB   TakeNumber
        FORMULA
        STORE   Station
        DONE
        GOSUB   Write
.seek   ?ST=0   HAS_MORE
        GOYES   .value
        FORMULA
        LOAD    Station
        MINUS   Length
        DONE
        ?A=0    S
        GOYES   .pass           ; at Nj every load counts
        FORMULA
        LOAD    Next
        MINUS   Station
        DONE
        ?A=0    S
        GOYES   .value
.pass   CALL    Advance
        GOTO    .seek
.value  FORMULA
        LOAD    Station
        MINUS   Origin
        DONE
        CALL    Evaluate
        GOSUB   Write
        LOOP    Rounds,.row
        GOTO    Return

* Visits both ends of every piece, and the multiples of Step.
Walk    GOSUB   TakeNumber
        FORMULA
        STORE   Step
        STORE   Station
        DONE
        ?ST=0   DRAWING
        GOYES   .piece
        GOSUB   TakeNumber
        AT      Left
        CALL    Store
        GOSUB   TakeNumber
        AT      Stretch
        CALL    Store
        GOSUB   TakeNumber
        AT      Top
        CALL    Store
        GOSUB   TakeNumber
        AT      Scale
        CALL    Store
.piece  ST=1    IS_FRESH
        CALL    Zero
        GOSUB   Visit
.point  FORMULA
        LOAD    Station
        MINUS   Next
        DONE
        ?A=0    S
        GOYES   .end
        FORMULA
        LOAD    Station
        MINUS   Origin
        DONE
        GOSUB   Visit
        FORMULA
        LOAD    Step
        ADDTO   Station
        DONE
        GOTO    .point
.end    FORMULA
        LOAD    Next
        MINUS   Origin
        DONE
        GOSUB   Visit
        ?ST=0   HAS_MORE
        GOYES   .extremes
        CALL    Advance
        GOTO    .piece

.extremes
        ?ST=1   DRAWING
        GOYES   Return
        LC(3)   LowAt
        GOSUB   WriteExtreme
        LC(3)   HighAt
        GOSUB   WriteExtreme

Return  GET     C,Row
        R0=C.F  A
        GOVLNG  =PUSH#LOOP

* In: X, an offset in the piece.
Visit   ?ST=1   DRAWING
        GOYES   .draw
        GOLONG  Search
.draw   GOLONG  Draw

* In: C[X], the place of an extreme, which its gauge follows.
WriteExtreme
        CALL    Locate
        PUT     C,Cursor
        CALL    Load
        GOSUB   Write
        POINT   Cursor
        FORWARD D1
        CALL    Load
        CALL    Ungauge
        GOTO    Write
