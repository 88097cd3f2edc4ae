/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Functions of vectors, with the same bits at every width and on every processor. */
#include "engine/elementary.h"
#include "engine/vector/polygamma.h"
#include "engine/vector/vector.h"

#include <math.h>

#define EACH_LANE(name, expression)                                                                \
    static RfVector name(RfVector a, RfVector b)                                                   \
    {                                                                                              \
        for (size_t i = 0; i < RF_WIDTH; i++)                                                      \
            a[i] = (expression);                                                                   \
        return a;                                                                                  \
    }

#define WHOLE(name, expression)                                                                    \
    static RfVector name(RfVector a, RfVector b)                                                   \
    {                                                                                              \
        return (RfVector)(expression);                                                             \
    }

#ifdef RF_SLEEF_ISA
#define SLEEF(name, accuracy) RF_SLEEF(name, RF_WIDTH, accuracy, RF_SLEEF_ISA)
#define UNARY(name, accuracy) WHOLE(vector_##name, SLEEF(name, accuracy)(a))
#define BINARY(name) WHOLE(vector_##name, SLEEF(name, u10)(a, b))
#else
#define UNARY(name, accuracy) EACH_LANE(vector_##name, RF_SLEEF(name, 1, accuracy, purec)(a[i]))
#define BINARY(name) EACH_LANE(vector_##name, RF_SLEEF(name, 1, u10, purec)(a[i], b[i]))
#endif

#define COMPARISON(name, truth) WHOLE(vector_##name, (RfBits)(truth) & (RfBits)rf_splat(1))

/* clang-format off */
UNARY(floor, )
UNARY(exp, u10)
UNARY(log, u10)
UNARY(sin, u10)
UNARY(cos, u10)
UNARY(tan, u10)
UNARY(asin, u10)
UNARY(acos, u10)
UNARY(atan, u10)
UNARY(sinh, u10)
UNARY(cosh, u10)
UNARY(tanh, u10)
UNARY(erf, u10)
UNARY(tgamma, u10)
BINARY(pow)
BINARY(atan2)
COMPARISON(less, a < b)
COMPARISON(less_equal, a <= b)
COMPARISON(equal, a == b)
EACH_LANE(vector_sqrt, sqrt(a[i]))
EACH_LANE(vector_polygamma, rf_polygamma(a[i], b[i]))

const RfVectorFunction rf_vector_functions[RF_OP_SELECT] = {
    [RF_OP_FLOOR] = vector_floor,
    [RF_OP_SQRT] = vector_sqrt,
    [RF_OP_EXP] = vector_exp,
    [RF_OP_LOG] = vector_log,
    [RF_OP_SIN] = vector_sin,
    [RF_OP_COS] = vector_cos,
    [RF_OP_TAN] = vector_tan,
    [RF_OP_ASIN] = vector_asin,
    [RF_OP_ACOS] = vector_acos,
    [RF_OP_ATAN] = vector_atan,
    [RF_OP_SINH] = vector_sinh,
    [RF_OP_COSH] = vector_cosh,
    [RF_OP_TANH] = vector_tanh,
    [RF_OP_ERF] = vector_erf,
    [RF_OP_GAMMA] = vector_tgamma,
    [RF_OP_POWER] = vector_pow,
    [RF_OP_ATAN2] = vector_atan2,
    [RF_OP_POLYGAMMA] = vector_polygamma,
    [RF_OP_LESS] = vector_less,
    [RF_OP_LESS_EQUAL] = vector_less_equal,
    [RF_OP_EQUAL] = vector_equal,
};
/* clang-format on */
