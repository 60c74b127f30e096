#include "core/views/view.hpp"

#include "core/discretisation/methods.hpp"
#include "core/loop/loop_scales.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/pid.hpp"
#include "core/system/system_name.hpp"
#include "core/system/transfer_function.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/spans.hpp"
#include "core/views/advice.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/fit/fit_view.hpp"
#include "core/views/fit/fitted_loop.hpp"
#include "core/views/frequency_axis.hpp"
#include "core/views/loop/loop_views.hpp"
#include "core/views/response_parts.hpp"
#include "core/views/z_grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

namespace leadlag {
namespace {

constexpr auto captionGap = ";   ";

Axis timeAxis(const Scenario& /*scenario*/) {
    return axes::time.axis();
}

Start scenariosStart(const Scenario& scenario) {
    return scenario.plant.on ? Start{.kind = Start::Kind::rest} : scenario.start;
}

/// Adds what all the views have in common.
Figure finished(Figure figure, const ViewRequest& request) {
    if (request.scenario.input.isRecording() && figure.panels.front().x.id == axes::time.id) {
        figure.zoomsAcrossOnly = true;
    }
    if (std::optional<Note> warning = warningOfMethod(request)) {
        figure.notes.insert(figure.notes.begin(), std::move(*warning));
    }
    return figure;
}

template <auto Alone, auto InLoop>
Figure aloneOrInLoop(const ViewRequest& request, ViewContext& context) {
    return finished(request.scenario.plant.on ? InLoop(request, context) : Alone(request, context), request);
}

template <auto Draw>
Figure ofSystemItself(const ViewRequest& request, ViewContext& context) {
    return finished(request.scenario.plant.on ? viewOfController(Draw, request, context)
                                              : viewWithoutLimits(Draw, request, context),
                    request);
}

Figure polesOnGrid(const ViewRequest& request, ViewContext& context) {
    Figure figure = aloneOrInLoop<polesView, loopPolesView>(request, context);
    if (request.scenario.zGrid) {
        addZGrid(figure, request.scenario.sampling.dt);
    }
    return figure;
}

Figure responseOfLoop(const ViewRequest& request, ViewContext& context) {
    Figure figure = loopResponseView(request, context);
    std::ranges::move(notesOnFittedPlant(request, context.cancellation), std::back_inserter(figure.notes));
    return figure;
}

constexpr View viewOfFit{fitViewName,
                         "Fit",
                         fitView,
                         timeAxis,
                         nullptr,
                         {.compare = false,
                          .tableIsResult = true,
                          .hint = "Drag over the stretch to fit. Shift and drag pans.",
                          .dragChoosesStretch = true},
                         fitCaption};

constexpr std::array viewTable{
    View{"response",
         "Response",
         aloneOrInLoop<responseView, responseOfLoop>,
         timeAxis,
         scenariosStart,
         {.pin = true, .stepThrough = true}},
    View{"frequency",
         "Frequency",
         aloneOrInLoop<frequencyView, loopFrequencyView>,
         [](const Scenario& s) { return frequencyAxisKind(s.frequencyUnit).axis(); },
         nullptr,
         {.pin = true, .controls = Control::Group::frequency}},
    View{"period",
         "Period",
         aloneOrInLoop<periodView, loopPeriodView>,
         [](const Scenario&) { return axes::period.axis(); },
         nullptr,
         {.tableIsResult = true,
          .controls = Control::Group::budget,
          .hint = "Click the plot to set Δt",
          .clickSets = "dt"}},
    View{"poles",
         "Poles",
         polesOnGrid,
         [](const Scenario&) { return axes::sReal.axis(); },
         nullptr,
         {.pin = true, .controls = Control::Group::poles, .hint = "Drag an s-plane pole or zero"}},
    View{"interpolation", "Interpolation", ofSystemItself<interpolationView>, timeAxis, scenariosStart, {}},
    View{"precision",
         "Precision",
         ofSystemItself<precisionView>,
         timeAxis,
         [](const Scenario&) { return Start{.kind = Start::Kind::rest}; },
         {.compare = false}},
};

std::string firstValueText(const std::optional<double>& value) {
    return value ? "= " + shortText(*value) : "as from rest";
}

std::string startText(const Start& start) {
    switch (start.kind) {
    case Start::Kind::rest:
        return "from rest";
    case Start::Kind::steady:
        return "from steady state";
    case Start::Kind::twoValues:
        return start.followsResponseFromRest()
                   ? "from rest, with exact first values"
                   : fmt::format("y₀ {}, y₁ {}", firstValueText(start.y0), firstValueText(start.y1));
    default:
        return fmt::format("⟨y⟩(0) {}, y′(0) = {}", firstValueText(start.y0), shortText(start.dy0));
    }
}

} // namespace

std::span<const View> views() {
    return viewTable;
}

const View& viewNamed(std::string_view name) {
    return name == viewOfFit.name ? viewOfFit : findNamed(viewTable, name, "view");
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

PartName methodSeriesName(const Sampling& sampling, Method method) {
    std::string id(infoOf(method).name);
    if (method == Method::blend) {
        id += ':' + shortText(sampling.blend, 3);
    } else if (method == Method::tustin && sampling.prewarpHz) {
        id += ':' + shortText(*sampling.prewarpHz);
    }
    return {id, methodLabel(sampling, method)};
}

PartName bareMethodName(Method method) {
    return {std::string(infoOf(method).name), std::string(infoOf(method).label)};
}

namespace {

std::string timingCaption(const Scenario& scenario) {
    const double latency = scenario.plant.on ? scenario.plant.latency : 0;
    return (latency > 0 ? "latency " + secondsText(latency, 6) + captionGap : "") +
           "Δt = " + secondsText(scenario.sampling.dt, 6);
}

std::string loopInputCaption(const Scenario& scenario) {
    constexpr std::array roles{"set point ", "load ", "change of set point "};
    const PlantSetting& plant = scenario.plant;
    std::string text = roles.at(plant.inputPlace()) + inputCaption(scenario.input);
    if (plant.hasLoadStep()) {
        text += ", load " + verbatim(plant.drive.withUnit(shortText(plant.load))) +
                " from ⟨t⟩ = " + secondsText(loadTimeOf(scenario));
    }
    return text;
}

std::string operatingPointCaption(const PlantSetting& plant) {
    return "from " + verbatim(plant.output.withUnit(shortText(plant.operatingPoint.output, 6))) + " at " +
           verbatim(plant.drive.withUnit(shortText(plant.operatingPoint.drive, 6)));
}

std::string systemsText(const Scenario& scenario, SectionWording wording) {
    constexpr int digits = 6;
    const auto nameOf = [wording](const SystemEntry& entry) {
        const bool asEquation = wording == SectionWording::equation && entry.model.asSection();
        return asEquation ? "" : systemName(entry);
    };
    const std::string name = nameOf(scenario.entry);
    if (!scenario.plant.on) {
        return name.empty() ? equationCaption(scenario.model(), digits, "x", "y") : name;
    }
    const auto describe = [](const SystemEntry& entry, const std::string& itsName, char symbol) {
        return itsName.empty() ? fractionCaption(entry.model, digits, symbol)
                               : asMaths(symbol + std::string("(s)")) + ": " + itsName;
    };
    // A fraction would hide a PID's gains and leave out its weights.
    return "controller " + describe(scenario.entry, pidOf(scenario.entry) ? systemName(scenario.entry) : name, 'C') +
           captionGap + "plant " + describe(scenario.plant.entry, nameOf(scenario.plant.entry), 'P');
}

} // namespace

std::string systemCaption(const Scenario& scenario, SectionWording wording) {
    return systemsText(scenario, wording) + captionGap + timingCaption(scenario);
}

std::string parametersText(const Scenario& scenario, const View& view) {
    if (view.caption != nullptr) {
        return view.caption(scenario);
    }
    return systemsText(scenario, SectionWording::name) + captionGap + settingsCaption(scenario, view);
}

std::string settingsCaption(const Scenario& scenario, const View& view) {
    if (view.caption != nullptr) {
        return view.caption(scenario);
    }
    const std::string gap = captionGap;
    std::string text = timingCaption(scenario) + gap + methodLabel(scenario.sampling, scenario.sampling.method);
    if (view.startUsed == nullptr) {
        return text;
    }
    text += scenario.limited() ? gap + limitsCaption(scenario.limits) : "";
    text += gap + (scenario.plant.on ? loopInputCaption(scenario) : inputCaption(scenario.input));
    const Degradation& sensor = scenario.input.degradation;
    text += sensor.quantum != 0 ? ", in steps of " + shortText(sensor.quantum) : "";
    text += sensor.noise != 0 ? fmt::format(", noise {} (seed {})", shortText(sensor.noise), sensor.seed) : "";
    const bool fromOperatingPoint = scenario.plant.on && scenario.plant.operatingPoint != OperatingPoint{};
    return text + gap +
           (fromOperatingPoint ? operatingPointCaption(scenario.plant) : startText(view.startUsed(scenario)));
}

void noteRefusal(Figure& figure, Method method, const std::string& reason) {
    figure.note(fmt::format("Not shown: {}. {}", infoOf(method).label, reason), true);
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
