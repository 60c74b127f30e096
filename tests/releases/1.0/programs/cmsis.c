#include "lag.h"
#include <stdio.h>

int main(void) {
    INSTANCE filter;
    SAMPLE history[4] = {0};
    lag_init(&filter, history);
    for (unsigned i = 0; i < sizeof lag_coefficients / sizeof *lag_coefficients; ++i)
        printf("%.17g\n", (double)lag_coefficients[i]);
}
