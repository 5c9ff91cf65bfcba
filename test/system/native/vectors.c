#include <ctype.h>
#include <stdio.h>

void running_long(long *x, long *n) {
  for (long i = 1; i < *n; i++) x[i] += x[i - 1];
}

void running_int(int *x, int *n) {
  for (int i = 1; i < *n; i++) x[i] += x[i - 1];
}

void halve_single(float *x) { *x /= 2; }

void each_type(double *x, int *flag, double *z, unsigned char *bytes, char **words) {
  x[0] *= 2;
  flag[0] = 7;
  z[1] = -z[1];
  bytes[0] ^= 0xff;
  words[0][0] = toupper(words[0][0]);
  words[1] = "a longer string";
}

void speak(void) { printf("from C\n"); }
