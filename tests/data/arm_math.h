/* A stand-in for the three CMSIS-DSP biquads that the exports call: one stage, one sample at a time. */
#include <stdint.h>
#include <string.h>

typedef float float32_t;
typedef int32_t q31_t;
typedef int16_t q15_t;

typedef struct { const float32_t *k; float32_t *s; } arm_biquad_casd_df1_inst_f32;
typedef struct { const q31_t *k; q31_t *s; int shift; } arm_biquad_casd_df1_inst_q31;
typedef struct { const q15_t *k; q15_t *s; int shift; } arm_biquad_casd_df1_inst_q15;

#define START(f, k_, s_) ((f)->k = (k_), (f)->s = (s_), memset((s_), 0, 4u * stages * sizeof *(s_)))
#define REMEMBER(s, x, y) ((s)[1] = (s)[0], (s)[0] = (x), (s)[3] = (s)[2], (s)[2] = (y), (void)count)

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

static inline void arm_biquad_cascade_df1_f32(const arm_biquad_casd_df1_inst_f32 *f, const float32_t *x, float32_t *y, uint32_t count)
{
    *y = f->k[0] * *x + f->k[1] * f->s[0] + f->k[2] * f->s[1] + f->k[3] * f->s[2] + f->k[4] * f->s[3];
    REMEMBER(f->s, *x, *y);
}

static inline void arm_biquad_cascade_df1_q31(const arm_biquad_casd_df1_inst_q31 *f, const q31_t *x, q31_t *y, uint32_t count)
{
    int64_t sum = (int64_t)f->k[0] * *x;
    for (int i = 0; i < 4; ++i) sum += (int64_t)f->k[1 + i] * f->s[i];
    *y = (q31_t)(sum >> (31 - f->shift));
    REMEMBER(f->s, *x, *y);
}

static inline void arm_biquad_cascade_df1_q15(const arm_biquad_casd_df1_inst_q15 *f, const q15_t *x, q15_t *y, uint32_t count)
{
    int64_t sum = (int64_t)f->k[0] * *x;
    for (int i = 0; i < 4; ++i) sum += (int64_t)f->k[2 + i] * f->s[i];
    sum >>= 15 - f->shift;
    *y = (q15_t)(sum > 32767 ? 32767 : sum < -32768 ? -32768 : sum);
    REMEMBER(f->s, *x, *y);
}
