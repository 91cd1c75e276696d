// The GraphBLAS calls that the native engine makes for PageRank, made from C, to show what the wrapper costs.
// Usage: graphblas_calls pagerank GRAPH.csr STEPS. The graph is symmetric.
#include <GraphBLAS.h>
#include <sys/mman.h>

#include "timing.h"

#define CHECK(call) do { GrB_Info info = (call); if (info != GrB_SUCCESS) { fprintf(stderr, "%s: %d\n", #call, info); exit(1); } } while (0)

static GrB_Index *read_indices(FILE *file, size_t count)
{
    // Huge pages, as the wrapper asks for.
    size_t page = 2 << 20, bytes = (count * sizeof(GrB_Index) / page + 1) * page;
    GrB_Index *indices = aligned_alloc(page, bytes);
    madvise(indices, bytes, MADV_HUGEPAGE);
    for (size_t i = 0; i < count; i++)
        indices[i] = getw(file);
    return indices;
}

static GrB_Vector new_vector(GrB_Index length)
{
    GrB_Vector vector;
    CHECK(GrB_Vector_new(&vector, GrB_FP64, length));
    return vector;
}

static double dot(GrB_Vector left, GrB_Vector right, GrB_BinaryOp combine, bool absolute, GrB_Index length)
{
    double sum;
    GrB_Vector terms = new_vector(length);
    CHECK(GrB_Vector_eWiseMult_BinaryOp(terms, NULL, NULL, combine, left, right, NULL));
    if (absolute)
        CHECK(GrB_Vector_apply(terms, NULL, NULL, GrB_ABS_FP64, terms, NULL));
    CHECK(GrB_Vector_reduce_FP64(&sum, NULL, GrB_PLUS_MONOID_FP64, terms, NULL));
    GrB_Vector_free(&terms);
    return sum;
}

static GrB_Vector pagerank(GrB_Matrix links, GrB_Vector degrees, GrB_Index n, int steps)
{
    GrB_Vector rank = new_vector(n), next = new_vector(n), shares = new_vector(n), divisors = new_vector(n), dead_ends = new_vector(n);
    CHECK(GrB_Vector_assign_FP64(divisors, NULL, NULL, INFINITY, GrB_ALL, n, NULL));
    CHECK(GrB_Vector_apply_BinaryOp2nd_FP64(divisors, degrees, NULL, GrB_DIV_FP64, degrees, 0.85, GrB_DESC_S));
    CHECK(GrB_Vector_assign_FP64(dead_ends, degrees, NULL, 1, GrB_ALL, n, GrB_DESC_SC));
    CHECK(GrB_Vector_assign_FP64(rank, NULL, NULL, 1.0 / n, GrB_ALL, n, NULL));
    for (int step = 0; step < steps; step++)
    {
        CHECK(GrB_Vector_eWiseMult_BinaryOp(shares, NULL, NULL, GrB_DIV_FP64, rank, divisors, NULL));
        CHECK(GrB_Vector_assign_FP64(next, NULL, NULL, (0.15 + 0.85 * dot(rank, dead_ends, GrB_FIRST_FP64, false, n)) / n, GrB_ALL, n, NULL));
        CHECK(GrB_vxm(next, NULL, GrB_PLUS_FP64, GxB_PLUS_FIRST_FP64, shares, links, GrB_DESC_T1));
        dot(next, rank, GrB_MINUS_FP64, true, n);
        GrB_Vector older = rank;
        rank = next;
        next = older;
    }

    GrB_Vector *used[] = { &next, &shares, &divisors, &dead_ends };
    for (int i = 0; i < 4; i++)
        GrB_Vector_free(used[i]);
    return rank;
}

int main(int count, char **arguments)
{
    FILE *file = count == 4 ? fopen(arguments[2], "rb") : NULL;
    if (file == NULL)
        return 2;
    GrB_Index n = getw(file), entries = getw(file);
    getw(file);
    GrB_Index *offsets = read_indices(file, n + 1), *columns = read_indices(file, entries);
    void *one = malloc(sizeof(double));
    *(double *)one = 1;

    GrB_Matrix links;
    CHECK(GrB_init(GrB_NONBLOCKING));
    CHECK(GrB_Matrix_new(&links, GrB_FP64, n, n));
    CHECK(GxB_Matrix_pack_CSR(links, &offsets, &columns, &one, (n + 1) * 8, entries * 8, 8, true, false, NULL));
    GrB_Vector degrees = new_vector(n), rank = NULL;
    CHECK(GrB_Matrix_reduce_Monoid(degrees, NULL, NULL, GrB_PLUS_MONOID_FP64, links, NULL));

    double seconds[RUNS], top;
    for (int run = 0; run < RUNS; run++)
    {
        GrB_Vector_free(&rank);
        double start = now();
        rank = pagerank(links, degrees, n, atoi(arguments[3]));
        seconds[run] = now() - start;
    }

    CHECK(GrB_Vector_reduce_FP64(&top, NULL, GrB_MAX_MONOID_FP64, rank, NULL));
    printf("{\"seconds\": %.9f, \"top\": %.17g}\n", median(seconds), top);
    return 0;
}
