* Looking for the extremes, at the points of the walk and between them.

HALVINGS        EQU     10

* Where the slope changes its sign between two points, halving closes in on the turning point.
* In: X, an offset in the piece.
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

* In: X, an offset.
* Out: Place, that offset; Value, the gauge there; FALLS if that a millionth of the length on is lower.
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
        GOSUB   Gauge
        FORMULA
        STORE   Ahead
        LOAD    Place
        DONE
        GOSUB   Gauge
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
