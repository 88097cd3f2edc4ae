/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The unknowns inside each interval are condensed out. What remains links the first points of
 * neighbouring intervals, and is eliminated round the orbit. */
#include "analysis/limit-cycles/collocation.h"

#include "analysis/limit-cycles/mesh.h"

#include <math.h>

#define MOST_ITERATIONS 12
/* Of a correction, in the coordinates. Below the second, one that no longer shrinks is rounding. */
#define CONVERGED 1e-6
#define NOISE 1e-4
#define LONGEST_CORRECTION 1.0 /* a longer one is cut down to this */
#define FREE_ITERATIONS 3      /* may grow before they have to shrink */
#define MOST_ADAPTATIONS 6
#define MESH_SLACK 1.2 /* a mesh may have this factor too few intervals */

/* After the columns of the points. */
enum {
    PERIOD,
    VALUE,
    CONSTANT,
    N_EXTRA
};
#define N_CONDITIONS ((size_t)2) /* on the phase, and the caller's */
G_STATIC_ASSERT(RF_BASIS_SIZE *RF_MAX_VARIABLES + N_EXTRA <= RF_MAX_BLOCK_WIDTH);

typedef enum {
    SOLVE_CORRECTION,
    SOLVE_TANGENT,
    SOLVE_NULL_VECTOR, /* by inverse iteration, from a right side without any symmetry */
} Goal;

typedef struct {
    const RfCoordinates *coordinates;
    const RfPeriodicOrbit *orbit;
    const RfPeriodicOrbit *slopes; /* of the constraint, or NULL */
    double residual;               /* likewise */
    Goal goal;
    size_t size;
    /* For each interval: its inner points from its first point and the extra columns; and its first
     * point from that of the next, that of the orbit and the extra columns. */
    double *inner, *links;
} Newton;

void rf_collocation_rows(const RfBasis *basis, const RfMatrix *const *matrices, size_t size,
                         double duration, RfBlock block)
{
    memset(block.at, 0, block.n_rows * block.width * sizeof(double));
    for (size_t s = 0; s < RF_DEGREE; s++)
        for (size_t i = 0; i < size; i++) {
            double *row = rf_block_row(block, s * size + i);
            for (size_t l = 0; l < RF_DEGREE; l++)
                row[l * size + i] = basis->slopes[s + 1][l + 1];
            for (size_t k = 0; k < size; k++)
                row[s * size + k] -= duration * matrices[s]->at[i][k];
            row[RF_DEGREE * size + i] = -basis->slopes[s + 1][0];
        }
}

static RfBlock inner_of(const Newton *newton, size_t interval)
{
    const size_t n_rows = RF_DEGREE * newton->size, width = newton->size + N_EXTRA;
    return (RfBlock){newton->inner + interval * n_rows * width, n_rows, width};
}

static RfBlock links_of(const Newton *newton, size_t interval)
{
    const size_t width = 3 * newton->size + N_EXTRA;
    return (RfBlock){newton->links + interval * newton->size * width, newton->size, width};
}

static bool condense(const Newton *newton, size_t interval)
{
    const RfBasis *basis = rf_basis_gauss();
    const size_t size = newton->size, n_rows = RF_DEGREE * size;
    const double duration = newton->orbit->durations[interval];
    RfLinearisation at[RF_DEGREE];
    const RfMatrix *matrices[RF_DEGREE];
    for (size_t s = 0; s < RF_DEGREE; s++) {
        matrices[s] = &at[s].jacobian;
        if (!rf_coordinates_linearise(newton->coordinates,
                                      rf_periodic_orbit_point(newton->orbit, interval, s + 1),
                                      &at[s]))
            return false;
    }
    double entries[RF_DEGREE * RF_MAX_VARIABLES * RF_MAX_BLOCK_WIDTH];
    const RfBlock block = {entries, n_rows, n_rows + size + N_EXTRA};
    rf_collocation_rows(basis, matrices, size, duration, block);
    for (size_t s = 0; s < RF_DEGREE; s++) {
        RfState slope;
        rf_periodic_orbit_combine(newton->orbit, interval, basis->slopes[s + 1], slope);
        for (size_t i = 0; i < size; i++) {
            double *extra = rf_block_row(block, s * size + i) + n_rows + size;
            extra[PERIOD] = duration * at[s].rates[i];
            extra[VALUE] = duration * at[s].jacobian.at[i][size];
            extra[CONSTANT] = newton->goal == SOLVE_CORRECTION ? extra[PERIOD] - slope[i] : 0;
        }
    }
    rf_block_solve(block, n_rows);
    const RfBlock inner = inner_of(newton, interval);
    for (size_t row = 0; row < n_rows; row++)
        memcpy(rf_block_row(inner, row), rf_block_row(block, row) + n_rows,
               inner.width * sizeof(double));
    return true;
}

