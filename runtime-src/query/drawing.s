* Drawing the curve on the canvas, which is 131 pixels wide.

ROW_NIBBLES     EQU     34

* Carries the curve on to the point at offset X, in a straight line from Column and Row.
Draw    CALL    Evaluate
        FORMULA
        MINUS   Top
        TIMES   Scale
        DONE
        GOSUB   Whole
        PUT     C,LastRow
        GET     A,Row
        ?A=0    XS
        GOYES   .across
        DAT0=C  A               ; the curve starts here
.across FORMULA
        LOAD    Origin
        PLUS    Offset
        TIMES   Stretch
        PLUS    Left
        DONE
        GOSUB   Whole
        PUT     C,LastColumn
        ?ST=1   HAS_COLUMN
        GOYES   .line
        ST=1    HAS_COLUMN
        PUT     C,Column
.line   GET     A,Column
        ?C>A    A
        GOYES   .column
        GET     C,LastRow
        GOTO    Reach

* Each column takes its share of the rows that are left.
.column ADVANCE Column,1
        GET     A,LastColumn
        A=A-C   A
        B=A     A               ; the columns after this one
        GET     C,LastRow
        GET     A,Row
        D=C     A
        ?C>=A   A
        GOYES   .share
        ACEX    A
.share  C=C-A   A
        A=C     A
        B=B+1   A
        C=B     A
        CSRB.F  A
        A=A+C   A
        GET     C,Row
.divide A=A-B   A
        GOC     .shared
        C=C+1   A
        ?C<=D   A
        GOYES   .divide
        C=C-CON A,2
        GOTO    .divide
.shared GOSUB   Reach
        GET     C,LastColumn
        GET     A,Column
        ?C>A    A
        GOYES   .column
        RTN

* Carries the curve on to row C[A] in Column. Every fourth column is hatched as far as AxisRow.
Reach   GET     A,Row
        DAT0=C  A
        GOSUB   Stroke
        GET     A,Column
        ?ABIT=0 0
        RTNYES
        ?ABIT=1 1
        RTNYES
        GET     A,AxisRow
        ?A#0    XS
        RTNYES

* Sets the pixels of Column from the one after row A[A] to Row, unless any would lie off the canvas.
Stroke  GET     C,Row
        ?A=C    A
        GOYES   .ordered
        A=A+1   A
        ?A<=C   A
        GOYES   .ordered
        A=A-CON A,2
        ACEX    A
.ordered
        B=A     A               ; the upper row
        D=C     A               ; the lower
        POINT   Target
        D1=D1+  5
        C=DAT1  A
        ?D>=C   A
        RTNYES
        D1=D1+  5
        C=DAT1  A
        GET     A,Column
        ?A>=C   A
        RTNYES
        C=B     A
        D=D-C   A
        CSL     A
        C=C+B   A
        C=C+C   A               ; times ROW_NIBBLES
        B=A     A
        BSRB.F  A
        BSRB.F  A
        B=B+C   A
        CD1EX
        C=C+B   A
        D1=C
        D1=D1+  5
        LC(1)   1
        ?ABIT=0 0
        GOYES   .even
        C=C+C   P
.even   ?ABIT=0 1
        GOYES   .pixel
        C=C+C   P
        C=C+C   P
.pixel  A=DAT1  P
        A=A!C   P
        DAT1=A  P
        D1=D1+  16
        D1=D1+  16
        D1=D1+  ROW_NIBBLES-32
        D=D-1   A
        GONC    .pixel
        RTN

* Out: C[A], the whole part of X as a binary number; 0 if X is negative. X must be below 1000.
Whole   D=0     A
        ?A#0    S
        GOYES   .done
        LCHEX   50000
        A=A-C   A
        GOC     .done
.digit  BSLC
        C=D     A
        D=D+D   A
        D=D+D   A
        D=D+C   A
        D=D+D   A
        C=0     W
        C=B     S
        CSLC
        D=D+C   A
        A=A-1   P
        GONC    .digit
.done   C=D     A
        RTN
