* Where the solver keeps things. Sizes are in nibbles.
*
* Between routines D0 stays inside the variable page, the mode is hex and P is 0. A routine may change A to D,
* D1 and the carry unless it says otherwise.

Factor          REGISTER R0     ; sign and exponent of the number whose multiples are tabulated
Receiver        REGISTER R1     ; the address of a number that is being added to
SourceLimit     REGISTER R2
Program         REGISTER R3     ; the next step of a formula
Page            REGISTER R4     ; the variable page: the scratch object from a multiple of 512 on

* Status bits.
IS_FRAME        EQU     0
ASSEMBLING      EQU     1       ; members need their stiffness in global axes
CHECKING        EQU     2       ; loads are read, but not applied
SOLVED          EQU     3       ; forces go to the reactions, not to the load vector
IMPOSING        EQU     4       ; NLD has rows

* A number is laid out like a long real, with 50000 added to its exponent. Zero is all zeros.
NUMBER          EQU     21

* The arguments, deepest first. The input arrays come first, and model.rpl numbers them.
NDIS_ARGUMENT   EQU     12
REAC_ARGUMENT   EQU     13
MFOR_ARGUMENT   EQU     14
MATRIX_ARGUMENT EQU     15
PLAN_ARGUMENT   EQU     16
ARGUMENTS       EQU     19      ; then the scratch object, whether it is a frame, and the job

* A node is known by its offset, 32 for each row of NODE before it. Its joint in the plan has three freedoms:
NODE_STRIDE     EQU     32
FREEDOM         EQU     6       ; its equation (5), or 0 for none, then these bits (1)
HELD            EQU     0       ; by a support or an imposed displacement
REACTS          EQU     1
IMPOSED         EQU     2
STIFF           EQU     3       ; a spring or a member without a hinge resists it
JOINT_REAC      EQU     18      ; the end of the node's row in REAC, or 0
JOINT_FIRST     EQU     23      ; its first equation, or #FFFFF

* The bits of a member's nibble in the plan.
START_HINGE     EQU     0
END_HINGE       EQU     1

* An equation is known by its offset in the vector, from NUMBER on. Its record has the same stride:
DIAGONAL        EQU     0       ; the offset of its diagonal term; a column runs from its top down to that
TOP             EQU     5       ; the first equation in its column
REACH           EQU     10      ; the last column whose top is this equation
SCALE           EQU     15      ; the exponent that the diagonal term had before elimination

* Variables. Those before Arguments are kept in the plan's header from one job to the next.
                ABASE   0
Size            ALLOC   5       ; one past the last equation
Pivot           ALLOC   5
Reach           ALLOC   5       ; the last column that the pivots so far have touched
NodeCount       ALLOC   5
MemberCount     ALLOC   5
ReactionCount   ALLOC   7
HEADER_SIZE     EQU     32
Arguments       ALLOC   5
Room            ALLOC   5       ; free memory, in units of 5 nibbles
Nodes           ALLOC   5       ; the first cell of each array
Properties      ALLOC   5
Members         ALLOC   5
Displacements   ALLOC   5
Reactions       ALLOC   5
Forces          ALLOC   5
PropertyCount   ALLOC   5
NodeEnd         ALLOC   5       ; the offset past the last node
Matrix          ALLOC   5
Header          ALLOC   5       ; the parts of the plan, in order
Joints          ALLOC   5
Hinges          ALLOC   5
Kinds           ALLOC   5       ; of the members that were met last
Equations       ALLOC   5
Vector          ALLOC   5
Table           ALLOC   5       ; the array that is being read, and where
Row             ALLOC   5
Rows            ALLOC   5
Columns         ALLOC   5
Cell            ALLOC   5
Node            ALLOC   5
Member          ALLOC   5       ; from 0
StartNode       ALLOC   5
EndNode         ALLOC   5
Property        ALLOC   5       ; from 0
Column          ALLOC   5
Source          ALLOC   5
SourceEnd       ALLOC   5
Target          ALLOC   5
Cursor          ALLOC   5
Other           ALLOC   5
Count           ALLOC   5
Total           ALLOC   5
KindsEnd        ALLOC   5       ; of those that this job has filled
NextKind        ALLOC   5       ; the one to fill next
EndEquations    ALLOC   30      ; of the six freedoms of a member

* The page after the variables: 0 to 9 times the mantissa of Factor.
                ABASE   256
Multiples       ALLOC   160

* Numbers. These are filled from the table of constants in formulas.s.
One             ALLOC   NUMBER
Half            ALLOC   NUMBER
Three           ALLOC   NUMBER
Slack           ALLOC   NUMBER
GaussOffset     ALLOC   NUMBER
GaussOuter      ALLOC   NUMBER
GaussMiddle     ALLOC   NUMBER

* The cells of the row in hand, after its first.
Given1          ALLOC   NUMBER
Given2          ALLOC   NUMBER
Given3          ALLOC   NUMBER
Given4          ALLOC   NUMBER

* The kind of the member in hand. Members with the same key share the rest.
Kind            ALLOC   0
DeltaX          ALLOC   NUMBER
DeltaZ          ALLOC   NUMBER
KindProperty    ALLOC   5
KindHinges      ALLOC   1
Length          ALLOC   NUMBER
PerLength       ALLOC   NUMBER
Cosine          ALLOC   NUMBER
Sine            ALLOC   NUMBER
Axial           ALLOC   NUMBER  ; EA/L
Bending         ALLOC   NUMBER  ; EI
K11             ALLOC   NUMBER  ; end moments for a unit rotation of an end against the chord
K12             ALLOC   NUMBER
K22             ALLOC   NUMBER
Kxx             ALLOC   NUMBER  ; the distinct terms of its matrix in global axes
Kxz             ALLOC   NUMBER
Kzz             ALLOC   NUMBER
K1x             ALLOC   NUMBER
K1z             ALLOC   NUMBER
K2x             ALLOC   NUMBER
K2z             ALLOC   NUMBER
KIND_KEY        EQU     48

* The ends of the member in hand: displacements in global axes, and forces in local ones.
Ux1             ALLOC   NUMBER
Uz1             ALLOC   NUMBER
Ry1             ALLOC   NUMBER+1
Ux2             ALLOC   NUMBER
Uz2             ALLOC   NUMBER
Ry2             ALLOC   NUMBER+1
Fx1             ALLOC   NUMBER
Fz1             ALLOC   NUMBER
My1             ALLOC   NUMBER
IsLoaded        ALLOC   17
Fx2             ALLOC   NUMBER
Fz2             ALLOC   NUMBER
My2             ALLOC   NUMBER+17

Force           ALLOC   NUMBER  ; a point load
Place           ALLOC   NUMBER  ; its distance from Ni, as a part of the length
Rest            ALLOC   NUMBER  ; 1 - Place
Span            ALLOC   NUMBER  ; of a distributed load
Along           ALLOC   NUMBER  ; a part of that span
Inverse         ALLOC   NUMBER  ; of the pivot
Counter         ALLOC   NUMBER
Temporary1      ALLOC   NUMBER
Temporary2      ALLOC   NUMBER

ScratchEnd      ALLOC   0
                IFGT    ScratchEnd+511-(=SCRATCH_SIZE)
                SCRATCH_SIZE_IS_TOO_SMALL
                ENDIF
