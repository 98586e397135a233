* The solver: one code object that does one job a call. It allocates nothing and calls nothing that could, so it
* runs from a covered port too. engine.rpl describes its arguments and jobs.

        INCLUDE "layout.s"
        INCLUDE "macros.s"

        GOLONG  Start

        INCLUDE "arithmetic.s"
        INCLUDE "formulas.s"
        INCLUDE "tables.s"
        INCLUDE "members.s"
        INCLUDE "structure.s"
        INCLUDE "ordering.s"
        INCLUDE "skyline.s"
        INCLUDE "assembly.s"
        INCLUDE "loads.s"
        INCLUDE "results.s"

* Puts the first cell of argument $1 in the variable $2.
LOCATE  MACRO
        A=0     A
        LA(2)   $1
        CALL    FindArgument
        PUT     C,$2
        ENDM

* Drops the arguments, which stay where they are until the result is pushed, and sets up the variables.
Start   AD1EX
        R0=A.F  A
        LC(5)   5*ARGUMENTS
        A=A+C   A
        D1=A
        LC(2)   ARGUMENTS
        D=D+C   A
        GOSBVL  =SAVPTR
        C=R0.F  A
        D1=C
        D1=D1+  10
        C=DAT1  A
        B=C     A
        LC(5)   10+511
        C=C+B   A
        C=0     B
        CBIT=0  8
        Page=C.F A
        D0=C
        PUT     A,Arguments
        C=D     A
        PUT     C,Room
        CLRST
        D1=D1-  5
        GOSUB   .bint
        ?C=0    A
        GOYES   .truss
        ST=1    IS_FRAME
.truss  D1=D1-  5
        GOSUB   .bint
        PUT     C,Count
        CALL    SetConstants

        LOCATE  PLAN_ARGUMENT,Header
        FETCH   HEADER_SIZE,Size
        LOCATE  =PROP_ARRAY,Properties
        PUT     A,PropertyCount
        LOCATE  =NODE_ARRAY,Nodes
        ?A=0    A               ; a job without the structure keeps the plan's counts
        GOYES   .counted
        PUT     A,NodeCount
        LOCATE  =MEMB_ARRAY,Members
        PUT     A,MemberCount
.counted
        GET     C,NodeCount
        CALL    NodeOffset
        PUT     C,NodeEnd
        LOCATE  NDIS_ARGUMENT,Displacements
        LOCATE  REAC_ARGUMENT,Reactions
        LOCATE  MFOR_ARGUMENT,Forces
        LOCATE  MATRIX_ARGUMENT,Matrix
        GET     C,Header
        C=C+CON A,16
        C=C+CON A,HEADER_SIZE-16
        PUT     C,Joints
        GET     A,NodeEnd
        C=C+A   A
        PUT     C,Hinges
        GET     A,MemberCount
        C=C+A   A
        PUT     C,Kinds
        PUT     C,KindsEnd
        PUT     C,NextKind
        B=C     A
        LC(5)   8*(=MAX_KINDS)-1
        ?A<=C   A
        GOYES   .kind
        A=C     A
.kind   LC(3)   =KIND_SIZE
        B=B+C   A
        A=A-CON A,8
        GONC    .kind
        C=B     A
        PUT     C,Equations
        GET     A,Size
        C=C+A   A
        PUT     C,Vector

        GET     C,Count
        P=C     0
        GOTO    Job
* Out: C[A], the binary integer in the stack level at D1.
.bint   C=DAT1  A
        CD1EX
        D1=D1+  5
        A=DAT1  A
        D1=C
        C=A     A
        RTN

* Does the job P. Nothing calls it, since the routines below it need all six levels of the return stack.
Job     ?P#     =PLAN_JOB
        GOYES   .reactions
        P=      0
        CALL    ReadStructure
        CALL    NumberReactions
        PUT     C,ReactionCount
        ST=1    CHECKING
        CALL    ReadMemberLoads
        OPEN    =NLF_ARRAY
.load   CALL    NextNodeRow
        GONC    .load
        CALL    NumberEquations
        GET     C,Total
        GOTO    .sixteenths

.reactions
        GET     C,ReactionCount
        ?P#     =REACTIONS_JOB
        GOYES   .cells
        GOTO    .return

.cells  ?P#     =SHORTFALL_JOB
        GOYES   .assemble
        P=      0
        GET     A,NodeCount     ; 4 a node or reaction, and 10 a member
        C=C+A   A
        GET     A,MemberCount
        C=C+A   A
        C=C+A   A
        C=C+C   A
        C=C+A   A
        C=C+C   A
        LA(5)   =NO_SHORTFALL
        C=C+A   A
        GET     A,Room
        B=A     A
        A=A+A   A
        A=A+A   A
        A=A+B   A
        ASR     A
        C=C-A   A
        LA(5)   #FFFF
        ?C<=A   A
        GOYES   .few
        C=A     A
.few    GOTO    .return

.assemble
        ?P#     =ASSEMBLE_JOB
        GOYES   .solve
        P=      0
        CALL    Assemble
        GOTO    .left

.solve  ?P#     =SOLVE_JOB
        GOYES   .factorise
        P=      0
        GOLONG  Solve

.factorise
        P=      0
        LC(5)   =PIVOTS_PER_JOB
        PUT     C,Total
.pivot  GET     A,Pivot
        GET     C,Size
        ?A=C    A
        GOYES   .left
        GET     A,Total
        A=A-1   A
        GOC     .left
        DAT0=A  A
        CALL    Eliminate
        ADVANCE Pivot,NUMBER
        GOTO    .pivot
.left   GET     A,Size
        GET     C,Pivot
        C=A-C   A
        CSRB.F  A
        C=C+CON A,15
.sixteenths
        CSR     A
.return GOLONG  Return
