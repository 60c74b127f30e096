/* A stand-in for the three CMSIS-DSP biquad cascades that the exports call. */
#include <assert.h>
#include <stdint.h>
#include <string.h>

/* Helium's code takes four samples at once, and rounds q15 sums where the others truncate. */
#ifdef ARM_MATH_MVEI
#define SHORTEST_BLOCK 4u
#define Q15_ROUNDING(shift) (1 << (14 - (shift)))
#else
#define SHORTEST_BLOCK 1u
#define Q15_ROUNDING(shift) 0
#endif

typedef float float32_t;
typedef int32_t q31_t;
typedef int16_t q15_t;

typedef struct { unsigned stages; const float32_t *k; float32_t *s; } arm_biquad_casd_df1_inst_f32;
typedef struct { unsigned stages; const q31_t *k; q31_t *s; int shift; } arm_biquad_casd_df1_inst_q31;
typedef struct { unsigned stages; const q15_t *k; q15_t *s; int shift; } arm_biquad_casd_df1_inst_q15;

#define START(f, k_, s_) ((f)->stages = stages, (f)->k = (k_), (f)->s = (s_), memset((s_), 0, 4u * stages * sizeof *(s_)))

/* Each stage takes the whole block, and leaves it in `out` for the next. */
#define CASCADE(type, taps, output)                                   \
    assert(count >= SHORTEST_BLOCK);                                  \
    for (unsigned stage = 0; stage < f->stages; ++stage, in = out) {  \
        const type *k = f->k + (taps) * stage;                        \
        type *s = f->s + 4 * stage;                                   \
        for (uint32_t n = 0; n < count; ++n) {                        \
            const type x = in[n];                                     \
            out[n] = (output);                                        \
            s[1] = s[0], s[0] = x, s[3] = s[2], s[2] = out[n];        \
        }                                                             \
    }
#define WIDE_SUM(k0, k) \
    ((int64_t)(k0) * x + (int64_t)(k)[0] * s[0] + (int64_t)(k)[1] * s[1] + (int64_t)(k)[2] * s[2] + (int64_t)(k)[3] * s[3])

static inline void arm_biquad_cascade_df1_init_f32(arm_biquad_casd_df1_inst_f32 *f, uint8_t stages, const float32_t *k, float32_t *s)
{
    START(f, k, s);
}

static inline void arm_biquad_cascade_df1_init_q31(arm_biquad_casd_df1_inst_q31 *f, uint8_t stages, const q31_t *k, q31_t *s, int8_t shift)
{
    START(f, k, s);
    f->shift = shift;
}

static inline void arm_biquad_cascade_df1_init_q15(arm_biquad_casd_df1_inst_q15 *f, uint8_t stages, const q15_t *k, q15_t *s, int8_t shift)
{
    START(f, k, s);
    f->shift = shift;
}

#ifdef ARM_MATH_MVEF
/* On Helium the f32 cascade reads 32 floats a stage, which only its own init function writes. */
typedef struct { float32_t coeffs[8][4]; } arm_biquad_mod_coef_f32;

static inline void arm_biquad_cascade_df1_mve_init_f32(arm_biquad_casd_df1_inst_f32 *f, uint8_t stages, const float32_t *k, arm_biquad_mod_coef_f32 *own, float32_t *s)
{
    START(f, (const float32_t *)(void *)own, s);
    for (unsigned i = 0; i < 5u * stages; ++i) {
        own[i / 5].coeffs[3 + i % 5][0] = k[i];
    }
}

static inline void arm_biquad_cascade_df1_f32(const arm_biquad_casd_df1_inst_f32 *f, const float32_t *in, float32_t *out, uint32_t count)
{
    CASCADE(float32_t, 32, k[12] * x + k[16] * s[0] + k[20] * s[1] + k[24] * s[2] + k[28] * s[3])
}
#else
static inline void arm_biquad_cascade_df1_f32(const arm_biquad_casd_df1_inst_f32 *f, const float32_t *in, float32_t *out, uint32_t count)
{
    CASCADE(float32_t, 5, k[0] * x + k[1] * s[0] + k[2] * s[1] + k[3] * s[2] + k[4] * s[3])
}
#endif

static inline void arm_biquad_cascade_df1_q31(const arm_biquad_casd_df1_inst_q31 *f, const q31_t *in, q31_t *out, uint32_t count)
{
    CASCADE(q31_t, 5, (q31_t)(WIDE_SUM(k[0], k + 1) >> (31 - f->shift)))
}

static inline q15_t saturated_q15(int64_t value)
{
    return (q15_t)(value > 32767 ? 32767 : value < -32768 ? -32768 : value);
}

static inline void arm_biquad_cascade_df1_q15(const arm_biquad_casd_df1_inst_q15 *f, const q15_t *in, q15_t *out, uint32_t count)
{
    CASCADE(q15_t, 6, saturated_q15((WIDE_SUM(k[0], k + 2) + Q15_ROUNDING(f->shift)) >> (15 - f->shift)))
}
