* ( buffer format texts stretches -- buffer format texts length )
* Copies the format into the buffer, again and again until the texts are used up. A character from FIELD on stands for
* the next text, with blanks before it up to a width of that character less FIELD. If `stretches` is not 0, a longer
* text widens its field in the format. A text is a string, or a whole real of at most 10 digits. The texts fill whole
* formats, and the buffer has room for them.

Buffer          REGISTER R0
Format          REGISTER R1
NextText        REGISTER R2
Place           REGISTER R3     ; in the format
Text            REGISTER R4

STRETCHES       EQU     0
IS_NUMBER       EQU     1
NUMBER          EQU     #02933
STRING          EQU     #02A2C
LIST_END        EQU     #0312B

        GOSBVL  =POP#
        ST=0    STRETCHES
        ?A=0    A
        GOYES   .start
        ST=1    STRETCHES
.start  GOSBVL  =SAVPTR
        A=DAT1  A
        A=A+CON A,5
        NextText=A.F A
        D1=D1+  5
        A=DAT1  A
        D0=A
        GOSUB   Characters
        AD0EX
        Format=A.F A
        C=A     A
        C=C+B   A
        C=C+B   A
        D=C     A               ; the end of the format
        D1=D1+  5
        A=DAT1  A
        A=A+CON A,10
        Buffer=A.F A
        D1=A

.again  A=NextText.F A
        D0=A
        A=DAT0  A
        LC(5)   LIST_END
        ?A#C    A
        GOYES   .format
        AD1EX
        C=Buffer.F A
        A=A-C   A
        ASRB.F  A
        R0=A.F  A
        GOVLNG  =PUSH#LOOP

.format A=Format.F A
.next   C=D     A
        ?A>=C   A
        GOYES   .again
        Place=A.F A
        D0=A
        A=DAT0  B
        LC(2)   =FIELD
        ?A>=C   B
        GOYES   .field
        DAT1=A  B
        D1=D1+  2
        GONC    .done
.field  GOSUB   WriteField
.done   A=Place.F A
        A=A+1   A
        A=A+1   A
        GONC    .next

* In: a string at D0.  Out: its characters at D0, their number in B[A].
Characters
        D0=D0+  5
        A=DAT0  A
        D0=D0+  5
        A=A-CON A,5
        ASRB.F  A
        B=A     A
        RTN

* In: an object's address in A[A].  Out: carry set if it is no text; or else its body in Text, its end in C[A], and
* the number of characters in B[A].
Measure D0=A
        A=DAT0  A
        ST=0    IS_NUMBER
        LC(5)   STRING
        ?A#C    A
        GOYES   .number
        GOSUB   Characters
        CD0EX
        Text=C.F A
        C=C+B   A
        C=C+B   A
        RTN
.number LC(5)   NUMBER
        ?A#C    A
        RTNYES
        ST=1    IS_NUMBER
        D0=D0+  5
        A=DAT0  W
        B=0     A
        B=A     B
        B=B+1   A
        ?A=0    S
        GOYES   .end
        B=B+1   A
.end    CD0EX
        Text=C.F A
        C=C+CON A,16
        RTNCC

* Writes the next text at D1. A list may hold it by its address, which Measure leaves in A[A].
WriteField
        A=NextText.F A
        GOSUB   Measure
        GONC    .width
        GOSUB   Measure
        C=NextText.F A
        C=C+CON A,5
.width  NextText=C.F A
        A=Place.F A
        D0=A
        A=DAT0  B
        LC(2)   =FIELD
        C=C+B   B
        A=A-C   B               ; the blanks
        GONC    .pad
        ?ST=0   STRETCHES
        GOYES   .text
        DAT0=C  B
        GONC    .text
.pad    LC(2)   #20
.blank  A=A-1   B
        GOC     .text
        DAT1=C  B
        D1=D1+  2
        GONC    .blank
.text   A=Text.F A
        D0=A
        ?ST=1   IS_NUMBER
        GOYES   .number
.copy   B=B-1   A
        RTNC
        A=DAT0  B
        DAT1=A  B
        D0=D0+  2
        D1=D1+  2
        GONC    .copy
.number A=DAT0  W
        ?A=0    S
        GOYES   .digit
        LC(2)   #2D
        GONC    .write
.digit  ASL     W
        C=A     S
        CSLC
        P=      1
        LC(1)   3
        P=      0
.write  DAT1=C  B
        D1=D1+  2
        B=B-1   A
        ?B#0    A
        GOYES   .digit
        RTN
