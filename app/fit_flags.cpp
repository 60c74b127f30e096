#include "app/fit_flags.hpp"

#include "app/flag_values.hpp"
#include "app/scenario_flags.hpp"
#include "core/fitting/model_kinds.hpp"

namespace leadlag {
namespace {

double rowPeriodFrom(const Arguments& arguments) {
    refuseBoth(arguments, "dt", "rate");
    const bool asRate = arguments.has("rate");
    if (!asRate && !arguments.has("dt")) {
        return 0;
    }
    return readFlag(arguments, asRate ? "rate" : "dt", [&](const std::string& text) {
        const double value = parseQuantity(text, asRate ? Unit::hertz : Unit::seconds);
        if (value <= 0) {
            throw Error("It must be above 0.");
        }
        return asRate ? 1 / value : value;
    });
}

/// A side that is empty reaches the end of the log.
Range stretchFrom(const std::string& text) {
    const std::vector<std::string_view> sides = split(text, ',');
    if (sides.size() != 2) {
        throw Error("Give two times, as FROM,TO.");
    }
    const auto side = [](std::string_view time, double otherwise) {
        return trimmed(time).empty() ? otherwise : parseQuantity(time, Unit::seconds);
    };
    const Range stretch{side(sides[0], 0), side(sides[1], Range().low)};
    if (stretch.size() <= 0) {
        throw Error("The stretch must end after it begins.");
    }
    return stretch;
}

} // namespace

LogSource logSourceFrom(const Arguments& arguments, const std::string& path) {
    LogSource source;
    source.table.path = path;
    source.table.choices = tableChoicesFrom(arguments, {});
    source.table.choices.rowPeriod = rowPeriodFrom(arguments);
    source.inputColumn = arguments.text("input-column");
    return source;
}

FitOptions fitOptionsFrom(const Arguments& arguments) {
    const auto number = [&](const std::string& flag) -> std::optional<double> {
        if (!arguments.has(flag)) {
            return std::nullopt;
        }
        return readFlag(arguments, flag, [](const std::string& text) { return parseQuantity(text); });
    };
    FitOptions options{number("input-before"), number("step-size"), arguments.has("smooth-input")};
    if (arguments.has("stretch")) {
        options.stretch = readFlag(arguments, "stretch", stretchFrom);
    }
    return options;
}

std::optional<ModelKind> modelKindFrom(const Arguments& arguments) {
    if (arguments.text("model", "auto") == "auto") {
        return std::nullopt;
    }
    return readFlag(arguments, "model", modelKindNamed);
}

} // namespace leadlag
