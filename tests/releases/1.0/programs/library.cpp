// Uses every name that release 1.0 made public, as a program written against it would. Never edit it.

#include <leadlag/error.hpp>
#include <leadlag/filter.hpp>
#include <leadlag/recurrence.hpp>
#include <leadlag/system.hpp>
#include <leadlag/variable_step_filter.hpp>

#include <cstdio>
#include <vector>

using namespace leadlag;

namespace {

void print(const std::vector<double>& values) {
    for (const double value : values) {
        std::printf("%.17g ", value);
    }
    std::printf("\n");
}

template <std::size_t size>
void print(const std::array<double, size>& values) {
    print(std::vector<double>(values.begin(), values.end()));
}

void printRecurrences(const System& system) {
    for (const Method method :
         {Method::quadratic, Method::linear, Method::blend, Method::twoStage, Method::zoh, Method::tustin,
          Method::matched, Method::impulse, Method::forward, Method::backward, Method::central}) {
        const Recurrence r = discretise(system, {0.5, method, 0.25, 0.1});
        print({static_cast<double>(method), r.A, r.G, r.L3, r.L4, r.M, r.steadyGain, r.gamma(), r.delta(), r.D()});
        print(r.c);
    }
    const Recurrence r = discretise(system, {.dt = 2, .method = Method::tustin, .prewarpHz = std::nullopt});
    print(r.L());
    print(r.b());
    print(r.a());
    const auto [f, g, h] = twoStageRows(system, 0.5);
    print(f.value());
    print(g.value());
    print(h.value());
}

void printFilters(const Recurrence& recurrence) {
    Filter<double> filter(recurrence);
    filter.reset(2);
    print({filter.step(3), filter.step(4)});
    const FilterCoefficients<double> k = filter.coefficients();
    print({k.direct, k.stiffness, k.gain, k.integral, k.lead, k.damping});
    FilterState<double> state = filter.state();
    print({step(k, state, 5.0), state.x, state.y, state.v, state.yCarry, state.vCarry});
    filter.setState(state);
    const std::vector<double> x{1, 2, 3, 5, 8};
    std::vector<double> y(x.size());
    process(filter, x, y);
    print(y);
    Filter<float> single(recurrence);
    print({single.step(1), single.step(1), static_cast<double>(Filter<long double>(recurrence).step(1))});
}

void printVariableSteps(const System& system, Interpolation interpolation) {
    VariableStepFilter filter(system, interpolation);
    filter.reset(1);
    print({filter.step(2, 0.1), filter.step(3, 0.3), filter.y(), filter.dy()});
    filter.retune(System::fromEquation({.a1 = 2, .b1 = 1, .a2 = 0, .b2 = 1, .gain = 3}));
    filter.start({.y = 1, .dy = 2, .x = 3, .dx = 4, .xBefore = 2, .stepBefore = 0.25});
    print({filter.step(4, 0.2), filter.dy()});
}

} // namespace

int main() {
    const System system{.num = {.s1 = 2, .s0 = 1}, .den = Quadratic{4, 1, 1}};
    validate(system);
    print({1.0 * system.order(), 1.0 * system.num.degree(), system.den.leading(), system.den.roots()[0].imag()});
    print({system == System{} ? 1.0 : 0.0, Sampling{} == Sampling{.dt = 1} ? 1.0 : 0.0});
    printRecurrences(system);
    printFilters(discretise(System::fromEquation(Equation{50, 5, 10, 8}), {}));
    printVariableSteps(system, Interpolation::parabola);
    printVariableSteps(system, Interpolation::chord);
    try {
        validate({{1, 0, 0}, {0, 1, 1}});
    } catch (const Error& error) {
        std::printf("refused %d\n", static_cast<int>(*error.what() != '\0'));
    }
}
