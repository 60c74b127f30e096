#include "lag.h"
#include <stdio.h>

int main(void) {
    static lag_state state;
    for (int i = 0; i < 8; ++i) printf("%.17g ", (double)lag_step(&state, i * (5 - i)));
    lag_reset(&state, 2);
    printf("%.17g %d\n", (double)lag_step(&state, 3), lag_self_test());
#ifdef RATE
    printf("%.17g\n", (double)state.y_rate);
#endif
#ifdef NOT_FINITE
    volatile double zero = 0;
    printf("%.17g\n", (double)lag_step(&state, zero / zero));
#endif
}
