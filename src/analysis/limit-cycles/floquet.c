/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The linearised equation carries each interval's first point to the next. The direction of the
 * flow is taken out of each of these matrices before they are multiplied, and the smallest
 * multiplier, which a product loses, comes from Liouville's formula. */
#include "analysis/limit-cycles/floquet.h"

#include "analysis/limit-cycles/collocation.h"

#include <complex.h>
#include <gsl/gsl_eigen.h>
#include <math.h>

#define RESOLVED_RATIO 1e-11 /* a multiplier this far below the product's entries is rounding */
#define NEARLY_REAL 1e-7     /* radians */
#define MOST_FLOW_ERROR 0.05 /* in the logarithm of the multiplier along the flow, which is 0 */
/* The duration times the spectral radius beyond which Gauss's nodes no longer follow a decay. */
#define STIFF_DURATION 6
#define VELOCITY_STIFFNESS 10 /* times that, the rates still give the better velocity */

/* A product of matrices, held with its largest entry 1. */
typedef struct {
    size_t size;
    RfMatrix matrix;
    double growth; /* the logarithm of the factor that was taken out */
    double trace;  /* its integral, which is the logarithm of the determinant */
} Product;

static Product identity(size_t size)
{
    Product product = {.size = size};
    for (size_t i = 0; i < size; i++)
        product.matrix.at[i][i] = 1;
    return product;
}

/* By the block of @factor that begins at row and column @first. */
static void multiply(Product *product, const RfMatrix *factor, size_t first)
{
    const size_t size = product->size;
    RfMatrix result = {0};
    double largest = DBL_MIN;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++) {
            for (size_t k = 0; k < size; k++)
                result.at[i][j] += factor->at[first + i][first + k] * product->matrix.at[k][j];
            largest = MAX(largest, fabs(result.at[i][j]));
        }
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++)
            product->matrix.at[i][j] = result.at[i][j] / largest;
    product->growth += log(largest);
}

static RfMatrix transfer(const RfBasis *basis, const RfMatrix *const *matrices, size_t size,
                         double duration)
{
    double entries[RF_DEGREE * RF_MAX_VARIABLES * RF_MAX_BLOCK_WIDTH];
    const size_t n_rows = RF_DEGREE * size;
    const RfBlock block = {entries, n_rows, n_rows + size};
    rf_collocation_rows(basis, matrices, size, duration, block);
    rf_block_solve(block, n_rows);
    RfMatrix result;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++) {
            result.at[i][j] = i == j ? basis->ends[0] : 0;
            for (size_t s = 0; s < RF_DEGREE; s++)
                result.at[i][j] +=
                    basis->ends[s + 1] * rf_block_row(block, s * size + i)[n_rows + j];
        }
    return result;
}

static bool is_stiff(const RfCoordinates *coordinates, const RfLinearisation *at, double duration)
{
    double sum = 0;
    for (size_t i = 0; i < coordinates->size; i++)
        for (size_t j = 0; j < coordinates->size; j++)
            sum += fabs(at->jacobian.at[i][j] * at->jacobian.at[j][i]);
    for (size_t i = 0; i < coordinates->n_absent; i++)
        sum += at->invasion.at[i][i] * at->invasion.at[i][i];
    return sqrt(sum) * duration > STIFF_DURATION;
}

/* At the beginning of an interval. The rates there are more accurate than the polynomial's slope,
 * unless stiffness magnifies the error of the point. */
static void find_velocity(const RfCoordinates *coordinates, const RfPeriodicOrbit *orbit,
                          size_t interval, double *velocity)
{
    RfLinearisation at;
    rf_coordinates_linearise(coordinates, rf_periodic_orbit_point(orbit, interval, 0), &at);
    if (is_stiff(coordinates, &at,
                 orbit->durations[interval % orbit->n_intervals] / VELOCITY_STIFFNESS))
        rf_periodic_orbit_velocity(orbit, interval, velocity);
    else
        memcpy(velocity, at.rates, sizeof at.rates);
}

/* Reflects the columns of @matrix, or its rows, so that @velocity lies along the first axis. */
static void turn_to_flow(const double *velocity, size_t size, bool rows, RfMatrix *matrix)
{
    RfState normal;
    memcpy(normal, velocity, sizeof normal);
    double speed = 0;
    for (size_t i = 0; i < size; i++)
        speed = hypot(speed, normal[i]);
    normal[0] += copysign(speed, normal[0]);
    for (size_t j = 0; j < size; j++) {
        double share = 0;
        for (size_t i = 0; i < size; i++)
            share += normal[i] * (rows ? matrix->at[j][i] : matrix->at[i][j]);
        for (size_t i = 0; i < size; i++)
            *(rows ? &matrix->at[j][i] : &matrix->at[i][j]) -=
                share * normal[i] / (speed * fabs(normal[0]));
    }
}

typedef struct {
    const RfCoordinates *coordinates;
    const RfPeriodicOrbit *orbit;
    Product across, invasion;
    RfState velocity; /* where the products have got to */
    double along;     /* the logarithm of the multiplier along the flow */
} Monodromy;

static void add_transfers(Monodromy *monodromy, size_t interval, const RfBasis *basis,
                          const RfLinearisation *at)
{
    const RfPeriodicOrbit *orbit = monodromy->orbit;
    const double duration = orbit->durations[interval];
    const RfMatrix *within[RF_DEGREE], *invasion[RF_DEGREE];
    for (size_t s = 0; s < RF_DEGREE; s++) {
        within[s] = &at[s].jacobian;
        invasion[s] = &at[s].invasion;
    }
    if (monodromy->across.size > 1) {
        RfMatrix matrix = transfer(basis, within, orbit->size, duration);
        turn_to_flow(monodromy->velocity, orbit->size, true, &matrix);
        find_velocity(monodromy->coordinates, orbit, interval + 1, monodromy->velocity);
        turn_to_flow(monodromy->velocity, orbit->size, false, &matrix);
        monodromy->along += log(fabs(matrix.at[0][0]));
        multiply(&monodromy->across, &matrix, 1);
    }
    if (monodromy->invasion.size > 1) {
        const RfMatrix matrix = transfer(basis, invasion, monodromy->invasion.size, duration);
        multiply(&monodromy->invasion, &matrix, 0);
    }
}

