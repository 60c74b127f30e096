#include "core/views/view.hpp"

#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/transfer_function.hpp"
#include "core/text/catalogue.hpp"

#include <fmt/core.h>

#include <array>

namespace leadlag {
namespace {

constexpr std::array viewTable{
    View{"response", "Response", responseView},
    View{"frequency", "Frequency", frequencyView, "f (Hz)"},
    View{"period", "Period", periodView, "Δt (s)"},
    View{"poles", "Poles", polesView, "Re s (1/s)"},
    View{"interpolation", "Interpolation", interpolationView},
    View{"precision", "Precision", precisionView},
};

std::string startText(const Start& start) {
    const auto valueText = [](std::optional<double> value) { return value ? shortText(*value) : "as from rest"; };
    switch (start.automatic() ? Start::Kind::rest : start.kind) {
    case Start::Kind::rest:
        return "from rest";
    case Start::Kind::steady:
        return "from steady state";
    case Start::Kind::twoValues:
        return fmt::format("y₀ = {}, y₁ = {}", valueText(start.y0), valueText(start.y1));
    default:
        return fmt::format("y(0) = {}, y′(0) = {}", valueText(start.y0), shortText(start.dy0));
    }
}

} // namespace

const Simulation& ViewContext::fetch(std::optional<Entry>& slot, const Experiment& experiment,
                                     const std::vector<Method>& methods) const {
    if (!slot || slot->experiment != experiment || slot->methods != methods) {
        slot.reset(); // first, so that two long runs are never in memory together
        slot = Entry{experiment, methods, simulate(experiment, methods, cancellation)};
    }
    return slot->simulation;
}

std::span<const View> views() {
    return viewTable;
}

const View& viewNamed(std::string_view name) {
    return findNamed(viewTable, name, "view");
}

std::string methodLabel(const Sampling& sampling, Method method) {
    std::string label(infoOf(method).label);
    if (method == Method::blend) {
        label += " λ = " + shortText(sampling.blend, 3);
    } else if (method == Method::tustin && sampling.prewarpHz) {
        label += " at " + shortText(*sampling.prewarpHz) + " Hz";
    }
    return label;
}

std::string parametersText(const Scenario& scenario, const View& view) {
    const std::string gap = ";   ";
    std::string text = equationText(scenario.system(), 6) + gap + "Δt = " + secondsText(scenario.sampling.dt, 6) + gap +
                       methodLabel(scenario.sampling, scenario.sampling.method);
    if (view.draw != responseView && view.draw != interpolationView && view.draw != precisionView) {
        return text;
    }
    text += gap + inputText(scenario.input);
    const Degradation& sensor = scenario.input.degradation;
    text += sensor.quantum != 0 ? ", in steps of " + shortText(sensor.quantum) : "";
    text += sensor.noise != 0 ? fmt::format(", noise {} (seed {})", shortText(sensor.noise), sensor.seed) : "";
    return text + gap + startText(view.draw == precisionView ? Start{.kind = Start::Kind::rest} : scenario.start);
}

void noteRefusal(Figure& figure, Method method, const std::string& reason) {
    const bool named = reason.find(infoOf(method).name) != std::string::npos;
    figure.note(named ? reason : fmt::format("Not shown: {}. {}", infoOf(method).label, reason), true);
}

void forShownMethods(const Scenario& scenario, Figure& figure, const std::function<void(const Sampling&)>& use) {
    figure.foremost = inkOf(scenario.sampling.method);
    for (const Method method : scenario.shownMethods()) {
        try {
            use(withMethod(scenario.sampling, method));
        } catch (const Error& error) {
            if (method == scenario.sampling.method) {
                throw;
            }
            noteRefusal(figure, method, error.what());
        }
    }
}

} // namespace leadlag
