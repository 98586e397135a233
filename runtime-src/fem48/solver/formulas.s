* Formulas: runs of steps on X and the numbers of the scratch object, at two bytes a step.
*
*       FORMULA
*       LOAD    Cosine
*       TIMES   Length
*       STORE   DeltaX
*       DONE

* In: C[X], an offset in the scratch object.  Out: D1 and C[A] at it.  Keeps A and B.
Locate  D=0     A
        D=C     X
        C=Page.F A
        C=C+D   A
        D1=C
        RTN

* Runs the steps that follow the call, and goes on after them. It takes no level of the return stack itself.
Formula C=RSTK
        GOTO    .step
.next   C=Program.F A
.step   D1=C
        C=C+CON A,4
        Program=C.F A
        C=DAT1  4
        P=C     3
        GOSUB   Locate
        GOSUB   .operate
        GOTO    .next
.operate
        C=0     A
        CPEX    0
        C=C+C   B
        C=C+C   B
        D=C     A
        GOSUB   .dispatch
        GOTO    Load
        GOTO    Store
        GOTO    Add
        GOTO    Subtract
        GOTO    Multiply
        GOTO    Divide
        GOTO    AddTo
        GOTO    Negate
        GOTO    SquareRoot
        C=RSTK
        C=Program.F A
        PC=C
.dispatch
        C=RSTK
        C=C+D   A
        PC=C

FORMULA MACRO
        CALL    Formula
        ENDM

STEP    MACRO
        CON(3)  $2
        CON(1)  $1
        ENDM

LOAD    MACRO
        STEP    0,$1
        ENDM

STORE   MACRO
        STEP    1,$1
        ENDM

PLUS    MACRO
        STEP    2,$1
        ENDM

MINUS   MACRO
        STEP    3,$1
        ENDM

TIMES   MACRO
        STEP    4,$1
        ENDM

OVER    MACRO
        STEP    5,$1
        ENDM

* Leaves the sum in X as well.
ADDTO   MACRO
        STEP    6,$1
        ENDM

NEGATE  MACRO
        STEP    7,0
        ENDM

ROOT    MACRO
        STEP    8,0
        ENDM

DONE    MACRO
        STEP    9,0
        ENDM

* Copies P+1 words of 16 nibbles from C[A] to D1.  Out: D1 past them.  Keeps B and D.
Copy    D0=C
.word   A=DAT0  W
        DAT1=A  W
        D0=D0+  16
        D1=D1+  16
        P=P-1
        GONC    .word
        P=      0
        C=Page.F A
        D0=C
        RTN

* Copies $1 nibbles, a multiple of 16 up to 256, from the address in C[A] to the scratch object at $2.
FETCH   MACRO
        B=C     A
        AT      $2
        C=B     A
        P=      $1/16-1
        CALL    Copy
        ENDM

* Fills in the constants of layout.s.
SetConstants
        GOSUB   .copy
        CON(5)  #50000          ; 1
        CON(16) #100000000000000
        CON(5)  #49999          ; 1/2
        CON(16) #500000000000000
        CON(5)  #50000          ; 3
        CON(16) #300000000000000
        CON(5)  #50000          ; how far beyond a member a rounded distance may lie
        CON(16) #100000000010000
        CON(5)  #49999          ; Gauss's rule with three points on 0 to 1: the first point, 1/2 - sqrt(3/20)
        CON(16) #112701665379258
        CON(5)  #49999          ; the outer weights, 5/18
        CON(16) #277777777777778
        CON(5)  #49999          ; the middle weight, 8/18
        CON(16) #444444444444445
.copy   C=RSTK
        FETCH   160,One
        RTN
