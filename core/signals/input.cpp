#include "core/signals/input.hpp"

#include "core/numerics/number_text.hpp"
#include "core/signals/formula_signal.hpp"
#include "core/signals/shapes.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/expression.hpp"
#include "core/text/spans.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// SplitMix64's output function, as a number in (0, 1).
double uniformFrom(std::uint64_t counter) {
    std::uint64_t z = (counter + 1) * 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return (static_cast<double>((z ^ (z >> 31U)) >> 12U) + 0.5) * 0x1p-52;
}

Input stepAtTime(const std::vector<std::string_view>& parts) {
    if (parts.size() > 2) {
        throw Error("Too many values: step takes amplitude, time.");
    }
    const double height = parseQuantity(parts[0]);
    const double time = parseQuantity(parts[1], Unit::seconds);
    if (time < 0) {
        throw Error("The time of the step must be zero or more.");
    }
    return {.values = {height}, .stepTime = time};
}

} // namespace

double Degradation::apply(double x, std::size_t index) const {
    if (noise != 0) {
        const std::uint64_t counter = (std::uint64_t{seed} << 32U) + 2 * index;
        x += noise * std::sqrt(-2 * std::log(uniformFrom(counter))) * std::cos(twoPi * uniformFrom(counter + 1));
    }
    return quantum != 0 && std::abs(x) < quantum * 0x1p53 ? quantum * std::round(x / quantum) + 0.0 : x;
}

std::vector<Parameter> Input::parameters() const {
    return isFormula() || isRecording() ? std::vector<Parameter>{} : shapeNamed(shape).parametersFor(values.size());
}

std::optional<double> Input::parameter(std::string_view name) const {
    const std::vector<Parameter> known = parameters();
    for (std::size_t i = 0; i < std::min(known.size(), values.size()); ++i) {
        if (known[i].name == name) {
            return values[i];
        }
    }
    return std::nullopt;
}

std::optional<double> Input::stepHeight() const {
    const auto isZero = [](double k) { return k == 0; };
    const bool constant = isStep() || (shape == "poly" && std::all_of(values.begin() + 1, values.end(), isZero));
    return constant && values[0] != 0 ? std::optional(values[0]) : std::nullopt;
}

bool Input::operator==(const Input& other) const {
    const bool sameSource = source == other.source || (source && other.source && *source == *other.source);
    return shape == other.shape && values == other.values && formula == other.formula && sameSource &&
           recording == other.recording && degradation == other.degradation && stepTime == other.stepTime;
}

Input withShape(Input input, std::string_view shape, double duration) {
    std::vector<double> values;
    if (shape != formulaShape && shape != recordingShape) {
        constexpr double exampleDuration = 80; // which the initial values suit
        const double speed = std::clamp(exampleDuration / duration, 1e-100, 1e100);
        for (const Parameter& p : shapeNamed(shape).parameters) {
            const bool perSecond = p.name == "frequency" || p.name == "rate" || p.name == "k1";
            const double initial = p.initial * (perSecond ? speed : 1) * (p.name == "k2" ? speed * speed : 1);
            const bool carried = p.name == "amplitude" || p.name == "frequency";
            values.push_back((carried ? input.parameter(p.name) : std::nullopt).value_or(roundToDigits(initial, 2)));
        }
    }
    input.shape = shape;
    input.values = values;
    return input;
}

Input parseInput(std::string_view text) {
    const std::string_view name = trimmed(text.substr(0, text.find(':')));
    const bool hasValues = text.find(':') != std::string_view::npos;
    const bool named = hasValues ? std::ranges::all_of(name, isLetter) : name == "step" || name == "ramp";
    if (!named) {
        const Expression checked(text, "t");
        return {.shape = std::string(formulaShape), .values = {}, .formula = std::string(text)};
    }
    if (name == "step" && text.find(',') != std::string_view::npos) {
        return stepAtTime(split(text.substr(text.find(':') + 1), ','));
    }
    const Shape& shape = shapeNamed(name == "exponential" ? "exp" : name);
    const std::vector<Parameter> allowed = shape.parametersFor();
    std::vector<double> values;
    for (const std::string_view part : split(hasValues ? text.substr(text.find(':') + 1) : "1", ',')) {
        if (values.size() == allowed.size()) {
            throw Error(fmt::format("Too many values: {} takes {}.", name, listNames(allowed)));
        }
        values.push_back(parseQuantity(part, allowed[values.size()].unit));
    }
    if (values.size() < 2 && shape.parameters.size() >= 2 && shape.name != "poly") {
        throw Error(fmt::format("A value is missing: write {}:{},{}.", name, shape.parameters[0].name,
                                shape.parameters[1].name));
    }
    values.resize(std::max(values.size(), shape.parameters.size()));
    return {.shape = std::string(shape.name), .values = values};
}

std::string shapeFormula(const Input& input) {
    const Shape& shape = shapeNamed(input.shape);
    if (input.beginning() > 0) {
        return "x = X from t₀ on, and 0 before";
    }
    const bool longer = input.values.size() > shape.parameters.size();
    return longer ? fmt::format("{} + … (degree {})", shape.formula, input.values.size() - 1)
                  : std::string(shape.formula);
}

std::string recordingName(const Input& input) {
    const bool file = input.source && !input.source->path.empty();
    return file ? singleLine(split(input.source->path, '/').back()) : "pasted rows";
}

std::string inputCaption(const Input& input) {
    if (input.isFormula()) {
        return asMaths("x = " + singleLine(input.formula));
    }
    if (input.isRecording()) {
        return "⟨x⟩ from " + verbatim(recordingName(input));
    }
    if (const std::optional<double> height = input.stepHeight()) {
        return "⟨x⟩ = " + shortText(*height) +
               (input.beginning() > 0 ? " from ⟨t⟩ = " + secondsText(input.stepTime) : "");
    }
    const std::vector<Parameter> parameters = input.parameters();
    std::string text = asMaths(shapeFormula(input));
    for (std::size_t i = 0; i < input.values.size(); ++i) {
        const Parameter& p = parameters.at(i);
        text += fmt::format(", ⟨{}⟩ = {}{}{}", p.symbol, shortText(input.values[i]), p.unit == Unit::none ? "" : " ",
                            unitSymbol(p.unit));
    }
    return text;
}

std::string inputText(const Input& input) {
    return unmarked(inputCaption(input));
}

std::shared_ptr<const Signal> makeSignal(const Input& input, double from, double to, Cancellation cancellation) {
    if (input.isFormula()) {
        return makeFormulaSignal(input.formula, from, to, cancellation);
    }
    if (input.isRecording()) {
        if (!input.recording) {
            const bool named = input.source && !input.source->path.empty();
            throw Error(named ? "The recording " + singleLine(input.source->path) +
                                    " is not loaded. Open it from where it is now."
                              : "No recording is loaded. Open, drop or paste a table.");
        }
        return input.recording;
    }
    const std::vector<Parameter> parameters = input.parameters();
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        parameters[i].check(input.values.at(i));
    }
    if (input.beginning() > 0) {
        return makeStepAt(input.stepTime, input.values.at(0));
    }
    return shapeNamed(input.shape).make(input.values, to - from);
}

} // namespace leadlag
