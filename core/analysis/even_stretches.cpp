#include "core/analysis/even_stretches.hpp"

#include "core/signals/recording.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

namespace leadlag {
namespace {

struct UsualSteps {
    double longest;
    double mean;
};

UsualSteps usualStepsOf(const std::vector<double>& times) {
    constexpr double gapOverUsualStep = 4;
    std::vector<double> steps(times.size());
    std::adjacent_difference(times.begin(), times.end(), steps.begin());
    steps.erase(steps.begin());
    const auto usual = steps.begin() + (std::ssize(steps) - 1) * 9 / 10;
    std::nth_element(steps.begin(), usual, steps.end());
    const double longest = gapOverUsualStep * *usual;
    std::erase_if(steps, [longest](double step) { return step > longest; });
    return {longest, std::accumulate(steps.begin(), steps.end(), 0.0) / static_cast<double>(steps.size())};
}

std::vector<double> readOffSpline(std::vector<double> values, std::vector<double> times, double period,
                                  Cancellation cancellation) {
    const double first = times.front();
    const auto count = static_cast<std::size_t>((times.back() - first) / period * (1 + 1e-9)) + 1;
    const Recording spline(std::move(values), std::move(times), period);
    std::vector<double> even(count);
    std::int64_t index = 0;
    Piece piece = spline.piece(index);
    for (std::size_t i = 0; i < count; ++i) {
        cancellation.check();
        const double t = first + static_cast<double>(i) * period;
        while (t >= piece.end) {
            spline.replacePiece(piece, ++index);
        }
        even[i] = narrow(piece.valueAt(t));
    }
    return even;
}

} // namespace

EvenStretches resampleEvenly(const std::vector<double>& values, const std::vector<double>& times,
                             Cancellation cancellation) {
    assert(times.size() >= 2 && times.size() == values.size());
    const UsualSteps steps = usualStepsOf(times);
    const auto isGap = [&steps](double before, double after) { return after - before > steps.longest; };
    EvenStretches even{steps.mean};
    for (auto begin = times.begin(); begin != times.end();) {
        auto end = std::adjacent_find(begin, times.end(), isGap);
        end += end == times.end() ? 0 : 1;
        const auto firstValue = values.begin() + (begin - times.begin());
        even.stretches.push_back(
            readOffSpline({firstValue, firstValue + (end - begin)}, {begin, end}, steps.mean, cancellation));
        begin = end;
    }
    return even;
}

} // namespace leadlag