static void add_interval(Monodromy *monodromy, size_t interval)
{
    const RfCoordinates *coordinates = monodromy->coordinates;
    const RfPeriodicOrbit *orbit = monodromy->orbit;
    RfLinearisation at[RF_DEGREE];
    bool stiff = false;
    for (size_t s = 0; s < RF_DEGREE; s++) {
        const double weight = rf_basis_gauss()->weights[s + 1] * orbit->durations[interval];
        rf_coordinates_linearise(coordinates, rf_periodic_orbit_point(orbit, interval, s + 1),
                                 &at[s]);
        stiff |= is_stiff(coordinates, &at[s], orbit->durations[interval]);
        for (size_t i = 0; i < orbit->size; i++)
            monodromy->across.trace += weight * at[s].jacobian.at[i][i];
        for (size_t i = 0; i < coordinates->n_absent; i++)
            monodromy->invasion.trace += weight * at[s].invasion.at[i][i];
    }
    if (MAX(monodromy->across.size, monodromy->invasion.size) < 2)
        return;
    for (size_t s = 0; stiff && s < RF_DEGREE; s++) {
        RfState point;
        rf_periodic_orbit_at(orbit, interval, rf_basis_radau()->nodes[s + 1], point);
        rf_coordinates_linearise(coordinates, point, &at[s]);
    }
    add_transfers(monodromy, interval, stiff ? rf_basis_radau() : rf_basis_gauss(), at);
}

static int compare_growths(const void *first, const void *second)
{
    const RfMultiplier *a = first, *b = second;
    if (a->growth != b->growth)
        return a->growth < b->growth ? 1 : -1;
    return (a->angle < b->angle) - (a->angle > b->angle);
}

static bool find_eigenvalues(const Product *product, RfMultiplier *multipliers)
{
    const size_t size = product->size;
    RfMatrix copy = product->matrix;
    double complex values[RF_MAX_VARIABLES];
    gsl_matrix_view matrix =
        gsl_matrix_view_array_with_tda(copy.at[0], size, size, RF_MAX_UNKNOWNS);
    gsl_vector_complex_view result = gsl_vector_complex_view_array((double *)values, size);
    gsl_eigen_nonsymm_workspace *workspace = gsl_eigen_nonsymm_alloc(size);
    const bool found = isfinite(product->growth) &&
                       gsl_eigen_nonsymm(&matrix.matrix, &result.vector, workspace) == GSL_SUCCESS;
    gsl_eigen_nonsymm_free(workspace);
    for (size_t i = 0; found && i < size; i++) {
        const double modulus = cabs(values[i]), angle = carg(values[i]);
        multipliers[i].growth =
            modulus > RESOLVED_RATIO ? product->growth + log(modulus) : -INFINITY;
        multipliers[i].angle = fabs(sin(angle)) > NEARLY_REAL && modulus > RESOLVED_RATIO ? angle
                               : creal(values[i]) < 0                                     ? G_PI
                                                                                          : 0;
    }
    qsort(multipliers, size, sizeof *multipliers, compare_growths);
    return found;
}

static void add_multipliers(const Product *product, bool is_invasion, RfFloquet *floquet)
{
    const size_t size = product->size;
    if (size == 0)
        return;
    RfMultiplier *own = floquet->multipliers + floquet->count, *last = own + size - 1;
    floquet->count += size;
    floquet->is_reliable &=
        isfinite(product->trace) && (size == 1 || find_eigenvalues(product, own));
    double others = 0, angles = 0;
    for (const RfMultiplier *other = own; other < last; other++) {
        others += other->growth;
        angles += other->angle;
    }
    if (isfinite(others) && (last->angle == 0 || last->angle == G_PI))
        *last = (RfMultiplier){product->trace - others, cos(angles) < 0 ? G_PI : 0, false};
    else if (!isfinite(others))
        floquet->is_reliable &= product->growth + log(RESOLVED_RATIO) < 0;
    for (size_t i = 0; i < size; i++)
        own[i].is_invasion = is_invasion;
}

RfFloquet rf_floquet_compute(const RfCoordinates *coordinates, const RfPeriodicOrbit *orbit)
{
    RfResidualSystem *problem = coordinates->problem;
    if (problem->n_freed > 0)
        rf_residual_set(problem, problem->freed[0], orbit->value);
    Monodromy monodromy = {coordinates, orbit, identity(orbit->size - 1),
                           identity(coordinates->n_absent), .along = 0};
    find_velocity(coordinates, orbit, 0, monodromy.velocity);
    for (size_t j = 0; j < orbit->n_intervals; j++)
        add_interval(&monodromy, j);
    RfFloquet floquet = {.is_reliable = fabs(monodromy.along) < MOST_FLOW_ERROR};
    add_multipliers(&monodromy.across, false, &floquet);
    add_multipliers(&monodromy.invasion, true, &floquet);
    qsort(floquet.multipliers, floquet.count, sizeof(RfMultiplier), compare_growths);
    return floquet;
}

double rf_floquet_own_growth(const RfFloquet *floquet)
{
    for (size_t i = 0; i < floquet->count; i++)
        if (!floquet->multipliers[i].is_invasion)
            return floquet->multipliers[i].growth;
    return -INFINITY;
}
