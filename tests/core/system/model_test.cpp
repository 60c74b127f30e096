#include "core/system/character.hpp"
#include "leadlag/chain.hpp"
#include "tests/support/any_order.hpp"
#include "tests/support/common.hpp"
#include "tests/support/property.hpp"

namespace leadlag::test {
namespace {

Model expanded(const std::vector<Quadratic>& den) {
    return Model::fromPolynomials({1}, Model::fromFactors({}, den).den());
}

TEST(Model, KeepsASectionToTheLastBit) {
    EXPECT_EQ(Model(example).asSection(), example);
    EXPECT_EQ(Model::fromPolynomials({0, 10, 8, 1}, {50, 5, 1}), Model(example));
    EXPECT_EQ(Model::series({System{.num = example.num}, System{.den = example.den}}), Model(example));
    EXPECT_EQ(Model::series({}), Model());
    EXPECT_FALSE(Model(example, 0.5).asSection());
}

TEST(Model, RefusesWhatCannotBe) {
    EXPECT_REFUSED(Model::fromPolynomials({1}, std::vector<double>(18, 1)), "order is 17");
    EXPECT_REFUSED(Model::series(std::vector<Model>(9, example)), "order is 18");
    EXPECT_REFUSED(Model(example, -1), "cannot be negative");
    EXPECT_REFUSED(Model::fromPolynomials({1}, {1, 2, notANumber, 4}), "NaN");
    EXPECT_REFUSED(validate(Model::fromPolynomials({1, 2, 3, 4, 5}, {1, 2, 3, 4})), "numerator's order (4)");
    EXPECT_REFUSED(validate(Model::fromPolynomials({1, 2, 3, 4}, {0})), "denominator is zero");
    EXPECT_REFUSED(Model::fromFactors({}, {{0, 1e200, 1}, {1e200, 1, 1}}), "too large");
}

TEST(Model, FindsRepeatedRootsAgain) {
    for (const double root : {1.0, 0.1, 3e4}) {
        for (const std::size_t count : {3, 4, 7, 10}) {
            const Model model = expanded(std::vector<Quadratic>(count, {0, 1, root}));
            ASSERT_EQ(model.poles().size(), count);
            for (const std::complex<double> pole : model.poles()) {
                EXPECT_LT(std::abs(pole + root), 1e-14 * root) << count;
            }
        }
    }
    EXPECT_EQ(rootsText(expanded({{1, 2, 5}, {1, 2, 5}, {1, 0, 0}}).poles(), 12), "0, 0, −1 ± 2j, −1 ± 2j");
}

TEST(Model, SectionsMultiplyBackToThePolynomials) {
    forAll([] {
        std::vector<Model> stages;
        for (int count = 2 + anyBelow(7); count > 0; --count) {
            const bool repeat = !stages.empty() && anyBelow(3) == 0;
            stages.push_back(repeat ? stages.back() : anySystem(anySize(1e-4, 1e4)));
        }
        const Model product = Model::series(stages);
        const Model factored = Model::fromPolynomials(product.num(), product.den());
        validate(factored);
        const double s = anySize(1e-4, 1e4);
        double expected = 1;
        for (const Model& stage : stages) {
            expected *= sectionsAt(stage, s).real();
        }
        requireNear(sectionsAt(product, s).real() / expected, 1, 1e-12, "in series");
        requireNear(sectionsAt(factored, s).real() / expected, 1, 1e-9, "factored");
    });
}

TEST(Model, HasACharacter) {
    EXPECT_EQ(characterOf(expanded({{1, 1, 1}, {0, 1, 1}}).withDelay(1)), "order 3, with dead time");
    EXPECT_EQ(characterOf(expanded({{1, 0, 0.3}, {0, 1, 0.1}})), "order 3, undamped");
    EXPECT_EQ(characterOf(expanded({{1, 1, 1}, {0, 1, 0}})), "order 3, integrating");
    EXPECT_EQ(characterOf(expanded({{1, 0, 0.3}, {1, 0, 0.3}})), "order 4, unstable");
    EXPECT_EQ(characterOf(expanded({{1, 1, 0}, {1, 2, 0}})), "order 4, unstable");
    EXPECT_EQ(characteristicFrequency(expanded({{1, 7, 12}, {1, 2, 0}})), 2);
    EXPECT_EQ(dcGain(expanded({{1, 7, 4}, {0, 1, 2}})), 0.125);
}

TEST(Model, MovesOneRootAndKeepsTheRest) {
    const Model model = Model::fromPolynomials({2}, {1, 3, 3, 1}, 0.5);
    EXPECT_EQ(rootsText(withRootMoved(model, true, 1, -4).poles()), "−1, −4, −1");
    const Model moved = withRootMoved(model, true, 0, {-2, 1});
    EXPECT_EQ(rootsText(moved.poles()), "−2 ± 1j, −1");
    EXPECT_EQ(moved.delay(), 0.5);
    EXPECT_EQ(dcGain(moved), 2);
    EXPECT_REFUSED(withRootMoved(model, false, 0, -1), "no such zero");
}

} // namespace
} // namespace leadlag::test
