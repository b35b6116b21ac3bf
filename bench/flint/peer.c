/* FLINT's side of the kernel benchmarks: peer JOB FILE.
   FILE has one integer polynomial a line: its length, then its coefficients,
   constant first. The output is the seconds for one run, and the answer. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly.h>

#define PRIME ((UWORD(1) << 61) - 1)
#define INPUTS 16

static fmpz_poly_t inputs[INPUTS];
static nmod_poly_t residues[INPUTS];

/* The 48 products of the coordinates of two dual quaternion polynomials. */
static ulong product(void)
{
    static const int sign[4][4] = {{1, 1, 1, 1}, {1, -1, 1, -1}, {1, -1, -1, 1}, {1, 1, -1, -1}};
    nmod_poly_t sum, term;
    ulong checksum = 0;
    nmod_poly_init(sum, PRIME);
    nmod_poly_init(term, PRIME);
    for (int unit = 0; unit < 8; unit++) {
        nmod_poly_zero(sum);
        for (int left = 0; left < (unit < 4 ? 4 : 8); left++) {
            int right = left ^ unit;
            nmod_poly_mul(term, residues[left], residues[8 + right]);
            (sign[left & 3][right & 3] > 0 ? nmod_poly_add : nmod_poly_sub)(sum, sum, term);
        }
        checksum = (checksum + nmod_poly_get_coeff_ui(sum, nmod_poly_degree(residues[0]))) % PRIME;
    }
    nmod_poly_clear(sum);
    nmod_poly_clear(term);
    return checksum;
}

static ulong gcd(void)
{
    fmpz_poly_t g;
    fmpz_poly_init(g);
    fmpz_poly_gcd(g, inputs[0], inputs[1]);
    ulong degree = fmpz_poly_degree(g);
    fmpz_poly_clear(g);
    return degree;
}

static ulong irreducibles(void)
{
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, inputs[0]);
    ulong count = factors->num;
    fmpz_poly_factor_clear(factors);
    return count;
}

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + t.tv_nsec / 1e9;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        puts(FLINT_VERSION);
        return 0;
    }
    FILE *file = fopen(argv[2], "r");
    if (!file) {
        perror(argv[2]);
        return 1;
    }
    for (int n = 0; n < INPUTS; n++) {
        fmpz_poly_init(inputs[n]);
        nmod_poly_init(residues[n], PRIME);
        if (fmpz_poly_fread(file, inputs[n]) > 0)
            fmpz_poly_get_nmod_poly(residues[n], inputs[n]);
    }
    ulong (*job)(void) = !strcmp(argv[1], "product") ? product : !strcmp(argv[1], "gcd") ? gcd : irreducibles;
    ulong answer;
    int runs = 0;
    double start = now();
    do {
        answer = job();
        runs++;
    } while (now() - start < 0.1);
    printf("%g %lu\n", (now() - start) / runs, answer);
    return 0;
}
