#include "lag.h"
#include <stdio.h>

int main(void) {
    lag_state state = {0};
    printf("%.17g\n", (double)lag_step(&state, 1));
    lag_reset(&state, 2);
    for (int i = 0; i < 5; ++i) printf("%.17g\n", (double)lag_step(&state, i * i));
}
