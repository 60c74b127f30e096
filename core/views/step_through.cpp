#include "core/views/step_through.hpp"

#include "core/numerics/number_text.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace leadlag {

double WeightedSum::total() const {
    Wide sum = 0;
    for (const Part& part : parts) {
        sum += Wide{part.weight} * part.value;
    }
    return narrow(sum);
}

std::size_t firstWholeSample(Method method) {
    return method == Method::twoStage ? 3 : 2;
}

WeightedSum weightedSumAt(const Experiment& experiment, const Simulation& simulation, std::size_t i) {
    using Of = WeightedSum::Part::Of;
    const System& system = experiment.system();
    const double dt = experiment.sampling.dt;
    const Run& run = simulation.runs.front();
    const std::vector<double>& x = simulation.x;
    const std::optional<std::array<double, 5>> f = run.slope.empty() ? std::nullopt : twoStageRows(system, dt).f;
    const std::array<double, 5> w = f ? *f : discretise(system, experiment.sampling).c;
    WeightedSum sum;
    if (f) {
        const double corner = (x.at(i) - 3 * x[i - 1] + 3 * x[i - 2] - x.at(i - 3)) / (2 * dt);
        const double kick = system.num.s2 / system.den.s2 * corner + 0.0;
        sum.parts = {{"f₁", w[0], run.y[i - 1], i - 1, Of::output},
                     {"f₂", w[1], run.slope[i - 1] + kick, i - 1, Of::slope}};
        sum.preface = fmt::format("The parabolas meet at a corner of {} per second, which kicks y′[{}] = {} by {}.",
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

void showWeightedSum(Figure& figure, const Experiment& experiment, const Simulation& simulation, std::size_t i) {
    using Of = WeightedSum::Part::Of;
    if (!simulation.timeline.even()) {
        figure.note("The time steps are uneven, so each sample has weights of its own.");
        return;
    }
    const WeightedSum sum = weightedSumAt(experiment, simulation, i);
    const auto ring = [&](Panel& panel, std::size_t sample, double value, const std::string& name, bool below) {
        const double t = simulation.timeline.seconds(sample);
        panel.series.push_back({"", Ink::accent, Series::Look::rings, {t}, {value}});
        panel.labels.push_back({t, value, name, Ink::accent, below});
    };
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
    figure.note(text + " = " + shortText(sum.total(), 6));
}

} // namespace leadlag