/* Writes the rows which say that an interval ends where the next begins. Like all rows of the chain
 * they sum to 0, and have columns for this first point, the next, the orbit's and the extras. */
static void write_continuity(const Newton *newton, size_t interval, RfBlock rows)
{
    const size_t size = newton->size;
    const double *ends = rf_basis_gauss()->ends;
    const RfBlock inner = inner_of(newton, interval);
    RfState end;
    rf_periodic_orbit_combine(newton->orbit, interval, ends, end);
    memset(rows.at, 0, size * rows.width * sizeof(double));
    for (size_t i = 0; i < size; i++) {
        double *row = rf_block_row(rows, i), *extra = row + 3 * size;
        double *own = interval == 0 ? row + 2 * size : row;
        own[i] = ends[0];
        row[size + i] = -1;
        for (size_t s = 0; s < RF_DEGREE; s++)
            for (size_t k = 0; k < inner.width; k++)
                *(k < size ? own + k : extra + k - size) +=
                    ends[s + 1] * rf_block_row(inner, s * size + i)[k];
        if (newton->goal == SOLVE_CORRECTION)
            extra[CONSTANT] += end[i] - rf_periodic_orbit_point(newton->orbit, interval + 1, 0)[i];
        else if (newton->goal == SOLVE_NULL_VECTOR)
            extra[CONSTANT] = interval == 0 ? rf_quasi_random(1, i) : 0;
    }
}

/* Adds an interval's part to the conditions, with its first point from the column @first on. The
 * phase is kept by moving across the flow. */
static void add_weights(const Newton *newton, size_t interval, RfBlock conditions, size_t first)
{
    const size_t size = newton->size;
    double *phase = rf_block_row(conditions, 0), *own = rf_block_row(conditions, 1);
    RfState velocity;
    rf_periodic_orbit_velocity(newton->orbit, interval, velocity);
    for (size_t i = 0; i < size; i++)
        phase[first + i] += velocity[i];
    if (!newton->slopes)
        return;
    const double *slopes = rf_periodic_orbit_point(newton->slopes, interval, 0);
    const RfBlock inner = inner_of(newton, interval);
    for (size_t i = 0; i < size; i++)
        own[first + i] += slopes[i];
    for (size_t row = 0; row < inner.n_rows; row++)
        for (size_t k = 0; k < inner.width; k++)
            own[k < size ? first + k : 2 * size + k] +=
                slopes[size + row] * rf_block_row(inner, row)[k];
}

/* Makes the next interval's first point the present one. */
static void shift_columns(RfBlock rows, size_t size)
{
    for (size_t i = 0; i < rows.n_rows; i++) {
        double *row = rf_block_row(rows, i);
        memcpy(row, row + size, size * sizeof(double));
        memset(row + size, 0, size * sizeof(double));
    }
}

