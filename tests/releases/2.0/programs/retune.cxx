#include "lag.hpp"
#include <cstdio>

int main() {
    lag_filter filter;
    filter.init();
    filter.reset(2);
    filter.tune(0, 1, 2, 1, 2, 3);
    std::printf("%.17g ", filter.step_dt(1, 0.05));
    std::printf("%.17g ", filter.step(3));
    std::printf("%d %d\n", filter.refused(), lag_filter::self_test());
}
