#include "lag.hpp"
#include <cstdio>

int main() {
    lag_filter filter;
    filter.reset();
    const double y = filter.step(3);
    std::printf("%.17g %.17g\n", y, filter.rate());
}
