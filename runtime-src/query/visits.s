* What the walk does at a point: it draws, or it looks for the extremes.

HALVINGS        EQU     12

* In: X, an offset in the piece.
Visit   ?ST=0   DRAWING
        GOYES   Search
        GOTO    Draw

* Where the slope changes its sign between two points, halving closes in on the turning point.
Search  GOSUB   Probe
        ?ST=1   IS_FRESH
        GOYES   .note
        ?ST=1   FALLS
        GOYES   .fell
        ?ST=1   FELL
        GOYES   .turn
        GONC    .note
.fell   ?ST=1   FELL
        GOYES   .note
.turn   FORMULA
        LOAD    Place
        STORE   Resume
        MINUS   Before
        STORE   Stride
        DONE
        LC(5)   HALVINGS
        PUT     C,Rounds
        GOTO    .halve
.note   ST=0    IS_FRESH
        ST=0    FELL
        ?ST=0   FALLS
        GOYES   .noted
        ST=1    FELL
.noted  FORMULA
        LOAD    Place
        STORE   Before
        DONE
        GOTO    Consider

.halve  FORMULA
        LOAD    Stride
        TIMES   Half
        STORE   Stride
        PLUS    Before
        DONE
        GOSUB   Probe
        ?ST=1   FALLS
        GOYES   .down
        ?ST=1   FELL
        GOYES   .past
        GONC    .short
.down   ?ST=0   FELL
        GOYES   .past
.short  FORMULA
        LOAD    Place
        STORE   Before
        DONE
.past   LOOP    Rounds,.halve
        GOSUB   Consider
        FORMULA
        LOAD    Resume
        DONE
        GOSUB   Probe
        GOTO    .note

* In: X, an offset.  Out: Place, that offset; Value there; FALLS if the value a millionth of the length on is lower.
Probe   FORMULA
        STORE   Place
        LOAD    Length
        DONE
        SETDEC
        LC(5)   6
        A=A-C   A
        SETHEX
        FORMULA
        PLUS    Place
        DONE
        GOSUB   Evaluate
        FORMULA
        STORE   Ahead
        LOAD    Place
        DONE
        GOSUB   Evaluate
        FORMULA
        STORE   Value
        NEGATE
        PLUS    Ahead
        DONE
        ST=0    FALLS
        ?A=0    S
        RTNYES
        ST=1    FALLS
        RTN

* Keeps Value and its place if it is the lowest or the highest so far.
Consider
        FORMULA
        LOAD    Value
        DONE
        GOSUB   Clean
        FORMULA
        STORE   Value
        MINUS   Low
        DONE
        ?ST=0   HAS_EXTREMES
        GOYES   .low
        ?A=0    S
        GOYES   .high
.low    FORMULA
        LOAD    Value
        STORE   Low
        LOAD    Origin
        PLUS    Place
        STORE   LowAt
        DONE
.high   FORMULA
        LOAD    High
        MINUS   Value
        DONE
        ?ST=0   HAS_EXTREMES
        GOYES   .new
        ?A=0    S
        RTNYES
.new    ST=1    HAS_EXTREMES
        FORMULA
        LOAD    Value
        STORE   High
        LOAD    Origin
        PLUS    Place
        STORE   HighAt
        DONE
        RTN

* Carries the curve on from Row to the row of this point, in Column. Every fourth column is hatched as far as AxisRow.
Draw    GOSUB   Evaluate
        GOSUB   Clean
        FORMULA
        MINUS   Top
        TIMES   Scale
        DONE
        C=0     A
        D=0     A
        ?A#0    S
        GOYES   .whole
        LCHEX   50000
        ?A<C    A
        GOYES   .whole
        P=      14
        ?A=C    A
        GOYES   .units
        C=B     P               ; the canvas has fewer than 100 rows
.tens   C=C-1   P
        GOC     .last
        D=D+CON A,10
        GOTO    .tens
.last   P=      13
.units  C=B     P
.unit   C=C-1   P
        GOC     .whole
        D=D+1   A
        GOTO    .unit
.whole  P=      0
        C=D     A
        PUT     C,Goal
        GET     A,Row
        DAT0=C  A
        ?A#0    XS              ; nothing is drawn yet
        GOYES   .start
        GOSUB   Stroke
        GOTO    .hatch
.start  A=C     A
        GOSUB   Stroke
.hatch  GET     A,Column
        ?ABIT=0 0
        RTNYES
        ?ABIT=1 1
        RTNYES
        GET     A,AxisRow
        ?A#0    XS
        RTNYES

* Sets the pixels of Column from the one after row A[A] to row Goal, as far as they lie on the canvas.
Stroke  B=A     A
.row    GET     A,Goal
        ?A=B    A
        GOYES   .set
        B=B+1   A
        ?A>=B   A
        GOYES   .set
        B=B-CON A,2
.set    POINT   Target
        D1=D1+  5
        A=DAT1  A
        ?B>=A   A
        GOYES   .next
        D=C     A
        D1=D1+  5
        C=DAT1  A
        GET     A,Column
        ?A>=C   A
        GOYES   .next
        C=B     A
        CSL     A
        C=C+B   A
        C=C+C   A               ; 34 nibbles a row
        D=D+C   A
        C=A     A
        CSRB.F  A
        CSRB.F  A
        C=C+D   A
        D1=C
        D1=D1+  15
        LC(1)   1
        ?ABIT=0 0
        GOYES   .even
        C=C+C   P
.even   ?ABIT=0 1
        GOYES   .masked
        C=C+C   P
        C=C+C   P
.masked A=DAT1  P
        A=A!C   P
        DAT1=A  P
.next   GET     A,Goal
        ?A=B    A
        RTNYES
        GOTO    .row