static void eliminate(const Newton *newton, size_t interval, RfBlock chain)
{
    const size_t size = newton->size, width = chain.width;
    const RfBlock carried = {rf_block_row(chain, size), size + N_CONDITIONS, width};
    const RfBlock conditions = {rf_block_row(chain, 2 * size), N_CONDITIONS, width};
    shift_columns(carried, size);
    write_continuity(newton, interval, chain);
    add_weights(newton, interval, conditions, 0);
    rf_block_triangulate((RfBlock){chain.at, 2 * size, width}, size);
    rf_block_solve((RfBlock){chain.at, size, width}, size);
    memcpy(links_of(newton, interval).at, chain.at, size * width * sizeof(double));
    for (size_t k = 0; k < N_CONDITIONS; k++) {
        double *row = rf_block_row(conditions, k);
        for (size_t i = 0; i < size; i++)
            for (size_t j = size; j < width; j++)
                row[j] -= row[i] * rf_block_row(chain, i)[j];
    }
}

/* Writes the change of the first point, and then the extras. */
static void close_chain(const Newton *newton, RfBlock carried, double *known)
{
    const size_t size = newton->size;
    double entries[(RF_MAX_VARIABLES + N_CONDITIONS) * (RF_MAX_VARIABLES + N_EXTRA)] = {0};
    const RfBlock last = {entries, carried.n_rows, size + N_EXTRA};
    for (size_t i = 0; i < last.n_rows; i++) {
        const double *from = rf_block_row(carried, i);
        for (size_t j = 0; j < last.width; j++)
            rf_block_row(last, i)[j] = from[2 * size + j] + (j < size ? from[size + j] : 0);
    }
    double *own = rf_block_row(last, last.n_rows - 1) + size;
    own[PERIOD] += newton->slopes ? newton->slopes->durations[0] : 0;
    own[VALUE] += newton->slopes ? newton->slopes->value : 1;
    own[CONSTANT] += newton->goal == SOLVE_TANGENT ? -1 : newton->residual;
    rf_block_solve(last, last.n_rows);
    for (size_t i = 0; i < last.n_rows; i++)
        known[i] = -rf_block_row(last, i)[last.width - 1];
    known[size + CONSTANT] = 1;
    if (!newton->slopes && newton->goal != SOLVE_TANGENT)
        known[size + VALUE] = 0;
}

static RfPeriodicOrbit *substitute_back(const Newton *newton, const double *known)
{
    const size_t size = newton->size, count = newton->orbit->n_intervals;
    RfPeriodicOrbit *change = rf_periodic_orbit_new(size, count);
    change->value = known[size + VALUE];
    memcpy(change->points, known, size * sizeof(double));
    for (size_t j = count; j-- > 0;) {
        double *point = rf_periodic_orbit_point(change, j, 0);
        change->durations[j] = known[size + PERIOD];
        for (size_t i = 0; j > 0 && i < size; i++) {
            const double *link = rf_block_row(links_of(newton, j), i);
            point[i] = -rf_dot(link + size, rf_periodic_orbit_point(change, j + 1, 0), size) -
                       rf_dot(link + 2 * size, known, size + N_EXTRA);
        }
        for (size_t row = 0; row < RF_DEGREE * size; row++) {
            const double *inner = rf_block_row(inner_of(newton, j), row);
            point[size + row] =
                rf_dot(inner, point, size) + rf_dot(inner + size, known + size, N_EXTRA);
        }
    }
    return change;
}

