/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The matrix is permuted to block triangular form, since an absent species, or one that meets only
 * a few others, makes it reducible. Each block is balanced, reduced to Hessenberg form, and given
 * to Francis's QR iteration: Wilkinson and Reinsch's balance, elmhes and hqr. GSL does not look for
 * blocks, and at these sizes spends most of its time on calls. */
#include "analysis/numerics/eigenvalues.h"

#include <math.h>

#define BALANCE_GAIN 0.95    /* a scaling must reduce a row and its column to this share */
#define EXCEPTIONAL_EVERY 10 /* sweeps, after which another shift breaks a cycle */
#define MAX_SWEEPS 300       /* for one eigenvalue or pair */
#define SAFE_SIZE 1e100      /* beyond this or its reciprocal, squares of entries are at risk */

typedef double Block[RF_MAX_VARIABLES][RF_MAX_VARIABLES];

/* Of [a b; c d], where @coupling is b c. */
static void solve_quadratic(double a, double d, double coupling, double complex *values)
{
    const double mean = (a + d) / 2, half_gap = (a - d) / 2;
    const double discriminant = half_gap * half_gap + coupling;
    if (coupling == 0) {
        values[0] = a;
        values[1] = d;
    } else if (discriminant < 0) {
        values[0] = CMPLX(mean, sqrt(-discriminant));
        values[1] = conj(values[0]);
    } else {
        const double larger = mean + copysign(sqrt(discriminant), mean);
        values[0] = larger;
        values[1] = larger != 0 ? (a * d - coupling) / larger : 0;
    }
}

/* Likewise, with an error that is small beside the entries even where both eigenvalues are far
 * smaller than those, as they are in a nearly nilpotent block. */
static void solve_corner(double a, double d, double coupling, double complex *values)
{
    const double half_gap = (a - d) / 2, discriminant = half_gap * half_gap + coupling;
    if (discriminant < 0) {
        solve_quadratic(a, d, coupling, values);
        return;
    }
    const double offset = half_gap + copysign(sqrt(discriminant), half_gap);
    values[0] = d + offset;
    values[1] = offset != 0 ? d - coupling / offset : d;
}

/* The variables may have any units. Powers of 2 round nothing. */
static void balance(Block a, size_t n)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < n; i++) {
            double column = 0, row = 0, factor = 1;
            for (size_t j = 0; j < n; j++) {
                column += j != i ? fabs(a[j][i]) : 0;
                row += j != i ? fabs(a[i][j]) : 0;
            }
            const double sum = column + row;
            if (!isnormal(column) || !isnormal(row))
                continue;
            while (2 * column < row && factor < SAFE_SIZE) {
                column *= 2;
                row /= 2;
                factor *= 2;
            }
            while (column > 2 * row && factor > 1 / SAFE_SIZE) {
                column /= 2;
                row *= 2;
                factor /= 2;
            }
            if (!(column + row < BALANCE_GAIN * sum))
                continue;
            changed = true;
            for (size_t j = 0; j < n; j++)
                if (j != i) {
                    a[i][j] /= factor;
                    a[j][i] *= factor;
                }
        }
    }
}

/* Brings entries of an extreme size near 1, and returns the power of 2 that it divided by. */
static int normalise(Block a, size_t n)
{
    double largest = 0;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            largest = MAX(largest, fabs(a[i][j]));
    if (largest == 0 || (largest < SAFE_SIZE && largest > 1 / SAFE_SIZE))
        return 0;
    const int exponent = ilogb(largest);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            a[i][j] = ldexp(a[i][j], -exponent);
    return exponent;
}

static void exchange(double *a, double *b)
{
    const double kept = *a;
    *a = *b;
    *b = kept;
}

static void reduce_to_hessenberg(Block a, size_t n)
{
    for (size_t m = 1; m + 1 < n; m++) {
        size_t pivot = m;
        for (size_t i = m + 1; i < n; i++)
            pivot = fabs(a[i][m - 1]) > fabs(a[pivot][m - 1]) ? i : pivot;
        for (size_t j = 0; pivot != m && j < n; j++)
            exchange(&a[pivot][j], &a[m][j]);
        for (size_t i = 0; pivot != m && i < n; i++)
            exchange(&a[i][pivot], &a[i][m]);
        for (size_t i = m + 1; i < n; i++) {
            if (a[i][m - 1] == 0)
                continue;
            const double factor = a[i][m - 1] / a[m][m - 1];
            a[i][m - 1] = 0;
            for (size_t j = m; j < n; j++)
                a[i][j] -= factor * a[m][j];
            for (size_t j = 0; j < n; j++)
                a[j][m] += factor * a[j][i];
        }
    }
}

/* Applies from both sides the Householder reflection that takes (@p, @q, @r), in the rows from @k
 * on, to a multiple of the first. */
