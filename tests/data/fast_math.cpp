// Two million float samples of 1, through an integrator and through a slow lag. Without carries both are far off.

#include <leadlag/filter.hpp>

#include <bit>
#include <cstdint>
#include <cstdio>

int main() {
    const volatile std::uint64_t bitsOfNaN = 0x7ff8ULL << 48;
    const leadlag::Recurrence integrator{.G = 1, .L3 = 1 / 8000.0, .steadyGain = std::bit_cast<double>(+bitsOfNaN)};
    const leadlag::Recurrence lag{.A = 0.9999995e-6, .G = 1, .L3 = 0.9999995e-6, .steadyGain = 1};
    for (const leadlag::Recurrence& recurrence : {integrator, lag}) {
        leadlag::Filter<float> filter(recurrence);
        float y = 0;
        for (int i = 0; i <= 2'000'000; ++i) {
            y = filter.step(1);
        }
        std::printf("%.9g\n", static_cast<double>(y));
    }
}
