// Uses every name that release 2.0 added to the library, as a program written against it would. Never edit it.
// The program of release 1.0 uses the others.

#include <leadlag/chain.hpp>
#include <leadlag/limits.hpp>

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

double number(bool truth) {
    return truth ? 1 : 0;
}

void printModel(const Model& model) {
    validate(model);
    print(model.num());
    print(model.den());
    print({model.delay(), 1.0 * model.order(), number(model.asSection().has_value())});
    for (const std::vector<Quadratic>& factors : {model.numFactors(), model.denFactors()}) {
        double atTwo = 1;
        for (const Quadratic& factor : factors) {
            atTwo *= 4 * factor.s2 + 2 * factor.s1 + factor.s0;
        }
        print({atTwo});
    }
    for (const System& section : model.sections()) {
        print({section.num.s2, section.num.s1, section.num.s0, section.den.s2, section.den.s1, section.den.s0});
    }
    for (const std::vector<std::complex<double>>& roots : {model.poles(), model.zeros()}) {
        for (const std::complex<double> root : roots) {
            print({root.real(), root.imag()});
        }
    }
}

void printChains(const Model& model) {
    for (const Method method : {Method::quadratic, Method::linear, Method::blend, Method::twoStage, Method::zoh,
                                Method::tustin, Method::matched, Method::impulse, Method::forward, Method::backward}) {
        const Chain chain = discretiseChain(model, {.dt = 0.2, .method = method, .blend = 0.25});
        print({static_cast<double>(chain.delay), number(chain.note.empty())});
        print(chain.b);
        print(chain.a);
        for (const Recurrence& section : chain.sections) {
            print({section.c.begin(), section.c.end()});
        }
    }
}

void printChainFilters(const Chain& chain) {
    ChainFilter<double> filter(chain);
    filter.reset(2);
    print({filter.step(3), filter.step(4), filter.step(5), filter.delayed(6), static_cast<double>(filter.delay())});
    const std::span<Filter<double>> sections = filter.sections();
    const std::span<const Filter<double>> readOnly = std::as_const(filter).sections();
    print({sections.front().state().y, readOnly.back().state().y});
    filter.reset();
    const std::vector<double> x{1, 2, 3, 5, 8, 13};
    std::vector<double> y(x.size());
    process(filter, x, y);
    print(y);
    ChainFilter<float> single(chain);
    print({single.step(1), single.step(1), single.step(1), single.step(1)});
    print({static_cast<double>(ChainFilter<long double>(chain).step(1))});
}

void printLimitedFilters(const Chain& chain, const Limits& limits) {
    validate(limits);
    LimitedFilter<double> filter(chain, limits);
    for (const double x : {1.0, 1.0, 4.0, 4.0, 4.0, -1.0, -9.0, 0.0}) {
        print({filter.step(x), filter.unclamped(), 1.0 * filter.side()});
    }
    ChainFilter<double> free(chain);
    free.step(7);
    filter.continueFrom(free);
    print({filter.step(1), 1.0 * filter.side()});
    filter.reset();
    filter.reset(0);
    print({filter.step(1), LimitedFilter<float>(chain, limits).step(1)});
}

void printWindupRules(const Chain& chain) {
    const std::vector<WindupRule> rules = windupRulesOf(chain);
    print({static_cast<double>(rules.at(0).hold), 1.0 * rules.at(0).direction, number(rules.at(0) == WindupRule{})});
    const FilterCoefficients<double> k(chain.sections.front());
    for (const Hold hold : {Hold::none, Hold::pull, Hold::rate, Hold::stop}) {
        FilterState<double> state;
        const WindupRule rule{.hold = hold, .direction = 1};
        print({step(k, state, 1.0, rule, 0), step(k, state, 2.0, rule, 1), step(k, state, 2.0, rule, -1), state.v});
    }
}

} // namespace

int main() {
    const System section{.num = {.s1 = 2, .s0 = 1}, .den = {4, 1, 1}};
    const Model lags = Model::fromFactors({{0, 1, 3}}, {{0, 2, 1}, {1, 1, 1}}, 0.5);
    print({maxOrder, maxDelaySamples, number(Model() == Model(System{}, 0)), number(Model(section) == lags)});
    for (const Model& model : {Model(section), lags, lags.withDelay(0), Model::fromPolynomials({1, 2}, {1, 6, 11, 6}),
                               Model::fromPolynomials({1}, {1, 1}, 0.25), Model::fromFactors({}, {{0, 1, 1}}),
                               Model::series({section, lags})}) {
        printModel(model);
    }
    printChains(lags);
    printChainFilters(discretiseChain(lags, {.dt = 0.2, .method = Method::linear}));

    const Chain pid = discretiseChain(Model::fromPolynomials({0.12, 2.05, 5}, {0.01, 1, 0}), {.dt = 0.1});
    print({number(Limits{} == Limits{.antiWindup = true}), number(Limits{}.low < Limits{}.high)});
    printLimitedFilters(pid, {.low = -2, .high = 6});
    printLimitedFilters(pid, {.low = -2, .high = 6, .antiWindup = false});
    printWindupRules(pid);
    try {
        validate(Limits{1, 0});
    } catch (const Error& error) {
        std::printf("refused %d\n", static_cast<int>(*error.what() != '\0'));
    }
}
