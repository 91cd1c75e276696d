// Squares a matrix with M4RI. It adds modulo 2, so it is a peer for time only. Usage: m4ri_product GRAPH.csr
#include <m4ri/m4ri.h>

#include "timing.h"

int main(int count, char **arguments)
{
    FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
    if (file == NULL)
        return 2;
    int size = getw(file);
    getw(file);
    getw(file);
    int *offsets = malloc((size + 1) * sizeof *offsets);
    for (int row = 0; row <= size; row++)
        offsets[row] = getw(file);
    mzd_t *factor = mzd_init(size, size);
    for (int row = 0; row < size; row++)
        for (int entry = offsets[row]; entry < offsets[row + 1]; entry++)
            mzd_write_bit(factor, row, getw(file), 1);

    // A copy, so that M4RI does not take its shortcut for squares, which holds only modulo 2.
    mzd_t *other = mzd_copy(NULL, factor);
    double seconds[RUNS];
    for (int run = 0; run < RUNS; run++)
    {
        double start = now();
        mzd_free(mzd_mul(NULL, factor, other, 0));
        seconds[run] = now() - start;
    }

    printf("{\"seconds\": %.9f}\n", median(seconds));
    return 0;
}
