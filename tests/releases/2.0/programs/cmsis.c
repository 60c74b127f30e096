#include "lag.h"
#include <stdio.h>

int main(void) {
    INSTANCE filter;
    SAMPLE history[4 * lag_stages];
    static lag_delay_line line;
    lag_init(&filter, history);
    for (int i = 0; i < 8; ++i) {
        SAMPLE x = LEVEL, y;
        RUN(&filter, &x, &y, 1);
        lag_delay(&line, &y, 1);
        printf("%.17g ", (double)y);
    }
    printf("\n%d %d\n", (int)(sizeof lag_coefficients / sizeof *lag_coefficients), lag_self_test());
#ifdef FIXED
    printf("%d\n", lag_postShift);
#endif
}
