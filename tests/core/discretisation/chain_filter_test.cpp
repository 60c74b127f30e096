#include "core/discretisation/chain_response.hpp"
#include "core/discretisation/methods.hpp"
#include "core/system/prototypes.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

namespace leadlag::test {
namespace {

/// Every family and band at order 8, turning at 1 rad/s. Those with two edges are both narrow and wide.
std::vector<Prototype> eighthOrderFilters() {
    std::vector<Prototype> filters;
    for (int kind = 0; kind < 16; ++kind) {
        const FilterFamily family{kind / 4};
        const FilterBand band{kind % 4};
        const double decibels = family == FilterFamily::chebyshev1 ? 1 : 60;
        filters.push_back({family, band, hasTwoEdges(band) ? 4 : 8, 1 / twoPi, 0.2 / twoPi, decibels});
        if (hasTwoEdges(band)) {
            filters.push_back({family, band, 4, 1 / twoPi, 30 / twoPi, decibels});
        }
    }
    return filters;
}

std::string nameOf(const Prototype& p, Method method) {
    return testing::PrintToString(
        std::tuple(static_cast<int>(p.family), static_cast<int>(p.band), p.bandwidthHz, infoOf(method).name));
}

TEST(ChainFilter, FloatHoldsAStepAtOrderEightAndAShortPeriod) {
    for (const Prototype& prototype : eighthOrderFilters()) {
        for (const Method method : {Method::quadratic, Method::tustin}) {
            const Chain chain = discretiseChain(modelOf(prototype), {1e-3, method});
            ChainFilter<float> narrow(chain);
            ChainFilter<double> wide(chain);
            double worst = 0;
            for (int i = 0; i < 40'000; ++i) {
                worst = std::max(worst, std::abs(narrow.step(1) - wide.step(1)));
            }
            EXPECT_LT(worst, 1e-5) << nameOf(prototype, method);
        }
    }
}

TEST(ChainFilter, EveryJunctionKeepsItsRange) {
    for (const Prototype& prototype : eighthOrderFilters()) {
        for (const Method method : {Method::quadratic, Method::zoh, Method::tustin}) {
            Chain part = discretiseChain(modelOf(prototype), {0.01, method});
            for (part.sections.pop_back(); !part.sections.empty(); part.sections.pop_back()) {
                double peak = 0;
                for (int i = 0; i < 2000; ++i) {
                    peak = std::max(peak, std::abs(responseOf(part, pi * std::pow(0.993, i))));
                }
                EXPECT_GT(peak, 0.45) << nameOf(prototype, method);
                EXPECT_LT(peak, 1.25) << nameOf(prototype, method);
            }
        }
    }
}

TEST(ChainFilter, RunsAsItsBAndADo) {
    const Chain chain = discretiseChain(Model::fromPolynomials({2, 1}, {1, 2, 2, 1, 0}, 1.7), {0.5});
    ChainFilter<double> filter(chain);
    std::vector<double> x(20);
    std::vector<double> y(20);
    for (int i = 0; i < 60; ++i) {
        x.insert(x.begin(), std::cos(0.01 * i * i));
        y.insert(y.begin(), 0);
        for (std::size_t k = 0; k < chain.b.size(); ++k) {
            y[0] += chain.b[k] * x[k + 3] - (k > 0 ? chain.a[k] * y[k] : 0);
        }
        EXPECT_NEAR(filter.step(x[0]), y[0], 1e-11);
    }
    EXPECT_EQ(chain.sections.back().A, 0);
    EXPECT_REFUSED(filter.reset(1), "integrator");
}

TEST(ChainFilter, StaysSettledAfterAReset) {
    ChainFilter<double> filter(
        discretiseChain(Model::fromPolynomials({3}, {1, 2.1, 3.3, 2.2, 1.3, 0.25}, 0.0234), {0.01}));
    filter.reset(1500);
    for (int i = 0; i < 10; ++i) {
        EXPECT_EQ(filter.step(1500), 18000);
    }
}

TEST(ChainFilter, ABufferGivesWhatSingleStepsGive) {
    for (const int order : {1, 3, 7, 8, 16}) {
        const Chain chain = discretiseChain(modelOf({.order = order}).withDelay(0.0733), {0.01});
        ChainFilter<double> stepped(chain);
        ChainFilter<double> buffered(chain);
        for (const std::size_t length : {0, 3, 20'001, 6, 13, 16, 64}) {
            std::vector<double> x(length);
            std::ranges::generate(x, [t = 0.0]() mutable { return ++t, 1 + std::sin(1e-3 * t * t); });
            std::vector<double> y = x;
            process(buffered, y, y);
            for (std::size_t i = 0; i < length; ++i) {
                ASSERT_NEAR(y[i], stepped.step(x[i]), 1e-13) << order << ", " << i;
            }
        }
        std::vector<double> one(1);
        EXPECT_REFUSED(process(buffered, one, {}), "differ in length");
    }
}

TEST(Filter, ADecayEndsAtZero) {
    for (const FilterBand band : {FilterBand::lowPass, FilterBand::highPass}) {
        for (const int order : {1, 2, 5}) {
            const Chain chain = discretiseChain(modelOf({.band = band, .order = order, .hz = 100}), {1 / 8000.0});
            for (const float level : {0.0F, 0.3F}) {
                ChainFilter<float> filter(chain);
                for (int i = 0; i < 8000; ++i) {
                    filter.step(i < 100 ? 1 : level);
                }
                for (const Filter<float>& section : filter.sections()) {
                    const auto [x, y, v, yCarry, vCarry] = section.state();
                    for (const float value : {x, y, v, yCarry, vCarry}) {
                        EXPECT_TRUE(value == 0 || (level != 0 && std::isnormal(value))) << order << ": " << value;
                    }
                }
            }
        }
    }
}

TEST(FilterWitness, KeepsItsCarriesUnderFastMath) {
    const Sandbox box;
    for (const std::string compiler : {"g++ -Ofast", "g++ -O2 -ffast-math -march=native", "clang++ -Ofast",
                                       "clang++ -O2 -ffast-math -march=native"}) {
        const auto rows = numberRows(box.output(compiler + " -std=c++20 -I" + sourcePath("core/include") + " " +
                                                sourcePath("tests/data/fast_math.cpp") + " && ./a.out"));
        EXPECT_NEAR(rows.at(0).at(0), 250, 250 * 2e-7) << compiler;
        EXPECT_NEAR(rows.at(1).at(0), -std::expm1(-2.0), 2e-7) << compiler;
    }
}

} // namespace
} // namespace leadlag::test
