#include <leadlag/limits.hpp>

#include <cstdio>

int main() {
    const auto model = leadlag::Model::fromPolynomials({1}, {1, 2, 2, 1}, 0.5);
    leadlag::LimitedFilter<double> filter(leadlag::discretiseChain(model, {.dt = 0.5}), {.low = -1, .high = 1});
    filter.step(1);
    std::printf("%.9e\n", filter.step(1));
}
