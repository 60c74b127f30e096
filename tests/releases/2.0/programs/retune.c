#include "lag.h"
#include <stdio.h>

int main(void) {
    lag_state state;
    lag_init(&state);
    printf("%.17g ", (double)lag_step(&state, 0));
    lag_tune(&state, TUNING);
    printf("%.17g ", (double)lag_step_dt(&state, 1, 0.05));
    printf("%.17g ", (double)lag_step(&state, 3));
    printf("%d ", state.refused);
    printf("%.17g ", (double)lag_step_dt(&state, 4, -1));
    printf("%d ", state.refused);
    lag_reset(&state, 0);
    printf("%.17g %d\n", (double)lag_step(&state, 2), lag_self_test());
}
