// Multiplies two square matrices with M4RI. It adds modulo 2, so it is a peer for time only. Usage: m4ri_product LEFT.csr RIGHT.csr
#include <m4ri/m4ri.h>

#include "timing.h"

static mzd_t *read_matrix(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        exit(2);
    int size = getw(file);
    getw(file);
    getw(file);
    int *offsets = malloc((size + 1) * sizeof *offsets);
    for (int row = 0; row <= size; row++)
        offsets[row] = getw(file);
    mzd_t *matrix = mzd_init(size, size);
    for (int row = 0; row < size; row++)
        for (int entry = offsets[row]; entry < offsets[row + 1]; entry++)
            mzd_write_bit(matrix, row, getw(file), 1);
    return matrix;
}

int main(int count, char **arguments)
{
    if (count != 3)
        return 2;
    mzd_t *left = read_matrix(arguments[1]), *right = read_matrix(arguments[2]);
    double seconds[RUNS];
    for (int run = 0; run < RUNS; run++)
    {
        double start = now();
        mzd_free(mzd_mul(NULL, left, right, 0));
        seconds[run] = now() - start;
    }

    printf("{\"seconds\": %.9f}\n", median(seconds));
    return 0;
}
