      SUBROUTINE SCALE(X, N, FACTOR)
      INTEGER N, I
      DOUBLE PRECISION X(N), FACTOR
      DO 10 I = 1, N
         X(I) = X(I) * FACTOR
   10 CONTINUE
      END

      SUBROUTINE GREET(NAME, WIDTH)
      CHARACTER*(*) NAME
      INTEGER WIDTH
      WIDTH = LEN(NAME)
      NAME = 'hello ' // NAME
      END
