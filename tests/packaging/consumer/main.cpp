#include <leadlag/filter.hpp>

#include <cstdio>

int main() {
    const auto system = leadlag::System::fromEquation({.a1 = 50, .b1 = 5, .a2 = 10, .b2 = 8});
    leadlag::Filter<double> filter(leadlag::discretise(system, {.dt = 1}));
    std::printf("%.16f\n", filter.step(1));
}
