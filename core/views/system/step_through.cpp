#include "core/views/system/step_through.hpp"

#include "core/numerics/number_text.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/system/seen_samples.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace leadlag {

namespace {

using Of = WeightedSum::Part::Of;

std::string subscript(std::size_t index) {
    constexpr std::array digits{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    return (index >= digits.size() ? subscript(index / digits.size()) : "") + digits.at(index % digits.size());
}

WeightedSum sumOfSection(const System& system, const Sampling& sampling, const Simulation& simulation, std::size_t i) {
    const Run& run = simulation.runs.front();
    const std::vector<double>& x = simulation.x;
    const std::optional<std::array<double, 5>> f =
        run.slope.empty() ? std::nullopt : twoStageRows(system, sampling.dt).f;
    const std::array<double, 5> w = f ? *f : discretise(system, sampling).c;
    WeightedSum sum;
    if (f) {
        const double corner = (x.at(i) - 3 * x[i - 1] + 3 * x[i - 2] - x.at(i - 3)) / (2 * sampling.dt);
        const double kick = system.num.s2 / system.den.s2 * corner + 0.0;
        sum.parts = {{"f₁", w[0], run.y[i - 1], i - 1, Of::output},
                     {"f₂", w[1], run.slope[i - 1] + kick, i - 1, Of::slope}};
        sum.preface = fmt::format("The parabolas meet at a corner of {} per second, so y′[{}] = {} jumps by {}.",
                                  shortText(corner + 0.0), i - 1, shortText(run.slope[i - 1], 5), shortText(kick));
    } else {
        sum.parts = {{"c₁", w[0], run.y.at(i - 2), i - 2, Of::output},
                     {"c₂", w[1], run.y.at(i - 1), i - 1, Of::output}};
    }
    const std::string letter = f ? "f" : "c";
    sum.parts.insert(sum.parts.end(), {{letter + "₃", w[2], x[i - 2], i - 2, Of::input},
                                       {letter + "₄", w[3], x[i - 1], i - 1, Of::input},
                                       {letter + "₅", w[4], x.at(i), i, Of::input}});
    return sum;
}

WeightedSum sumOfTaps(const Chain& chain, const Simulation& simulation, std::size_t i) {
    WeightedSum sum{.parts = {},
                    .preface = "This is the sum as b and a give it. The filter itself runs as a chain of sections."};
    for (std::size_t k = 1; k < chain.a.size(); ++k) {
        sum.parts.push_back(
            {fmt::format("−a{}", subscript(k)), -chain.a[k], simulation.runs.front().y.at(i - k), i - k, Of::output});
    }
    for (std::size_t k = 0; k < chain.b.size(); ++k) {
        const std::size_t sample = i - chain.delay - k;
        sum.parts.push_back({"b" + subscript(k), chain.b[k], simulation.x.at(sample), sample, Of::input});
    }
    std::erase_if(sum.parts, [](const WeightedSum::Part& part) { return part.weight == 0; });
    return sum;
}

/// Both run on to sample i, so that the corner between them at the sample before is plain.
void addMeetingParabolas(Panel& panel, const SeenSamples& seen, std::ptrdiff_t i) {
    constexpr int points = 48;
    const auto add = [&](Series parabola, SampleSpan through) {
        for (int point = 0; point <= points; ++point) {
            const double t = std::lerp(seen.t(through.from), seen.t(i), static_cast<double>(point) / points);
            parabola.add(t, seen.polynomialAt(t, through));
        }
        panel.series.push_back(std::move(parabola));
    };
    add({names::oldParabola, Ink::accent, Series::Look::dashed}, {i - 3, i - 1});
    add({names::newParabola, Ink::accent}, {i - 2, i});
}

} // namespace

double WeightedSum::total() const {
    Wide sum = 0;
    for (const Part& part : parts) {
        sum += Wide{part.weight} * part.value;
    }
    return narrow(sum);
}

std::size_t firstWholeSample(const Experiment& experiment) {
    if (experiment.model().asSection()) {
        return experiment.sampling.method == Method::twoStage ? 3 : 2;
    }
    const Chain chain = discretiseChain(experiment.model(), experiment.sampling);
    return std::max(chain.delay + chain.b.size(), chain.a.size()) - 1;
}

Range closeUpOfSample(const Timeline& timeline, std::size_t reach, std::size_t i) {
    // It turns by pages, so that the plot does not slide at every step.
    constexpr std::size_t page = 3;
    const std::size_t first = (i - reach) / page * page;
    const std::size_t last = std::min(first + reach + page - 1, timeline.count() - 1);
    constexpr double roomForLabels = 0.1;
    return withMargin({timeline.seconds(first), timeline.seconds(last)}, roomForLabels);
}

WeightedSum weightedSumAt(const Experiment& experiment, const Simulation& simulation, std::size_t i) {
    if (const std::optional<System> section = experiment.model().asSection()) {
        return sumOfSection(*section, experiment.sampling, simulation, i);
    }
    return sumOfTaps(discretiseChain(experiment.model(), experiment.sampling), simulation, i);
}

void showWeightedSum(Figure& figure, const Experiment& experiment, const Simulation& simulation, std::size_t i) {
    if (!simulation.timeline.even()) {
        figure.note("The time steps are uneven, so each sample has weights of its own.");
        return;
    }
    const WeightedSum sum = weightedSumAt(experiment, simulation, i);
    const auto ring = [&](Panel& panel, std::size_t sample, double value, const std::string& name, bool below) {
        const double t = simulation.timeline.seconds(sample);
        panel.series.push_back({names::summedValues, Ink::accent, Series::Look::rings, {t}, {value}});
        constexpr std::size_t mostNamed = 9; // more names would run into each other
        if (sum.parts.size() <= mostNamed) {
            panel.labels.push_back({t, value, name, Ink::accent, below});
        }
    };
    if (!simulation.runs.front().slope.empty()) {
        addMeetingParabolas(figure.panels[0], SeenSamples(simulation, experiment), static_cast<std::ptrdiff_t>(i));
    }
    const bool inputAbove = simulation.x[i] >= simulation.runs.front().y[i];
    std::string text = fmt::format("y[{}] =", i);
    for (const WeightedSum::Part& part : sum.parts) {
        ring(figure.panels.at(part.of == Of::slope ? 1 : 0), part.sample, part.value, part.weightName,
             (part.of == Of::input) != inputAbove);
        const bool first = &part == sum.parts.data();
        const char* sign = part.weight < 0 ? " − " : " + ";
        const std::string value = shortText(part.value, 6);
        text += fmt::format("{}{}\u00a0×\u00a0{}", first ? " " : sign,
                            shortText(first ? part.weight : std::abs(part.weight), 6),
                            part.value < 0 ? "(" + value + ")" : value);
    }
    figure.panels[0].labels.push_back({simulation.timeline.seconds(i), simulation.runs.front().y[i],
                                       fmt::format("y[{}]", i), inkOf(experiment.sampling.method), inputAbove});
    figure.note(sum.preface);
    figure.note(text + " = " + shortText(simulation.runs.front().y[i], 6));
}

} // namespace leadlag