/* NULL if the equations have no value along the orbit, or are singular. */
static RfPeriodicOrbit *solve(const RfCoordinates *coordinates, const RfPeriodicOrbit *orbit,
                              const RfConstraint *constraint, Goal goal)
{
    const size_t size = orbit->size, count = orbit->n_intervals, width = 3 * size + N_EXTRA;
    g_autofree double *inner = g_new(double, count *RF_DEGREE *size *(size + N_EXTRA));
    g_autofree double *links = g_new(double, count *size *width);
    g_autoptr(RfPeriodicOrbit) slopes = constraint ? rf_periodic_orbit_new(size, count) : NULL;
    const double residual = constraint ? constraint->evaluate(orbit, slopes, constraint->data) : 0;
    const Newton newton = {coordinates, orbit, slopes, residual, goal, size, inner, links};
    RfResidualSystem *problem = coordinates->problem;
    if (problem->n_freed > 0)
        rf_residual_set(problem, problem->freed[0], orbit->value);
    for (size_t j = 0; j < count; j++)
        if (!condense(&newton, j))
            return NULL;

    /* The rows of the present interval, those carried along, and the conditions. */
    double entries[((size_t)2 * RF_MAX_VARIABLES + N_CONDITIONS) *
                   ((size_t)3 * RF_MAX_VARIABLES + N_EXTRA)] = {0};
    const RfBlock chain = {entries, 2 * size + N_CONDITIONS, width};
    const RfBlock carried = {rf_block_row(chain, size), size + N_CONDITIONS, width};
    write_continuity(&newton, 0, carried);
    add_weights(&newton, 0, (RfBlock){rf_block_row(chain, 2 * size), N_CONDITIONS, width},
                2 * size);
    for (size_t j = 1; j < count; j++)
        eliminate(&newton, j, chain);
    double known[RF_MAX_VARIABLES + N_EXTRA] = {0};
    close_chain(&newton, carried, known);
    g_autoptr(RfPeriodicOrbit) change = substitute_back(&newton, known);
    if (!rf_all_finite(change->points, rf_periodic_orbit_n_values(change)))
        return NULL;
    rf_mesh_move(orbit, change);
    return g_steal_pointer(&change);
}

/* Deep in a trough, a logarithm matters only relative to its depth. */
static double length_of(const RfPeriodicOrbit *change, const RfPeriodicOrbit *orbit)
{
    double length = 0;
    for (size_t j = 0; j < orbit->n_intervals; j++)
        length = MAX(length, fabs(change->durations[j]));
    for (size_t k = 0; k < rf_periodic_orbit_n_values(orbit); k++)
        length = MAX(length, fabs(change->points[k]) / MAX(fabs(orbit->points[k]), 1));
    return length;
}

size_t rf_collocation_correct(const RfCoordinates *coordinates, RfPeriodicOrbit *orbit,
                              const RfConstraint *constraint)
{
    double before = INFINITY;
    for (size_t iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
        g_autoptr(RfPeriodicOrbit) change = solve(coordinates, orbit, constraint, SOLVE_CORRECTION);
        if (!change)
            return 0;
        const double length = length_of(change, orbit);
        rf_periodic_orbit_add(orbit, MIN(LONGEST_CORRECTION / length, 1), change);
        if (length < CONVERGED || (length < NOISE && length > before / 2))
            return iteration;
        if (length > before && iteration > FREE_ITERATIONS)
            return 0;
        before = length;
    }
    return 0;
}

RfPeriodicOrbit *rf_collocation_refine(const RfCoordinates *coordinates,
                                       const RfPeriodicOrbit *orbit, double error)
{
    g_autoptr(RfPeriodicOrbit) refined = rf_periodic_orbit_repeat(orbit, 1);
    for (size_t round = 0; round < MOST_ADAPTATIONS; round++) {
        if (!rf_collocation_correct(coordinates, refined, NULL))
            return NULL;
        const size_t needed = MIN(rf_mesh_needed(refined, error), RF_MOST_INTERVALS);
        if (round > 0 && (double)needed <= MESH_SLACK * (double)refined->n_intervals)
            return g_steal_pointer(&refined);
        g_autoptr(RfPeriodicOrbit) coarse = refined;
        refined = rf_mesh_adapt(coarse, needed);
    }
    return NULL;
}

RfPeriodicOrbit *rf_collocation_tangent(const RfCoordinates *coordinates,
                                        const RfPeriodicOrbit *orbit,
                                        const RfConstraint *constraint)
{
    return solve(coordinates, orbit, constraint, SOLVE_TANGENT);
}

RfPeriodicOrbit *rf_collocation_null_vector(const RfCoordinates *coordinates,
                                            const RfPeriodicOrbit *orbit)
{
    return solve(coordinates, orbit, NULL, SOLVE_NULL_VECTOR);
}
