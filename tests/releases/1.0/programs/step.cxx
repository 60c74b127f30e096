#include "lag.hpp"
#include <cstdio>

int main() {
    lag_filter filter;
    filter.reset(2);
    for (int i = 0; i < 5; ++i) std::printf("%.17g\n", static_cast<double>(filter.step(i * i)));
}
