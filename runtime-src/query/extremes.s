* Looking for the extremes, at the points of the walk and between them.

HALVINGS        EQU     3

* Where the slope changes its sign between two points, halving and then interpolation find the turning point.
* In: X, an offset in the piece.
Search  GOSUB   Probe
        GOSUB   Consider
        FORMULA
        LOAD    Before
        STORE   Near
        LOAD    BeforeSlope
        STORE   NearSlope
        LOAD    Place
        STORE   Before
        STORE   Far
        LOAD    Slope
        STORE   BeforeSlope
        STORE   FarSlope
        DONE
        ?ST=0   IS_FRESH
        GOYES   .compare
        ST=0    IS_FRESH
        RTN
.compare
        GOSUB   HasTurned
        RTNNC
        LC(5)   HALVINGS
        PUT     C,Rounds
.halve  FORMULA
        LOAD    Near
        PLUS    Far
        TIMES   Half
        DONE
        GOSUB   Probe
        GOSUB   HasTurned
        GOC     .past
        FORMULA
        STORE   NearSlope
        LOAD    Place
        STORE   Near
        DONE
        GOTO    .next
.past   FORMULA
        STORE   FarSlope
        LOAD    Place
        STORE   Far
        DONE
.next   LOOP    Rounds,.halve
        FORMULA
        LOAD    NearSlope
        MINUS   FarSlope
        STORE   Slope
        LOAD    Far
        MINUS   Near
        TIMES   NearSlope
        OVER    Slope
        PLUS    Near
        STORE   Place
        DONE
        CALL    Gauge
        AT      Value
        CALL    Store
        GOTO    Consider

* In: X, a slope.  Out: carry set if its sign is not that of NearSlope.  Keeps X.
HasTurned
        AT      NearSlope+5
        C=DAT1  W
        ?A#C    S
        RTNYES
        RTN

* In: X, an offset.  Out: Place, that offset; Value, the gauge there; X and Slope, its rise over a tiny distance.
Probe   FORMULA
        STORE   Place
        PLUS    Nudge
        DONE
        CALL    Gauge
        FORMULA
        STORE   Slope
        LOAD    Place
        DONE
        CALL    Gauge
        FORMULA
        STORE   Value
        NEGATE
        ADDTO   Slope
        DONE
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