static void reflect(Block a, size_t first, size_t last, size_t k, double p, double q, double r)
{
    double square = p * p + q * q + r * r, size = 1;
    if (!(square > 1 / SAFE_SIZE && square < SAFE_SIZE)) {
        size = fabs(p) + fabs(q) + fabs(r);
        if (size == 0)
            return;
        p /= size;
        q /= size;
        r /= size;
        square = p * p + q * q + r * r;
    }
    const bool has_third = k + 2 <= last;
    const double length = copysign(sqrt(square), p), head = p + length;
    const double x = head / length, y = q / length, z = r / length, u = q / head, v = r / head;
    if (k > first) {
        a[k][k - 1] = -length * size;
        a[k + 1][k - 1] = 0;
        if (has_third)
            a[k + 2][k - 1] = 0;
    }
    for (size_t j = k; j <= last; j++) {
        double sum = a[k][j] + u * a[k + 1][j];
        if (has_third) {
            sum += v * a[k + 2][j];
            a[k + 2][j] -= sum * z;
        }
        a[k + 1][j] -= sum * y;
        a[k][j] -= sum * x;
    }
    for (size_t i = first; i <= MIN(last, k + 3); i++) {
        double sum = x * a[i][k] + y * a[i][k + 1];
        if (has_third) {
            sum += z * a[i][k + 2];
            a[i][k + 2] -= sum * v;
        }
        a[i][k + 1] -= sum * u;
        a[i][k] -= sum;
    }
}

/* One double shift step on the rows from @first to @last, of which there are at least three. */
static void sweep(Block a, size_t first, size_t last, bool is_exceptional)
{
    /* The shifts are the eigenvalues of a matrix with this diagonal and this coupling. */
    double x = a[last][last], y = a[last - 1][last - 1];
    double coupling = a[last][last - 1] * a[last - 1][last];
    if (is_exceptional) {
        const double size = fabs(a[last][last - 1]) + fabs(a[last - 1][last - 2]);
        x = y = x + 0.75 * size;
        coupling = -0.4375 * size * size;
    }
    const double top = a[first][first], below = a[first + 1][first];
    reflect(a, first, last, first, ((x - top) * (y - top) - coupling) / below + a[first][first + 1],
            a[first + 1][first + 1] - top - (x - top) - (y - top), a[first + 2][first + 1]);
    for (size_t k = first + 1; k < last; k++)
        reflect(a, first, last, k, a[k][k - 1], a[k + 1][k - 1],
                k + 2 <= last ? a[k + 2][k - 1] : 0);
}

/* The first row of the unreduced block that ends at @last. */
static size_t deflate(Block a, size_t last)
{
    for (size_t k = last; k > 0; k--) {
        double size = fabs(a[k - 1][k - 1]) + fabs(a[k][k]);
        if (size == 0)
            size = (k > 1 ? fabs(a[k - 1][k - 2]) : 0) + (k < last ? fabs(a[k + 1][k]) : 0);
        if (fabs(a[k][k - 1]) <= DBL_EPSILON * size) {
            a[k][k - 1] = 0;
            return k;
        }
    }
    return 0;
}

static bool iterate(Block a, size_t n, double complex *values)
{
    for (size_t sweeps = 0; n > 0;) {
        const size_t last = n - 1, first = deflate(a, last);
        if (first + 1 < last) {
            if (++sweeps > MAX_SWEEPS)
                return false;
            sweep(a, first, last, sweeps % EXCEPTIONAL_EVERY == 0);
            continue;
        }
        if (first == last)
            values[last] = a[last][last];
        else
            solve_corner(a[first][first], a[last][last], a[first][last] * a[last][first],
                         values + first);
        n = first;
        sweeps = 0;
    }
    return true;
}

/* Of the rows and columns @members. */
static bool solve_block(const double *entries, size_t n, RfMask members, double complex *values)
{
    size_t indices[RF_MAX_VARIABLES], size = 0;
    for (; members; members &= members - 1)
        indices[size++] = (size_t)__builtin_ctz(members);
    Block a;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++)
            a[i][j] = entries[indices[i] * n + indices[j]];
    balance(a, size);
    const int exponent = normalise(a, size);
    reduce_to_hessenberg(a, size);
    if (!iterate(a, size, values))
        return false;
    for (size_t i = 0; exponent != 0 && i < size; i++)
        values[i] = CMPLX(ldexp(creal(values[i]), exponent), ldexp(cimag(values[i]), exponent));
    return true;
}

bool rf_eigenvalues(const double *entries, size_t n, double complex *values, uint8_t *blocks)
{
    if (n == 2) {
        if (blocks) {
            blocks[0] = 0;
            blocks[1] = entries[1] == 0 || entries[2] == 0;
        }
        solve_quadratic(entries[0], entries[3], entries[1] * entries[2], values);
        return true;
    }

    /* Warshall's transitive closure. The rows of one block reach the same set. */
    RfMask reach[RF_MAX_VARIABLES] = {0};
    for (size_t i = 0; i < n; i++)
        reach[i] = rf_state_support(entries + i * n, n) | 1U << i;
    for (size_t k = 0; k < n; k++) {
        const RfMask further = reach[k], member = 1U << k;
        if (further != member)
            for (size_t i = 0; i < RF_MAX_VARIABLES; i++) /* a fixed count is vectorised */
                reach[i] |= reach[i] & member ? further : 0;
    }

    RfMask done = 0;
    for (size_t i = 0; i < n; i++) {
        if (rf_mask_has(done, i))
            continue;
        RfMask members = 0;
        for (size_t j = i; j < n; j++)
            members |= (RfMask)(reach[j] == reach[i]) << j;
        for (RfMask rest = members; blocks && rest; rest &= rest - 1)
            *blocks++ = (uint8_t)i;
        done |= members;
        if (members == 1U << i) {
            *values++ = entries[i * n + i];
            continue;
        }
        if (!solve_block(entries, n, members, values))
            return false;
        values += rf_mask_count(members);
    }
    return true;
}
